using Attitude.Hardware;

namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>The usual Arduino sketch in C#: read the latest sample, filter it, print it. It checks only that the sensor answers.</summary>
    public sealed class AnglesOnlyLoop
    {
        private readonly IBoard _board;
        private readonly IConsole _console;
        private readonly Mpu6050 _sensor;
        private readonly TiltFilter _filter = new();
        private long _lastMicros;

        public AnglesOnlyLoop(IBoard board, IConsole console)
        {
            _board = board;
            _console = console;
            _sensor = new Mpu6050(board.OpenBus(21, 22, 0x68));
        }

        public void Tick()
        {
            long now = _board.Microseconds();
            _filter.Update(_sensor.ReadAccelerometer(), _sensor.ReadGyroscope(), (now - _lastMicros) / 1e6f);
            _lastMicros = now;
            _console.WriteLine(_filter.PlotterLine());
        }
    }
}
