using System;
using System.Collections;
using Attitude.Hardware;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude
{
    /// <summary>What comes before the loop: the settings, the port that they name, and the lines that tell of them.</summary>
    internal static class StartUp
    {
        public static FirmwareSettings Run(IBoard board, string[] overrides, Output output)
        {
            // Complaints wait until the port that they should go to is open.
            var complaints = new ArrayList();
            var runtime = board as IRuntime;
            string[] delivered = TakeParcel(runtime?.Parcel, board.Storage, complaints);
            FirmwareSettings settings = SettingsStore.Load(board.Storage, problem => complaints.Add(SettingsFile.Name + " " + problem), out string[] once);
            string stored = WordsOf(settings);
            settings.Stated = null;

            Override(settings, overrides, complaints);
            Override(settings, once ?? delivered, complaints);
            if (settings.HasPinConflict())
            {
                complaints.Add(FirmwareSettings.PinConflict);
            }

            try
            {
                if (settings.UseUart)
                {
                    output.OpenUart(settings);
                }
            }
            catch (Exception)
            {
                complaints.Add("the second UART cannot be opened; using USB. Check uart_tx and uart_rx.");
            }

            output.Say(Banner(settings, output, runtime?.Identity));
            foreach (string complaint in complaints)
            {
                output.Say("warning: " + complaint);
            }

            // The desktop tool has no other way to read the file.
            if (stored.Length > 0)
            {
                output.Say("settings" + stored);
            }

            return settings;
        }

        private static string[] TakeParcel(string parcel, IStorage storage, ArrayList complaints)
        {
            try
            {
                if (parcel != null)
                {
                    return Delivery.Take(parcel, storage);
                }
            }
            catch (Exception e)
            {
                complaints.Add(SettingsFile.Name + " cannot take the changes that were sent: " + e.Message);
            }

            return new string[0];
        }

        private static string WordsOf(FirmwareSettings settings)
        {
            string words = "";
            foreach (string key in settings.Stated)
            {
                words += " " + key + "=" + settings.Get(key);
            }

            return words;
        }

        private static void Override(FirmwareSettings settings, string[] lines, ArrayList complaints)
        {
            foreach (string line in lines)
            {
                string problem = SettingsFile.Apply(line, settings);
                if (problem == null)
                {
                    settings.Overridden.Add(SettingsFile.KeyOf(line));
                }
                else
                {
                    complaints.Add(problem);
                }
            }
        }

        private static string Banner(FirmwareSettings settings, Output output, string identity)
        {
            string port = output.Uart == null ? "usb" : "uart";
            string banner = "Attitude " + AttitudeLoop.Version + " estimator=" + settings.Get("estimator") + " format=" + settings.Get("format") + " port=" + port;
            return identity == null ? banner : banner + " " + identity;
        }
    }
}
