using System.Globalization;
using Attitude.Analysis;
using Attitude.Estimation;
using Attitude.Hardware;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>One line of the csv format, and how far it is from the truth in degrees.</summary>
internal sealed record Row(double Time, double Roll, double Pitch, EstimateFlags Flags, double Temperature, double Error);

/// <summary>A virtual board that prints the csv format, and everything that it has printed.</summary>
internal sealed class Bench
{
    // The delay of the sensor's default low-pass filter.
    private const double FilterDelay = 0.005;

    private readonly Func<double, Pose> _truth;

    public Bench(ScriptedMotion motion, SensorTraits traits = null, params string[] settings)
        : this(motion, motion.PoseAt, traits, settings)
    {
    }

    public Bench(Motion motion, Func<double, Pose> truth, SensorTraits traits, params string[] settings)
    {
        _truth = truth;
        Board = new VirtualBoard(motion, traits ?? new SensorTraits()) { Overrides = ["format=csv", .. settings], OnLine = Take };
        Board.Uart.OnLine = line => Take(line.StartsWith('#') ? "" : line);
    }

    public static TheoryData<string> Estimators => ["estimator=classic", "estimator=precise"];

    public VirtualBoard Board { get; }

    public AttitudeLoop Loop => Board.Loop;

    public List<Row> Rows { get; } = [];

    public List<string> Messages { get; } = [];

    public IEnumerable<string> FaultMessages => Messages.Where(m => m.StartsWith("# fault", StringComparison.Ordinal));

    public static Bench Still(SensorTraits traits = null, params string[] settings) => new(Scenarios.Create("still"), traits, settings);

    /// <summary>A board moved by a script, whose sensor keeps exact time so that each line can be held against the truth.</summary>
    public static Bench Moving(Script script, params string[] settings) => new(new ScriptedMotion(script), new SensorTraits { ClockError = 0 }, settings);

    public Bench With(FaultKind kind, double start, double seconds)
    {
        Board.Faults = [.. Board.Faults, new InjectedFault(kind, start, seconds)];
        return this;
    }

    /// <summary>Lets a test stand in for each read: it gets the real bus, the register and the buffer.</summary>
    public Bench Tampering(Func<IBus, int, byte[], BusStatus> read)
    {
        Board.WrapBus = bus => new TamperedBus(bus, read);
        return this;
    }

    public Bench RunUntil(double seconds)
    {
        Board.RunUntil(seconds);
        return this;
    }

    /// <summary>Sends a command, runs on, and returns the messages that came.</summary>
    public List<string> Send(string command, double seconds = 0.1)
    {
        int before = Messages.Count;
        Board.Uart.Send(command);
        RunUntil((Board.Now / 1e6) + seconds);
        return [.. Messages[before..].Where(m => command == "status" || !m.StartsWith("# status", StringComparison.Ordinal))];
    }

    public EstimatorState State()
    {
        var state = new EstimatorState();
        Loop.Estimator.ReadState(state);
        return state;
    }

    public double WorstError(double from, double to = double.MaxValue) => Rows.Where(r => r.Time >= from && r.Time < to).Max(r => r.Error);

    /// <summary>No unflagged line is off by more than the limit, and from a time on lines come and all are unflagged.</summary>
    public void AssertHonest(double trustedFrom, double limit = 1)
    {
        Assert.DoesNotContain(Rows, r => r.Flags == 0 && !(r.Error <= limit));
        Assert.DoesNotContain(Rows, r => r.Time >= trustedFrom && r.Flags != 0);
        Assert.Contains(Rows, r => Math.Abs(r.Time - trustedFrom) < 0.02);
        Assert.True(Loop.IsTrusted);
    }

    private void Take(string line)
    {
        if (line.StartsWith('#'))
        {
            Messages.Add(line);
        }
        else if (line.Split(',') is { Length: 5 } fields && char.IsDigit(line[0]))
        {
            double[] v = [.. fields.Select(f => double.Parse(f, CultureInfo.InvariantCulture))];
            Pose pose = _truth(v[0] - FilterDelay);
            Rows.Add(new Row(v[0], v[1], v[2], (EstimateFlags)v[3], v[4], TiltScore.Between(v[1], v[2], pose.Roll, pose.Pitch)));
        }
    }

    private sealed class TamperedBus(IBus bus, Func<IBus, int, byte[], BusStatus> read) : IBus
    {
        public BusStatus Read(int registerNumber, byte[] buffer) => read(bus, registerNumber, buffer);

        public BusStatus Write(int registerNumber, int value) => bus.Write(registerNumber, value);
    }
}
