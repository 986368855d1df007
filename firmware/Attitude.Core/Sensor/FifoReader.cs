using System;
using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>Drains the sensor's FIFO, and passes on only frames that are aligned and were taken with the right configuration.</summary>
    internal sealed class FifoReader
    {
        private const int Size = Register.FrameSize;
        private const int MostFramesPerTick = 4;
        private const long LongestSilenceMicros = 100_000;
        private const int FifoOn = 0x40, FifoReset = 0x04;

        private readonly IBoard _board;
        private readonly SampleClock _clock;
        private readonly SamplePipeline _pipeline;
        private readonly FrameChecker _checker;
        private readonly FaultLog _faults;
        private readonly byte[] _word = new byte[2], _format = new byte[4], _pair = new byte[2 * Size];
        private IBus _bus;
        private int _fifoBytes, _expectedFormat;
        private long _startedAt, _backlogUntil;

        public FifoReader(IBoard board, SampleClock clock, SamplePipeline pipeline, FaultLog faults)
        {
            _board = board;
            _clock = clock;
            _pipeline = pipeline;
            _faults = faults;
            _checker = new FrameChecker(clock, pipeline);
        }

        /// <summary>Whether a fault has left the FIFO in an unknown state, so that it must be started again.</summary>
        public bool Disturbed { get; private set; }

        /// <summary>Empties the FIFO and starts it, so that its first byte is a frame's first.</summary>
        public Fault Start(SensorBus bus, Chip chip, RegisterTable table)
        {
            _bus = bus.Bus;
            _fifoBytes = chip.FifoBytes;
            _expectedFormat = table.SampleFormat;
            _clock.Interrupted = true;
            Disturbed = false;

            // The reset is specified only while the FIFO is off.
            bus.Write(Register.UserControl, 0);
            bus.Write(Register.UserControl, FifoReset);
            bus.Write(Register.UserControl, FifoOn);
            bus.Read(Register.Temperature, _word);
            _checker.Start(chip, (short)((_word[0] << 8) | _word[1]), table.UsualRepeats);
            _startedAt = _board.Microseconds();
            return bus.TakeFault();
        }

        /// <summary>Passes on the temperature of the latest frame.</summary>
        public void ReportTemperature() => _checker.ReportTemperature();

        /// <summary>Reads the frames that are waiting, up to a bound. <paramref name="now"/> is the board's clock at the start of the tick.</summary>
        public Fault Drain(long now)
        {
            // This is the usual case written out: one frame, on time, in the right format and with no sign of a broken read.
            IBus bus = _bus;
            byte[] bytes = _word;
            BusStatus status = bus.Read(Register.FifoCount, bytes);
            if (status != BusStatus.Ok || bytes[1] != Size || bytes[0] != 0)
            {
                return DrainUnusual(status, now);
            }

            if ((status = bus.Read(Register.FifoData, bytes = _checker.Frame)) != BusStatus.Ok)
            {
                return Disturb(SensorBus.FaultOf(status));
            }

            long after = _board.Microseconds();
            if ((status = bus.Read(Register.SampleRateDivider, _format)) != BusStatus.Ok || BitConverter.ToInt32(_format, 0) != _expectedFormat)
            {
                return Disturb(Diagnose(status));
            }

            SampleClock clock = _clock;
            if ((after - clock.Micros) / clock.PeriodMicros != 1 || clock.Interrupted || bytes[Size - 1] == 0xFF)
            {
                return DeliverUnusual(bytes, 1, now, after);
            }

            Fault fault = _checker.Deliver();
            return fault == Fault.None ? fault : Disturb(fault);
        }

        // For a failed read of the count, or any count but one frame.
        private Fault DrainUnusual(BusStatus status, long now)
        {
            // A count taken while the sensor writes a frame is not a whole number of frames; the next one is.
            Fault fault = SensorBus.FaultOf(status);
            for (int tries = 2; tries > 0 && fault == Fault.None && Count() % Size != 0; tries--)
            {
                fault = SensorBus.FaultOf(_bus.Read(Register.FifoCount, _word));
            }

            int bytes = Count(), waiting = bytes / Size;
            if (fault != Fault.None)
            {
                return fault;
            }

            // An overflow drops bytes, not frames. The margin covers frames that arrive while the oldest are read.
            bool full = bytes > _fifoBytes - (2 * Size);
            if (full || bytes % Size != 0)
            {
                return Disturb(full && bytes <= _fifoBytes ? Fault.Overflow : Fault.Garbage);
            }

            if (waiting == 0)
            {
                fault = CheckFormat();
                bool silent = now - (_clock.Interrupted ? _startedAt : _clock.Micros) > LongestSilenceMicros;
                return fault == Fault.None && silent ? Fault.Frozen : fault;
            }

            if (waiting > MostFramesPerTick)
            {
                if (_clock.Sequence >= _backlogUntil)
                {
                    _faults.Record(Fault.Stall);
                }

                _backlogUntil = _clock.Sequence + waiting;
            }

            for (int taken = 0; taken < waiting && taken < MostFramesPerTick && fault == Fault.None; taken += 2)
            {
                fault = Fetch(waiting - taken > 1 ? _pair : _checker.Frame, waiting - taken, now);
            }

            return fault;
        }

        // Reads one frame or two, of the number that are still waiting from the start of the tick.
        private Fault Fetch(byte[] buffer, int waiting, long now)
        {
            BusStatus status = _bus.Read(Register.FifoData, buffer);
            if (status != BusStatus.Ok)
            {
                return Disturb(SensorBus.FaultOf(status));
            }

            long after = _board.Microseconds();
            Fault fault = CheckFormat();
            return fault == Fault.None ? DeliverUnusual(buffer, waiting, now, after) : Disturb(fault);
        }

        private Fault DeliverUnusual(byte[] buffer, int waiting, long now, long after)
        {
            // A collection can strike inside any transfer, and last until the FIFO has overflowed.
            if ((waiting + 1 + ((after - now) / _clock.PeriodMicros)) * Size > _fifoBytes)
            {
                return Disturb(Fault.Overflow);
            }

            // A sensor that drops out of a read leaves the rest as 0xFF with no error, and the bytes that it kept show in the count.
            Fault fault = Fault.None;
            if (buffer[buffer.Length - 1] == 0xFF)
            {
                fault = SensorBus.FaultOf(_bus.Read(Register.FifoCount, _word));
                if (fault != Fault.None || Count() % Size != 0)
                {
                    return Disturb(fault == Fault.None ? Fault.Garbage : fault);
                }
            }

            long missing = _clock.Align(waiting, now, after);
            if (missing != 0)
            {
                _pipeline.Miss(missing);
            }

            for (int start = 0; start < buffer.Length && fault == Fault.None; start += Size)
            {
                if (buffer == _pair)
                {
                    Array.Copy(buffer, start, _checker.Frame, 0, Size);
                }

                fault = _checker.Deliver();
            }

            return fault == Fault.None ? fault : Disturb(fault);
        }

        // Four known bytes, read after the frames and before they are used. This catches a changed range, a reset and a bus
        // that returns noise, before a single wrong sample is out.
        private Fault CheckFormat()
        {
            BusStatus status = _bus.Read(Register.SampleRateDivider, _format);
            return status == BusStatus.Ok && BitConverter.ToInt32(_format, 0) == _expectedFormat ? Fault.None : Diagnose(status);
        }

        private Fault Diagnose(BusStatus status)
        {
            if (status != BusStatus.Ok)
            {
                return SensorBus.FaultOf(status);
            }

            // Wrong bytes that read the same twice are really in the registers.
            int format = BitConverter.ToInt32(_format, 0);
            bool again = _bus.Read(Register.SampleRateDivider, _format) == BusStatus.Ok && format == BitConverter.ToInt32(_format, 0);
            return !again || format == -1 ? Fault.Garbage : format == 0 ? Fault.Brownout : Fault.Config;
        }

        private int Count() => (_word[0] << 8) | _word[1];

        private Fault Disturb(Fault fault)
        {
            Disturbed = true;
            return fault;
        }
    }
}
