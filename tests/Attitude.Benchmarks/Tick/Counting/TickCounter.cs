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
    private const int LongestStartUpTicks = 100;

    private static readonly Lazy<CountedProgram> Firmware = new(() => new CountedProgram(BoardProject.Esp32.Assembly));

    /// <summary>Counts the firmware, with <c>key=value</c> settings that differ from the defaults.</summary>
    public static TickCounts CountFirmware(string scenario, params string[] settings)
    {
        CountedProgram program = Firmware.Value;
        VirtualBoard board = Connect(scenario);
        object loop = program.New("Attitude.AttitudeLoop", program.New("Attitude.Esp32.Esp32Board"), settings);
        var onTimer = program.StaticMethod<Action<object>>("Attitude.Esp32.Program", "OnTimer");
        return Run(program, board, () => onTimer(loop));
    }

    private static VirtualBoard Connect(string scenario) => Wiring.Board = new VirtualBoard(Scenarios.Create(scenario)) { OnLine = _ => { } };

    private static TickCounts Run(CountedProgram program, VirtualBoard board, Action tick)
    {
        // Each sample gives one line that starts with an angle's name or a digit.
        int samples = 0;
        string? failure = null;
        board.Uart.OnLine = board.OnLine = line =>
        {
            samples += line.StartsWith("roll:", StringComparison.Ordinal) || char.IsAsciiDigit(line[0]) ? 1 : 0;
            failure ??= line.StartsWith("# fault exception", StringComparison.Ordinal) ? line : null;
        };

        var counts = new TickCounts(new Tally(program.Blocks), new Tally(program.Blocks));
        long due = board.Now;
        for (int done = 0, waited = 0; done < Ticks; due += PeriodMicros)
        {
            board.Now = due;
            samples = 0;
            Probe probe = Probe.Watch(program.Blocks, tick);
            if (failure is not null)
            {
                Refuse($"the firmware printed '{failure}'");
            }
            else if (done > 0 || samples > 0)
            {
                (samples == 1 ? counts.OneSample : counts.Others).Add(probe, due / 1e6);
                done++;
            }
            else if (++waited > LongestStartUpTicks)
            {
                Refuse("no angle was printed in the first second");
            }
        }

        if (counts.Others.Ticks > Ticks / 100)
        {
            Refuse($"{counts.Others.Ticks} of {Ticks} ticks did not print exactly one angle line");
        }

        return counts;
    }

    private static void Refuse(string why) => throw new BoardException($"The ticks cannot be counted: {why}.");
}
