using Attitude.Benchmarks.Tick.Counting.StandIns;
using Attitude.NanoRunner;
using Attitude.Simulator;

namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>The ticks of one run, from the first sample on.</summary>
/// <param name="OneSample">Those that handled exactly one sample.</param>
/// <param name="Others">Those that found none or two, as the sensor's clock drifts against the timer.</param>
internal sealed record TickCounts(Tally OneSample, Tally Others);

/// <summary>Runs the ESP32 program's timer callback against the simulated sensor, and counts what each tick executes.</summary>
internal static class TickCounter
{
    public const int Ticks = 10_000;
    public const string InMotion = "rock", AtRest = "still";

    private const long PeriodMicros = AttitudeLoop.PeriodMs * 1000;
    private const double HurriedMicros = 8_000, UnhurriedMicros = 7_000;
    private const int LongestStartUpTicks = 100;
    private const string UsbConsole =
        "public class UsbConsole : Attitude.BoardBenchmark.Baseline.IConsole { public void WriteLine(string line) => System.Console.WriteLine(line); }";

    private static readonly Lazy<CountedProgram> Baselines = new(() => new CountedProgram(BoardAssembly.Compile(
        "Attitude.Counted",
        [.. SourceFile.PathsUnder(Path.Combine(BoardProject.Benchmark.Folder, "Baseline")).Select(SourceFile.Read), new SourceFile("UsbConsole.cs", UsbConsole)],
        BoardProject.Core.Assembly,
        BoardProject.Adapters.Assembly,
        BoardLibrary.Get("System.Math"))));

    /// <summary>A virtual board with a typical sensor, whose clock is slow, or one whose clock is as much fast.</summary>
    public static VirtualBoard Board(string scenario, bool fastSensor = false)
    {
        var traits = new SensorTraits();
        traits.ClockError *= fastSensor ? -1 : 1;
        return new VirtualBoard(Scenarios.Create(scenario), traits) { OnLine = _ => { } };
    }

    /// <summary>Counts one of the baseline's loops, over the firmware's own adapters.</summary>
    public static TickCounts CountBaseline(VirtualBoard board, string loopName)
    {
        const string Namespace = "Attitude.BoardBenchmark.Baseline";
        const int PowerRegister = 0x6B, Awake = 0x01;
        CountedProgram program = Baselines.Value;
        Wiring.Board = board;

        // The sensor is awake already, as after the pause that such a program makes at start-up. Its time is not modelled.
        board.Slowdown = 0;
        board.Traits.DeafMillis = board.Traits.FrameWriteMicros = 0;
        board.Sensor.Write(PowerRegister, Awake);
        board.Now = -PeriodMicros / 2;
        object loop = program.New($"{Namespace}.{loopName}", program.New("Attitude.Esp32.Esp32Board"), program.New("UsbConsole"));
        board.Now += PeriodMicros;
        var tick = loop.GetType().GetMethod("Tick")!.CreateDelegate<Action>(loop);
        return Run(program, board, () => CountedTick.Of(program, board, tick));
    }

    /// <summary>Counts the firmware, with <c>key=value</c> settings that differ from the defaults.</summary>
    public static TickCounts CountFirmware(VirtualBoard board, string[] settings)
    {
        board.Overrides = settings;
        return Run(CountedFirmware.Program, board, new CountedFirmware(board).Tick);
    }

    /// <summary>Counts the one-sample ticks of settings that may not fit in 10 ms, on a board that is made fast enough for them.</summary>
    public static Tally CountUnhurried(string scenario, string[] settings)
    {
        var estimate = new VirtualBoard(Scenarios.Create(scenario)) { Overrides = settings };
        estimate.RunUntil(0);
        VirtualBoard board = Board(scenario);
        int micros = estimate.Loop.Cost.MeanMicros(linesPerSecond: 100);
        board.Slowdown = micros < HurriedMicros ? 1 : UnhurriedMicros / micros;
        return CountFirmware(board, settings).OneSample;
    }

    private static TickCounts Run(CountedProgram program, VirtualBoard board, Func<CountedTick> nextTick)
    {
        // Each sample gives one line that starts with an angle's name, the packed format's mark or a digit.
        int samples = 0;
        string? failure = null;
        LineHandler listener = board.OnLine;
        board.Uart.OnLine = board.OnLine = line =>
        {
            listener(line);
            samples += line.StartsWith("roll:", StringComparison.Ordinal) || line[0] == 'P' || char.IsAsciiDigit(line[0]) ? 1 : 0;
            failure ??= line.StartsWith("# fault exception", StringComparison.Ordinal) ? line : null;
        };

        var counts = new TickCounts(new Tally(program.Blocks), new Tally(program.Blocks));
        for (int done = 0, waited = 0; done < Ticks;)
        {
            samples = 0;
            CountedTick tick = nextTick();
            if (failure is not null)
            {
                Refuse($"the firmware printed '{failure}'");
            }
            else if (done > 0 || samples > 0)
            {
                (samples == 1 ? counts.OneSample : counts.Others).Add(tick);
                done++;
            }
            else if (++waited > LongestStartUpTicks)
            {
                Refuse("no angle was printed in the first second");
            }
        }

        if (counts.Others.Ticks > Ticks / 50)
        {
            Refuse($"{counts.Others.Ticks} of {Ticks} ticks did not print exactly one angle line");
        }

        return counts;
    }

    private static void Refuse(string why) => throw new BoardException($"The ticks cannot be counted: {why}.");
}
