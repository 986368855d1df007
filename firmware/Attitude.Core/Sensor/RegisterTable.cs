using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>The sensor's configuration: the one table that is both written and read back.</summary>
    internal sealed class RegisterTable
    {
        /// <summary>The four registers from SMPLRT_DIV on, which say what a sample means, as one little-endian number.</summary>
        public readonly int SampleFormat;

        /// <summary>How often a healthy, still sensor may repeat a frame. A narrow low-pass filter leaves less than a count of noise.</summary>
        public readonly int UsualRepeats;

        private const int Columns = 3;
        private const int GyroClock = 0x01;
        private const int DividerFor100Hz = 9;
        private const int AllSevenValues = 0xF8;

        // Rows of register, value, and the bits to compare.
        private readonly int[] _rows;
        private int _next;

        public RegisterTable(Chip chip, FirmwareSettings settings)
        {
            int hz = settings.LowPass;
            int filter = hz >= 188 ? 1 : hz >= 98 ? 2 : hz >= 42 ? 3 : hz >= 20 ? 4 : hz >= 10 ? 5 : 6;
            UsualRepeats = 40 / hz;
            int gyro = RangeBits(settings.GyroRange / 250);
            int accel = RangeBits(settings.AccelRange / 2);
            SampleFormat = DividerFor100Hz | (filter << 8) | (gyro << 16) | (accel << 24);

            // The MPU6050 has no second accelerometer register, so there that row repeats the one above.
            _rows = new[]
            {
                Register.Power1, GyroClock, 0xFF,
                Register.Power2, 0x00, 0xFF,
                Register.SampleRateDivider, DividerFor100Hz, 0xFF,
                Register.Config, filter, 0xFF,
                Register.GyroConfig, gyro, 0xFF,
                Register.AccelConfig, accel, 0xFF,
                chip.Like6500 ? Register.AccelConfig2 : Register.AccelConfig, chip.Like6500 ? filter : accel, chip.Documented ? 0xFF : 0x00,
                Register.FifoEnable, AllSevenValues, 0xFF,
                Register.WhoAmI, chip.Id, 0xFF,
            };
        }

        /// <summary>Writes every row but the last, which is read-only.</summary>
        public Fault Write(SensorBus bus)
        {
            for (int row = 0; row < _rows.Length - Columns; row += Columns)
            {
                bus.Write(_rows[row], _rows[row + 1]);
            }

            return bus.TakeFault();
        }

        /// <summary>Reads back one register, the next in turn.</summary>
        public Fault CheckNext(SensorBus bus)
        {
            int[] rows = _rows;
            int row = _next;
            _next = (row + Columns) % rows.Length;
            int value = bus.Read(rows[row]);

            // A wrong value that reads the same twice is really in the register.
            Fault verdict = ((value ^ rows[row + 1]) & rows[row + 2]) == 0 ? Fault.None : bus.Read(rows[row]) == value ? Fault.Config : Fault.Garbage;
            Fault fault = bus.TakeFault();
            return fault == Fault.None ? verdict : fault;
        }

        public Fault CheckAll(SensorBus bus)
        {
            Fault fault = Fault.None;
            for (int row = 0; row < _rows.Length && fault == Fault.None; row += Columns)
            {
                fault = CheckNext(bus);
            }

            return fault;
        }

        // Bits 4:3 hold how often the narrowest range is doubled.
        private static int RangeBits(int multiple) => (multiple >= 8 ? 3 : multiple >= 4 ? 2 : multiple >= 2 ? 1 : 0) << 3;
    }
}
