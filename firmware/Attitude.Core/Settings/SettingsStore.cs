using System;
using Attitude.Hardware;
using Attitude.Telemetry;

namespace Attitude.Settings
{
    /// <summary>
    /// Keeps the settings file on the flash. A save goes first to a journal that carries its length and checksum, so a power cut
    /// leaves either a torn journal beside the old file, or a whole journal from which the next start finishes the save.
    /// </summary>
    internal static class SettingsStore
    {
        private const string Journal = "attitude.new";
        private const int HeaderSize = 4;

        /// <summary>The stored settings, or the defaults where there are none to be had.</summary>
        public static FirmwareSettings Load(IStorage storage, MessageHandler say)
        {
            MessageHandler complain = problem => say(SettingsFile.Name + " " + problem);
            byte[] file = null;
            try
            {
                file = ReadJournal(storage);
                if (file != null)
                {
                    Commit(storage, file);
                }
                else if ((file = ReadFile(storage)) == null)
                {
                    complain("is refused: it is larger than " + SettingsFile.LargestSize.ToString() + " bytes; using the defaults");
                }
            }
            catch (Exception e)
            {
                complain("cannot be " + (file == null ? "read; using the defaults: " : "written: ") + e.Message);
            }

            return file == null ? new FirmwareSettings() : SettingsFile.Parse(file, complain);
        }

        /// <summary>Saves the settings but for those that the app overrides, and returns a message that says whether it did.</summary>
        public static string Save(IStorage storage, FirmwareSettings settings)
        {
            if (settings.HasPinConflict())
            {
                return "not saved: sda, scl, uart_tx and uart_rx must be different pins";
            }

            try
            {
                byte[] file = ReadJournal(storage);
                if (file != null)
                {
                    Commit(storage, file);
                }

                file = ReadFile(storage);
                if (file == null || (file = SettingsFile.Update(file, WithoutOverrides(settings, file))).Length > SettingsFile.LargestSize)
                {
                    return "not saved: " + SettingsFile.Name + " is too large; deploy a shorter one";
                }

                byte[] journal = new byte[HeaderSize + file.Length];
                Array.Copy(file, 0, journal, HeaderSize, file.Length);
                int header = HeaderOf(file);
                for (int i = 0; i < HeaderSize; i++)
                {
                    journal[i] = (byte)((header >> (8 * i)) & 0xFF);
                }

                storage.Write(Journal, journal);
                Commit(storage, file);
                return "saved";
            }
            catch (Exception e)
            {
                return "not saved: the flash cannot be written: " + e.Message;
            }
        }

        private static FirmwareSettings WithoutOverrides(FirmwareSettings settings, byte[] file)
        {
            if (settings.Overridden == null)
            {
                return settings;
            }

            FirmwareSettings stored = SettingsFile.Parse(file, problem => { });
            foreach (string key in FirmwareSettings.Keys())
            {
                if (!settings.Overridden.Contains(key))
                {
                    stored.Set(key, settings.Get(key));
                }
            }

            return stored;
        }

        private static int HeaderOf(byte[] file) => (file.Length << 16) | Checksum.Of(file);

        private static void Commit(IStorage storage, byte[] file)
        {
            storage.Write(SettingsFile.Name, file);
            storage.Delete(Journal);
        }

        // Empty if there is no file, and null if it is too large.
        private static byte[] ReadFile(IStorage storage)
        {
            int size = storage.SizeOf(SettingsFile.Name);
            return size > SettingsFile.LargestSize ? null : size <= 0 ? new byte[0] : storage.Read(SettingsFile.Name);
        }

        // The file that a whole journal holds, or null.
        private static byte[] ReadJournal(IStorage storage)
        {
            int size = storage.SizeOf(Journal);
            if (size <= HeaderSize || size > HeaderSize + SettingsFile.LargestSize)
            {
                return null;
            }

            byte[] journal = storage.Read(Journal);
            byte[] file = new byte[journal.Length - HeaderSize];
            Array.Copy(journal, HeaderSize, file, 0, file.Length);
            return HeaderOf(file) == (journal[0] | (journal[1] << 8) | (journal[2] << 16) | (journal[3] << 24)) ? file : null;
        }
    }
}
