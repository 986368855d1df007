using System;
using Attitude.Esp32;
using Attitude.Hardware;
using Attitude.Simulator;
using nanoFramework.TestFramework;

namespace Attitude.DeviceTests.Hardware
{
    /// <summary>
    /// A real ESP32 with a real sensor. The stored settings are neither read nor changed. Lines are built but not printed,
    /// because under the test runner they would travel in debugger packets, at a cost that the firmware does not have.
    /// </summary>
    internal sealed class SensorRig : IBoard, IDisposable
    {
        /// <summary>Change these two if the sensor is not on the default pins.</summary>
        public const int Sda = 21, Scl = 22;

        private const int FirstAddress = 0x68, LastAddress = 0x69, WhoAmIRegister = 0x75;

        private readonly Esp32Board _board;

        private SensorRig(Esp32Board board) => _board = board;

        /// <summary>The address that answered.</summary>
        public int Address { get; private set; }

        /// <summary>The sensor's WHO_AM_I, read without the driver.</summary>
        public int WhoAmI { get; private set; }

        /// <summary>Every <c>#</c> line so far.</summary>
        public string Messages { get; private set; } = "";

        public IStorage Storage { get; } = new MemoryStorage();

        /// <summary>Finds the sensor, or skips the calling test.</summary>
        public static SensorRig OpenOrSkip()
        {
            var rig = new SensorRig(OpenBoardOrSkip());
            byte[] id = new byte[1];
            for (int address = FirstAddress; address <= LastAddress; address++)
            {
                if (rig.OpenBus(Sda, Scl, address).Read(WhoAmIRegister, id) == BusStatus.Ok)
                {
                    rig.Address = address;
                    rig.WhoAmI = id[0];
                    return rig;
                }
            }

            rig.Dispose();
            Assert.SkipTest("Needs a sensor: none answers at 0x68 or 0x69.");
            return null;
        }

        public long Microseconds() => _board.Microseconds();

        public bool IsButtonDown() => _board.IsButtonDown();

        public void WriteLine(char[] text, int count)
        {
            string line = new string(text, 0, count);
            if (text[0] == '#')
            {
                Messages += " " + line;
            }
        }

        public IBus OpenBus(int sdaPin, int sclPin, int address) => _board.OpenBus(Sda, Scl, address);

        public IUart OpenUart(int txPin, int rxPin, int baud) => _board.OpenUart(txPin, rxPin, baud);

        public void Reboot() => Messages += " The firmware asked for a reboot.";

        public void Dispose() => _board.Dispose();

        private static Esp32Board OpenBoardOrSkip()
        {
            try
            {
                return new Esp32Board();
            }
            catch (NotImplementedException)
            {
                Assert.SkipTest("Needs an ESP32 with a sensor.");
                return null;
            }
        }
    }
}
