using Attitude.Hardware;

namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>
    /// The job of a healthy <c>classic</c> tick as one would first write it in C#, with no thought for the interpreter. It is the
    /// yardstick for the firmware, so it must be neither tuned nor padded. It notices faults, and recovers only by emptying the FIFO.
    /// </summary>
    public sealed class BaselineLoop
    {
        private const int FifoBytes = 1024, TicksPerRegisterCheck = 5, TicksPerStatus = 1000, PeriodMicros = 10_000;
        private const float Dt = 0.01f, ClippedG = 15.6f, ClippedDps = 1950f, TemperatureJump = 1.2f, WeakGravitySquared = 0.6f, AcceleratingSquared = 25f;

        private readonly IBoard _board;
        private readonly IConsole _console;
        private readonly Mpu6050 _sensor;
        private readonly TiltFilter _filter = new();
        private readonly Vector3 _accelOffset = new(0f, 0f, 0f), _accelScale = new(1f, 1f, 1f);
        private readonly float[][] _mounting = { new[] { 1f, 0f, 0f }, new[] { 0f, 1f, 0f }, new[] { 0f, 0f, 1f } };
        private byte[] _previous;
        private float _temperature, _gravitySquared = 1f;
        private long _totalMicros, _worstMicros;
        private int _ticks, _overruns, _faults;

        public BaselineLoop(IBoard board, IConsole console)
        {
            _board = board;
            _console = console;
            _sensor = new Mpu6050(board.OpenBus(21, 22, 0x68));
            _sensor.RestartFifo();
        }

        /// <summary>Whether the latest angles are fit to act on.</summary>
        public bool IsTrusted { get; private set; }

        public void Tick()
        {
            long start = _board.Microseconds();
            bool healthy = Drain() && (_ticks % TicksPerRegisterCheck != 0 || _sensor.HasKeptNextRegister());
            if (!healthy)
            {
                _faults++;
                _previous = null;
                _sensor.RestartFifo();
            }

            long micros = _board.Microseconds() - start;
            _totalMicros += micros;
            _worstMicros = micros > _worstMicros ? micros : _worstMicros;
            _overruns += micros > PeriodMicros ? 1 : 0;
            if (++_ticks == TicksPerStatus)
            {
                _console.WriteLine("# status tick_mean_us=" + (_totalMicros / _ticks) + " tick_worst_us=" + _worstMicros + " overruns=" + _overruns + " faults=" + _faults);
                _totalMicros = _worstMicros = _ticks = 0;
            }
        }

        private static bool IsClipped(Vector3 v, float limit) => v.X > limit || v.X < -limit || v.Y > limit || v.Y < -limit || v.Z > limit || v.Z < -limit;

        private bool Drain()
        {
            int bytes = _sensor.ReadFifoCount();
            if (bytes >= FifoBytes || bytes % Mpu6050.FrameSize != 0)
            {
                return false;
            }

            for (; bytes > 0; bytes -= Mpu6050.FrameSize)
            {
                byte[] frame = _sensor.ReadFrame();
                if (!_sensor.HasKeptItsFormat() || !Take(frame))
                {
                    return false;
                }
            }

            return true;
        }

        private bool Take(byte[] frame)
        {
            Vector3 accel = Mpu6050.Vector(frame, 0, Mpu6050.CountsPerG);
            Vector3 gyro = Mpu6050.Vector(frame, 8, Mpu6050.CountsPerDps);
            float temperature = (Mpu6050.Word(frame, 6) / 340f) + 36.53f;
            if (_previous != null && (temperature > _temperature + TemperatureJump || temperature < _temperature - TemperatureJump))
            {
                return false;
            }

            bool suspect = IsClipped(accel, ClippedG) || IsClipped(gyro, ClippedDps) || IsRepeat(frame);
            _temperature = temperature;
            _previous = frame;

            accel = Rotate(new Vector3((accel.X - _accelOffset.X) / _accelScale.X, (accel.Y - _accelOffset.Y) / _accelScale.Y, (accel.Z - _accelOffset.Z) / _accelScale.Z));
            _filter.Update(accel, Rotate(gyro), Dt);
            _gravitySquared += 0.02f * (accel.LengthSquared() - _gravitySquared);
            IsTrusted = !suspect && _gravitySquared > WeakGravitySquared && _filter.Disagreement < AcceleratingSquared;
            _console.WriteLine(_filter.PlotterLine());
            return true;
        }

        private bool IsRepeat(byte[] frame)
        {
            for (int i = 0; i < frame.Length; i++)
            {
                if (_previous == null || frame[i] != _previous[i])
                {
                    return false;
                }
            }

            return true;
        }

        private Vector3 Rotate(Vector3 v) => new(
            (_mounting[0][0] * v.X) + (_mounting[0][1] * v.Y) + (_mounting[0][2] * v.Z),
            (_mounting[1][0] * v.X) + (_mounting[1][1] * v.Y) + (_mounting[1][2] * v.Z),
            (_mounting[2][0] * v.X) + (_mounting[2][1] * v.Y) + (_mounting[2][2] * v.Z));
    }
}
