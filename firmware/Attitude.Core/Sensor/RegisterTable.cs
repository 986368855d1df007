using Attitude.Health;
using Attitude.Settings;

namespace Attitude.Sensor
{
    /// <summary>The sensor's configuration, which is both written and read back.</summary>
    internal sealed class RegisterTable
    {
        /// <summary>In PWR_MGMT_1: awake, and clocked by the gyro.</summary>
        public const int GyroClock = 0x01;

        /// <summary>How often a healthy, still sensor may repeat a frame. A narrow low-pass filter leaves less than a count of noise.</summary>
        public readonly int UsualRepeats;

        private const int DividerFor100Hz = 9, NoOutputLimit = 0x02;

        // The one bit of the format that a reset may leave set: bit 7 of CONFIG, on the MPU6886.
        private const int SetByReset = 0x8000;

        private readonly SensorBus _bus;
        private readonly Chip _chip;
        private readonly Row _format, _power, _fifo, _accelFilter;

        // The rows that CheckNext reads in turn. Null stands for one that the chip is not known to hold.
        private readonly Row[] _turns;
        private int _turn;

        public RegisterTable(SensorBus bus, Chip chip, FirmwareSettings settings, bool useFifo)
        {
            _bus = bus;
            _chip = chip;
            UsualRepeats = 40 / settings.LowPass;

            // The format says what a sample means: its rate, filter and ranges.
            int divider = useFifo ? DividerFor100Hz : 0;
            int filter = FilterCode(settings.LowPass);
            int gyroRange = RangeBits(settings.GyroRange / 250);
            int accelRange = RangeBits(settings.AccelRange / 2);
            _format = new Row(Register.SampleRateDivider, 4, divider | (filter << 8) | (gyroRange << 16) | (accelRange << 24));

            // The second power register holds the axes on standby: none.
            _power = new Row(Register.Power1, 2, GyroClock);
            _fifo = new Row(Register.FifoEnable, 1, useFifo ? chip.FifoContents : 0);
            _accelFilter = new Row(Register.AccelConfig2, 1, filter);
            _turns = new Row[] { _power, useFifo ? _fifo : null, _power, chip.Like6500 && chip.Documented ? _accelFilter : null };
        }

        /// <summary>Writes the rows that the chip has, but for the power row, which waking it has set. The bus keeps any fault.</summary>
        public void Write()
        {
            Write(_format);
            Write(_fifo);
            if (_chip.Like6500)
            {
                Write(_accelFilter);
            }

            if (_chip.LimitsOutput)
            {
                _bus.Write(Register.AccelIntelControl, NoOutputLimit);
            }
        }

        public Fault CheckFormat() => Check(_format);

        public Fault CheckPower() => Check(_power);

        /// <summary>Reads back the next of the rows other than the format.</summary>
        public Fault CheckNext()
        {
            _turn = (_turn + 1) % _turns.Length;
            Row row = _turns[_turn];
            if (row == null)
            {
                return Fault.None;
            }

            return Check(row);
        }

        private static int FilterCode(int hz) => hz switch
        {
            >= 188 => 1,
            >= 98 => 2,
            >= 42 => 3,
            >= 20 => 4,
            >= 10 => 5,
            _ => 6,
        };

        // Bits 4:3 hold how often the narrowest range is doubled.
        private static int RangeBits(int multiple) => multiple switch
        {
            >= 8 => 3 << 3,
            >= 4 => 2 << 3,
            >= 2 => 1 << 3,
            _ => 0,
        };

        private Fault Check(Row row)
        {
            int value = Read(row);
            Fault finding = Fault.None;
            if (value != row.Value)
            {
                finding = Explain(row, value);
            }

            // What a failed transfer has left in the buffer means nothing.
            Fault busFault = _bus.TakeFault();
            return busFault == Fault.None ? finding : busFault;
        }

        // Wrong bytes that read the same twice are really in the registers, unless they are the ones of an undriven line.
        private Fault Explain(Row row, int value)
        {
            int again = Read(row);
            if (again != value || value == -1)
            {
                return Fault.Garbage;
            }

            bool wasReset = row == _format && (value & ~SetByReset) == 0;
            return wasReset ? Fault.Brownout : Fault.Config;
        }

        private int Read(Row row)
        {
            byte[] bytes = row.Buffer;
            _bus.Read(row.First, bytes);
            int value = 0;
            for (int i = bytes.Length - 1; i >= 0; i--)
            {
                value = (value << 8) | bytes[i];
            }

            return value;
        }

        private void Write(Row row)
        {
            for (int i = 0; i < row.Buffer.Length; i++)
            {
                _bus.Write(row.First + i, (row.Value >> (8 * i)) & 0xFF);
            }
        }

        // A run of registers, and what they are to hold, with the first in the lowest byte.
        private sealed class Row
        {
            public readonly int First, Value;
            public readonly byte[] Buffer;

            public Row(int first, int length, int value)
            {
                First = first;
                Value = value;
                Buffer = new byte[length];
            }
        }
    }
}
