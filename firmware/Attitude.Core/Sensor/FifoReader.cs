using System;
using Attitude.Estimation;
using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>Drains the sensor's FIFO, and passes on only frames that it has reason to believe.</summary>
    internal sealed class FifoReader
    {
        private const int Size = Register.FrameSize;
        private const int MostFramesPerTick = 4;
        private const int SilentTicksAllowed = 10;
        private const int RepeatsAllowed = 8;
        private const int SamplesPerTemperature = 10;
        private const int FifoOn = 0x40, FifoReset = 0x04;

        // A shifted or garbled frame shows as a jump in its temperature; this is about 1.2 °C in one sample.
        private const int TemperatureJump = 400;

        // The low-pass filter comes after the clipping and rounds it off, so a reading this near the end counts as clipped.
        private const float Clipped = 32000f * 32000f;

        private readonly IBoard _board;
        private readonly SampleClock _clock;
        private readonly ISampleSink _sink;
        private readonly FaultLog _faults;
        private readonly byte[] _word = new byte[2], _format = new byte[4], _pair = new byte[2 * Size];
        private byte[] _frame = new byte[Size], _previous = new byte[Size];
        private IBus _bus;
        private Chip _chip;
        private int _fifoBytes, _expectedFormat, _silentTicks, _backlog, _repeats, _temperature, _untilTemperature;

        public FifoReader(IBoard board, SampleClock clock, ISampleSink sink, FaultLog faults)
        {
            _board = board;
            _clock = clock;
            _sink = sink;
            _faults = faults;
        }

        /// <summary>Empties the FIFO and starts it, so that its first byte is a frame's first.</summary>
        public Fault Start(SensorBus bus, Chip chip, RegisterTable table)
        {
            _bus = bus.Bus;
            _chip = chip;
            _fifoBytes = chip.FifoBytes;
            _expectedFormat = table.SampleFormat;
            _silentTicks = _backlog = 0;
            _clock.Interrupted = true;

            // The reset is specified only while the FIFO is off.
            bus.Write(Register.UserControl, 0);
            bus.Write(Register.UserControl, FifoReset);
            bus.Write(Register.UserControl, FifoOn);
            bus.Read(Register.Temperature, _word);
            _temperature = (short)((_word[0] << 8) | _word[1]);
            return bus.TakeFault();
        }

        /// <summary>Reads the frames that are waiting, up to a bound. <paramref name="now"/> is the start of the tick.</summary>
        /// <param name="now">The board's clock, in µs.</param>
        /// <param name="aligned">After a fault, whether the FIFO is untouched and can be read on.</param>
        public Fault Drain(long now, out bool aligned)
        {
            aligned = true;
            byte[] word = _word;
            int bytes, tries = 3;
            do
            {
                // A count taken while the sensor writes a frame is not a whole number of frames; the next one is.
                BusStatus status = _bus.Read(Register.FifoCount, word);
                if (status != BusStatus.Ok)
                {
                    return SensorBus.FaultOf(status);
                }

                bytes = (word[0] << 8) | word[1];
            }
            while (bytes % Size != 0 && --tries > 0);

            aligned = false;
            if (bytes == Size)
            {
                _backlog = 0;
                return Fetch(1, _frame, now);
            }

            return DrainUnusual(bytes, now);
        }

        private Fault DrainUnusual(int bytes, long now)
        {
            // An overflow drops bytes, not frames. The margin covers frames that arrive while the oldest are read.
            if (bytes > _fifoBytes - (2 * Size) || bytes % Size != 0)
            {
                return bytes > _fifoBytes || bytes <= _fifoBytes - (2 * Size) ? Fault.Garbage : Fault.Overflow;
            }

            if (bytes == 0)
            {
                Fault fault = CheckFormat();
                return fault == Fault.None && ++_silentTicks > SilentTicksAllowed ? Fault.Frozen : fault;
            }

            int waiting = bytes / Size;
            if (waiting > MostFramesPerTick && _backlog == 0)
            {
                _faults.Record(Fault.Stall);
            }

            // Only the first read of a tick learns anything about the time.
            for (int taken = 0; waiting > 0 && taken < MostFramesPerTick; taken += 2)
            {
                Fault fault = Fetch(waiting, waiting > 1 ? _pair : _frame, now, taken == 0);
                if (fault != Fault.None)
                {
                    return fault;
                }

                _backlog = waiting = waiting > 1 ? waiting - 2 : 0;
            }

            return Fault.None;
        }

        // Reads one frame or two, of the number that were waiting at the start of the tick.
        private Fault Fetch(int waiting, byte[] buffer, long now, bool first = true)
        {
            BusStatus status = _bus.Read(Register.FifoData, buffer);
            if (status != BusStatus.Ok)
            {
                return SensorBus.FaultOf(status);
            }

            // A collection can strike inside any transfer, and last until the FIFO has overflowed.
            long after = _board.Microseconds();
            if (after - now > 15_000 && (waiting + 1 + ((after - now) / _clock.PeriodMicros)) * Size > _fifoBytes)
            {
                return Fault.Overflow;
            }

            Fault fault = CheckFormat();
            if (fault != Fault.None || (buffer[buffer.Length - 1] == 0xFF && (fault = CheckAlignment()) != Fault.None))
            {
                return fault;
            }

            _silentTicks = 0;
            long missing;
            if (first && (missing = _clock.Align(waiting, now, after)) != 0)
            {
                _sink.Miss(missing);
            }

            if (waiting == 1)
            {
                return Deliver();
            }

            for (int start = 0; start < 2 * Size && fault == Fault.None; start += Size)
            {
                Array.Copy(buffer, start, _frame, 0, Size);
                fault = Deliver();
            }

            return fault;
        }

        // Four known bytes, read after the frames and before they are used. This catches a changed range, a reset and a bus
        // that returns noise, before a single wrong sample is out.
        private Fault CheckFormat()
        {
            byte[] b = _format;
            BusStatus status = _bus.Read(Register.SampleRateDivider, b);
            if (status != BusStatus.Ok)
            {
                return SensorBus.FaultOf(status);
            }

            int format = (b[0] << 24) | (b[1] << 16) | (b[2] << 8) | b[3];
            return format == _expectedFormat ? Fault.None : Diagnose(format);
        }

        // Wrong bytes that read the same twice are really in the registers.
        private Fault Diagnose(int format)
        {
            byte[] b = _format;
            bool again = _bus.Read(Register.SampleRateDivider, b) == BusStatus.Ok && format == ((b[0] << 24) | (b[1] << 16) | (b[2] << 8) | b[3]);
            return !again || format == -1 ? Fault.Garbage : format == 0 ? Fault.Brownout : Fault.Config;
        }

        // A sensor that drops out of a read leaves the rest as 0xFF with no error, and the bytes that it kept show in the count.
        private Fault CheckAlignment()
        {
            Fault fault = SensorBus.FaultOf(_bus.Read(Register.FifoCount, _word));
            return fault == Fault.None && ((_word[0] << 8) | _word[1]) % Size != 0 ? Fault.Garbage : fault;
        }

        private Fault Deliver()
        {
            byte[] f = _frame;
            int temperature = (short)((f[6] << 8) | f[7]);
            int jump = temperature - _temperature;
            if (jump > TemperatureJump || jump < -TemperatureJump)
            {
                return Fault.Garbage;
            }

            float ax = (short)((f[0] << 8) | f[1]), ay = (short)((f[2] << 8) | f[3]), az = (short)((f[4] << 8) | f[5]);
            float gx = (short)((f[8] << 8) | f[9]), gy = (short)((f[10] << 8) | f[11]), gz = (short)((f[12] << 8) | f[13]);
            EstimateFlags flags = EstimateFlags.None;
            float accel = (ax * ax) + (ay * ay) + (az * az);
            if (accel + (gx * gx) + (gy * gy) + (gz * gz) > Clipped)
            {
                flags = (IsClipped(ax, ay, az) ? EstimateFlags.AccelClipped : 0) | (IsClipped(gx, gy, gz) ? EstimateFlags.GyroClipped : 0);
            }
            else if (accel < 4f)
            {
                // All zeros or all ones. Even in free fall, offset and noise read more.
                return accel == 0f ? Fault.Frozen : Fault.Garbage;
            }

            _temperature = temperature;
            if (--_untilTemperature < 0)
            {
                _untilTemperature = SamplesPerTemperature - 1;
                _sink.TakeTemperature((temperature / _chip.CountsPerDegree) + _chip.DegreesAtZero);
            }

            SampleClock clock = _clock;
            clock.Micros += clock.PeriodMicros;
            clock.Sequence++;
            byte[] previous = _frame = _previous;
            _previous = f;
            if (f[1] != previous[1] || !IsRepeat())
            {
                _repeats = 0;
            }
            else if (++_repeats == 1)
            {
                // Noise does repeat a frame now and then, but hardly twice.
                flags |= EstimateFlags.Repeated;
            }
            else
            {
                _sink.Miss(1);
                _repeats = _repeats < RepeatsAllowed ? _repeats : RepeatsAllowed;
                return _repeats == RepeatsAllowed ? Fault.Frozen : Fault.None;
            }

            _sink.Take(ax, ay, az, gx, gy, gz, flags);
            return Fault.None;
        }

        private static bool IsClipped(float x, float y, float z) => x * x > Clipped || y * y > Clipped || z * z > Clipped;

        private bool IsRepeat()
        {
            int i = 0;
            while (i < Size && _frame[i] == _previous[i])
            {
                i++;
            }

            return i == Size;
        }
    }
}
