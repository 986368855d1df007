using System.Text;
using Attitude.Benchmarks.Tick.Counting;
using Attitude.Hardware;
using Attitude.NanoRunner;
using Attitude.Settings;
using Attitude.Simulator;
using Attitude.Telemetry;

namespace Attitude.Benchmarks.Tick;

/// <summary>The ticks during something that happens seldom, in ms. The flash, and the wait for a bus that times out, are left out of a count.</summary>
/// <param name="Longest">The longest of them.</param>
/// <param name="Code">The time of all their code, without their fixed parts and their transfers.</param>
internal sealed record RareTicks(double Longest, double Code);

/// <summary>Something that happens seldom. It begins a second after the first sample, on a still board that is calibrated.</summary>
/// <param name="Says">What the board prints when it has gone that way to the end.</param>
internal sealed record RarePath(string Name, string Says)
{
    private const double StartSeconds = 1, PressSeconds = 1.5;
    private const string Uart = "port=uart";

    private const string Calibrated = """
        version=1
        mounting=+x+z
        trim_roll=1.25
        trim_pitch=-0.57
        accel_offset_x=0.0312
        accel_offset_y=-0.0207
        accel_offset_z=0.0081
        accel_scale_x=1.0023
        accel_scale_y=0.9985
        accel_scale_z=1.0101
        gyro_bias_x=1.503
        gyro_bias_y=-0.798
        gyro_bias_z=0.604
        gyro_bias_temp=25.4

        """;

    private static readonly string[] Capture = [Uart, "format=packed"];

    /// <summary>What a person asks for, mostly with a capture on the second UART, which makes it dearest.</summary>
    public static IReadOnlyList<RarePath> Errands { get; } =
    [
        new("Setting level with BOOT", "; saved") { Presses = true, Seconds = 6 },
        new("The same, in a capture", "; saved") { Presses = true, Seconds = 7, Settings = Capture },
        new("`save`", "# saved") { Command = "save", Settings = Capture },
        new("`save` of 8 kB in UTF-16", "# saved") { Command = "save", Settings = [Uart], File = Encoding.Unicode.GetBytes(Calibrated.PadRight(4000, '#')), Seconds = 7 },
        new("`get`", "# gyro_bias_temp=") { Command = "get", Settings = Capture },
        new("`set trim_roll`", "trim_roll=-1.25 trim_pitch") { Command = "set trim_roll=-1.25", Settings = Capture },
        new("`set format`", "# setup") { Command = "set format=packed", Settings = [Uart, "format=csv"] },
        new("`set fields`", "sigma_deg") { Command = "set fields=yaw,quaternion,linear,rates,uncertainty", Settings = [Uart, "format=csv", "output_rate=1"] },
        new("`set`, refused", "# error") { Command = "set r_angle=0.000000000000000000000000000000001", Settings = Capture },
        new("`status`", "# status") { Command = "status", Settings = Capture },
    ];

    /// <summary>All that brings the sensor up, or back.</summary>
    public static IReadOnlyList<RarePath> Recoveries { get; } =
    [
        new("Bringing the sensor up", "# sensor") { FromPowerOn = true, Settings = Capture },
        new("`self-test`", "# self-test passed") { Command = "self-test", Settings = Capture },
        new("An exception", "# fault exception") { Throws = true, Settings = Capture },
        .. Enum.GetValues<FaultKind>().Select(kind => new RarePath($"`{kind}`".ToLowerInvariant(), "# fault") { Fault = kind, Settings = Capture, Seconds = 4 }),
    ];

    public string[] Settings { get; init; } = [];

    public byte[] File { get; init; } = Encoding.ASCII.GetBytes(Calibrated);

    /// <summary>What is typed on the second UART.</summary>
    public string? Command { get; init; }

    /// <summary>Whether BOOT is held to set level.</summary>
    public bool Presses { get; init; }

    public FaultKind? Fault { get; init; }

    /// <summary>Whether one transfer throws an exception.</summary>
    public bool Throws { get; init; }

    /// <summary>Whether it is instead the time before that second.</summary>
    public bool FromPowerOn { get; init; }

    /// <summary>When it is all over.</summary>
    public double Seconds { get; init; } = 3;

    /// <summary>The same with <c>precise</c>, whose ticks are longer and less even.</summary>
    public RarePath WithPrecise() => this with { Settings = [.. Settings, "estimator=precise"] };

    /// <summary>The time of what comes before the first tick, by the model, in ms.</summary>
    public double CountStartUp() => new CountedFirmware(NewBoard()).StartUp.CodeMicros / 1000;

    /// <summary>Runs the instrumented firmware, and takes its time by the model.</summary>
    public RareTicks Count()
    {
        VirtualBoard board = NewBoard();
        var firmware = new CountedFirmware(board);
        return Play(board, () => firmware.Tick().Micros);
    }

    /// <summary>Runs the virtual board, and takes the time that it charges.</summary>
    public RareTicks Charge()
    {
        VirtualBoard board = NewBoard();
        return Play(board, () =>
        {
            long start = board.NextTickMicros();
            board.Step(Seconds);
            return board.Now - start;
        });
    }

    /// <summary>The code's time that an errand adds to all ticks together, in ms, by <see cref="Count"/> or <see cref="Charge"/>.</summary>
    public double Added(Func<RarePath, RareTicks> measure) => measure(this).Code - measure(this with { Command = null, Presses = false, Says = "" }).Code;

    private VirtualBoard NewBoard()
    {
        var board = new VirtualBoard(Scenarios.Still(4, -3)) { Overrides = [.. Settings, "status_seconds=0"], OnLine = _ => { } };
        board.Flash.Write(SettingsFile.Name, File);
        board.Faults = Fault is { } kind ? [new InjectedFault(kind, StartSeconds, 0.5)] : [];
        board.WrapBus = Throws ? bus => new ThrowingBus(bus, board) : null;
        return board;
    }

    private RareTicks Play(VirtualBoard board, Func<double> tick)
    {
        bool hasSaid = false;
        board.OnLine = board.Uart.OnLine = line => hasSaid |= line.Contains(Says, StringComparison.Ordinal);
        var ticks = new RareTicks(0, 0);
        void RunUntil(double seconds)
        {
            while (board.NextTickMicros() < seconds * 1e6)
            {
                double busBefore = BoardTime.OfTransfers(board.Transfers, board.WireBytes);
                double micros = tick();
                double bus = BoardTime.OfTransfers(board.Transfers, board.WireBytes) - busBefore;
                ticks = new RareTicks(Math.Max(ticks.Longest, micros / 1000), ticks.Code + ((micros - bus - TickCost.FixedMicros) / 1000));
            }
        }

        RunUntil(StartSeconds);
        if (!FromPowerOn)
        {
            ticks = new RareTicks(0, 0);
            board.ButtonDown = Presses;
            board.Uart.Send(Command ?? "");
            RunUntil(StartSeconds + PressSeconds);
            board.ButtonDown = false;
            RunUntil(Seconds);
        }

        return hasSaid ? ticks : throw new BoardException($"{Name} cannot be counted: the board did not print '{Says}'.");
    }

    private sealed class ThrowingBus(IBus bus, VirtualBoard board) : IBus
    {
        private bool _hasThrown;

        public BusStatus Read(int registerNumber, byte[] buffer)
        {
            if (_hasThrown || board.Now < StartSeconds * 1e6)
            {
                return bus.Read(registerNumber, buffer);
            }

            _hasThrown = true;
            throw new InvalidOperationException("the bus is closed");
        }

        public BusStatus Write(int registerNumber, int value) => bus.Write(registerNumber, value);
    }
}
