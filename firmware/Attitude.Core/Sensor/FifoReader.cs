using System;
using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>
    /// Drains the sensor's FIFO. An empty FIFO must not be read, but to count it in every tick would double the transfers. So a tick
    /// reads the frames that the <see cref="FifoForecast"/> promises, and counts first only after a fault or in a <see cref="Backlog"/>.
    /// </summary>
    internal sealed class FifoReader : FrameReader
    {
        private const int Size = Register.FrameSize;
        private const int FifoOn = 0x40, FifoReset = 0x04;
        private const int CountTries = 3;
        private const long LongestSilenceMicros = 100_000;

        private readonly IBoard _board;
        private readonly IBus _bus;
        private readonly SampleClock _clock;
        private readonly FifoCounter _counter;
        private readonly FifoForecast _forecast = new();
        private readonly Backlog _backlog;
        private readonly byte[] _frame = new byte[Size], _pair = new byte[2 * Size];

        // The start of the last tick that got a frame, or else of the FIFO.
        private long _lastFrameAt;
        private int _framesLeft;
        private bool _pairHoldsNext, _countPutOff;

        /// <summary>Empties the FIFO and starts it, so that its first byte is a frame's first. <paramref name="bus"/> keeps any fault.</summary>
        public FifoReader(IBoard board, SensorBus bus, Chip chip, SampleClock clock, FaultLog faults)
        {
            _board = board;
            _bus = bus.Bus;
            _clock = clock;
            _counter = new FifoCounter(bus.Bus, clock, chip.FifoBytes);
            _backlog = new Backlog(faults);

            // The reset is specified only while the FIFO is off.
            bus.Write(Register.UserControl, 0);
            bus.Write(Register.UserControl, FifoReset);
            bus.Write(Register.UserControl, FifoOn);
            _lastFrameAt = board.Microseconds();
        }

        public override byte[] Read(long now)
        {
            if (!More)
            {
                _framesLeft = FramesToRead(now);
            }

            if (_framesLeft == 0)
            {
                return null;
            }

            _forecast.Taken++;
            _framesLeft--;
            More = _framesLeft > 0;
            if (_pairHoldsNext)
            {
                _pairHoldsNext = false;
                Array.Copy(_pair, Size, _frame, 0, Size);
                return _frame;
            }

            // Two frames to a transfer at most, since long reads are reported to fail on the ESP32.
            _pairHoldsNext = More;
            byte[] buffer = More ? _pair : _frame;
            BusStatus status = _bus.Read(Register.FifoData, buffer);
            if (status != BusStatus.Ok)
            {
                BreakOff(status);
                return null;
            }

            _lastFrameAt = now;
            return buffer;
        }

        public override void ExcusePause() => _backlog.Expect();

        public override Fault Confirm() => _counter.Count(CountTries);

        public override Fault CountAhead(long now)
        {
            // While the forecast holds, a bad count can be tried again in the next tick, which keeps this one short.
            bool canPutOff = _forecast.Holds && !_backlog.Exists && !_countPutOff;
            Fault fault = RenewForecast(now, canPutOff ? 1 : CountTries);
            if (canPutOff && fault == Fault.Garbage)
            {
                _countPutOff = true;
                _forecast.Holds = true;
                return Fault.None;
            }

            return fault;
        }

        // How many frames this tick is to read. If none, Fault says why.
        private int FramesToRead(long now)
        {
            Fault = Fault.None;
            if (_forecast.Holds && !_backlog.Exists)
            {
                long waiting = _forecast.Waiting(now);
                if (waiting <= Backlog.UsualFrames)
                {
                    return (int)waiting;
                }
            }

            Fault = RenewForecast(now, CountTries);
            if (Fault != Fault.None)
            {
                return 0;
            }

            long silence = now - _lastFrameAt;
            if (_clock.Interrupted)
            {
                // The first frame has yet to come.
                Fault = silence > LongestSilenceMicros ? Fault.Frozen : Fault.None;
                return 0;
            }

            int frames = _counter.Frames;
            if (frames == 0 && _backlog.Exists)
            {
                // The backlog has ended just before a frame. A forecast from here would promise the next tick nothing either.
                _forecast.Holds = false;
            }

            Behind = _backlog.Follow(frames, silence);
            return frames < Backlog.MostFramesPerTick ? frames : Backlog.MostFramesPerTick;
        }

        // Counts the FIFO, for the forecast and for the samples' clock.
        private Fault RenewForecast(long now, int tries)
        {
            _forecast.Holds = false;
            _countPutOff = false;
            long before = _board.Microseconds();
            Fault fault = _counter.Count(tries);
            int frames = _counter.Frames;
            if (fault != Fault.None || (frames == 0 && _clock.Interrupted))
            {
                return fault;
            }

            long after = _board.Microseconds();
            _forecast.Start(frames, after, _clock.LongestPeriodMicros);

            // A clock that is still off gets another count in the next tick.
            bool clockAgrees = _clock.Align(frames, before, after);
            CountAheadAt = clockAgrees ? _forecast.RenewalTime(now) : now + (FifoForecast.TickMicros / 2);
            return Fault.None;
        }

        private void BreakOff(BusStatus status)
        {
            Fault = SensorBus.FaultOf(status);
            More = false;
            _pairHoldsNext = false;
            _forecast.Holds = false;
            _counter.ReadBrokeOff = true;
        }
    }
}
