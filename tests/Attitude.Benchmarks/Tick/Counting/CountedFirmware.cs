using Attitude.Benchmarks.Tick.Counting.StandIns;
using Attitude.NanoRunner;
using Attitude.Simulator;
using Attitude.Telemetry;

namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>What one tick executed, and its traffic on the I2C bus.</summary>
/// <param name="Seconds">When it began, from the first sample.</param>
internal sealed record CountedTick(Probe Code, double Seconds, long Transfers, long WireBytes)
{
    /// <summary>Its time by the model, in µs.</summary>
    public double Micros => Code.CodeMicros + BoardTime.OfTransfers(Transfers, WireBytes);

    /// <summary>Runs instrumented code as the board's next tick, on a clock that follows the model.</summary>
    public static CountedTick Of(CountedProgram program, VirtualBoard board, Action tick)
    {
        board.AwaitTimer();
        Wiring.Charged = null;
        (long start, long transfers, long bytes) = (board.Now, board.Transfers, board.WireBytes);
        Probe code = Probe.Watch(program.Blocks, tick);
        board.Work(TickCost.OutsideMicros);
        return new CountedTick(code, start / 1e6, board.Transfers - transfers, board.WireBytes - bytes);
    }
}

/// <summary>The ESP32 program, instrumented, with a virtual board's sensor, flash, button and ports behind its adapters.</summary>
internal sealed class CountedFirmware
{
    private static readonly Lazy<CountedProgram> Compiled = new(() => new CountedProgram(BoardProject.Esp32.Assembly));

    private readonly VirtualBoard _board;
    private readonly Action<object> _onTimer = Program.StaticMethod<Action<object>>("Attitude.Esp32.Program", "OnTimer");
    private object _loop = null!;
    private bool _buttonDown;

    /// <summary>Starts the firmware with the board's overrides.</summary>
    public CountedFirmware(VirtualBoard board)
    {
        _board = board;
        Wiring.Board = board;
        Wiring.Charged = null;
        long powerOn = board.Now;
        StartUp = Probe.Watch(Program.Blocks, () => _loop = Program.New("Attitude.AttitudeLoop", Program.New("Attitude.Esp32.Esp32Board"), board.Overrides));
        board.Now = powerOn;
    }

    public static CountedProgram Program => Compiled.Value;

    /// <summary>What ran before the first tick.</summary>
    public Probe StartUp { get; }

    public CountedTick Tick()
    {
        if (_board.ButtonDown != _buttonDown)
        {
            _buttonDown = _board.ButtonDown;
            Wiring.Button?.RaiseEdge();
        }

        return CountedTick.Of(Program, _board, () => _onTimer(_loop));
    }
}
