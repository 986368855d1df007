using System;
using Attitude.Hardware;
using Attitude.Telemetry;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;

namespace Attitude.Esp32
{
    /// <summary>An ESP32 or ESP32-S3 development board. It claims the BOOT button's pin, so there can be only one.</summary>
    public sealed class Esp32Board : IBoard, IRuntime, IDisposable
    {
        private readonly BootButton _button = new BootButton();
        private Esp32Bus _bus;
        private Esp32Uart _uart;

        /// <summary>A board whose app may use Wi-Fi.</summary>
        public Esp32Board()
            : this(wifi: true)
        {
        }

        /// <summary>The runtime runs the Wi-Fi radio on the interpreter's core unless <paramref name="wifi"/> is false. A change holds from the next reset on.</summary>
        public Esp32Board(bool wifi)
        {
            if (wifi)
            {
                WifiRadio.GiveBack(Storage);
            }
            else
            {
                WifiRadio.TurnOff(Storage);
            }
        }

        public IStorage Storage { get; } = new Esp32Storage();

        public string Identity
        {
            get
            {
                string app = Type.GetType("Attitude.Esp32.Program") == null ? " app=own" : "";
                return "target=" + SystemInfo.TargetName + " runtime=" + TextOf(SystemInfo.Version) + app;
            }
        }

        public string Parcel => ParcelReader.Read();

        public long Microseconds() => (long)HighResTimer.GetCurrent();

        public bool IsButtonDown() => _button.IsDown();

        // The console takes only strings, so each line costs one.
        public void WriteLine(char[] text, int count) => Console.WriteLine(new string(text, 0, count));

        public IBus OpenBus(int sdaPin, int sclPin, int address)
        {
            // Disposing the last device removes the driver, so the new one starts on a reset controller.
            _bus?.Dispose();
            Claim(sdaPin);
            Claim(sclPin);
            _bus = new Esp32Bus(sdaPin, sclPin, address);
            return _bus;
        }

        public IUart OpenUart(int txPin, int rxPin, int baud)
        {
            _uart?.Dispose();
            Claim(txPin);
            Claim(rxPin);
            _uart = new Esp32Uart(txPin, rxPin, baud);
            return _uart;
        }

        public void Reboot() => Power.RebootDevice();

        public void Dispose()
        {
            _bus?.Dispose();
            _uart?.Dispose();
            _button.Dispose();
        }

        // Version.ToString would leave a culture on the heap for good.
        private static string TextOf(Version version)
        {
            var text = new LineBuffer(48);
            foreach (int part in new[] { version.Major, version.Minor, version.Build, version.Revision })
            {
                text.Append('.');
                text.AppendFixed(part, 0);
            }

            return new string(text.Chars, 1, text.Length - 1);
        }

        private void Claim(int pin)
        {
            if (!Esp32Pins.IsFree(SystemInfo.TargetName, pin))
            {
                throw new ArgumentException("the chip lacks or needs that pin");
            }

            // A board whose bus is on the button's pin, as the AtomS3R's is, does without the button.
            if (pin == BootButton.Pin)
            {
                _button.Dispose();
            }
        }
    }
}
