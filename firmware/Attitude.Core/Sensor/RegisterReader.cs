using Attitude.Hardware;
using Attitude.Health;

namespace Attitude.Sensor
{
    /// <summary>
    /// Reads the data registers once a tick, for a chip with no usable FIFO. The sensor then runs at 1 kHz, so that the reading is
    /// always fresh, and the board's clock times the samples. A tick that is missed is a sample lost.
    /// </summary>
    internal sealed class RegisterReader : FrameReader
    {
        private const long JitterMicros = 2_000;

        private readonly IBus _bus;
        private readonly SampleClock _clock;
        private readonly byte[] _frame = new byte[Register.FrameSize];
        private bool _excused;

        public RegisterReader(IBus bus, SampleClock clock)
        {
            _bus = bus;
            _clock = clock;
        }

        public override byte[] Read(long now)
        {
            SampleClock clock = _clock;
            long period = clock.PeriodMicros;
            if (clock.Interrupted)
            {
                // The samples' times take the ticks' phase.
                clock.Micros += (now - clock.Micros) % period;
                clock.Align(1, now, now);
            }

            long late = now - clock.Micros - period;
            if (late < -JitterMicros)
            {
                Fault = Fault.None;
                return null;
            }

            clock.Skip((late + JitterMicros) / period);
            Behind = late > JitterMicros && !_excused;
            _excused = false;
            BusStatus status = _bus.Read(Register.Data, _frame);
            Fault = SensorBus.FaultOf(status);
            return Fault == Fault.None ? _frame : null;
        }

        public override void ExcusePause() => _excused = true;
    }
}
