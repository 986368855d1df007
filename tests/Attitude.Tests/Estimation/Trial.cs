using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Tests.Smoothing;

namespace Attitude.Tests.Estimation;

/// <summary>An estimator's run over a log with a reference.</summary>
internal sealed class Trial
{
    private readonly List<Line> _rows = [];

    public Trial(SyntheticLog log, EstimatorKind kind = EstimatorKind.Precise)
        : this(log.Samples(), kind)
    {
    }

    public Trial(IEnumerable<LogSample> samples, EstimatorKind kind = EstimatorKind.Precise)
        : this(samples, Estimators.Create(kind))
    {
    }

    public Trial(IEnumerable<LogSample> samples, Estimator estimator)
    {
        foreach (LogSample sample in samples)
        {
            sample.Feed(estimator);
            if (sample.HasReference)
            {
                estimator.Read(State, StateFields.Uncertainty);
                _rows.Add(new(sample.Time, TiltScore.Between(estimator.Roll, estimator.Pitch, sample.RefRoll, sample.RefPitch), estimator.Flags, State.Uncertainty));
            }
        }

        estimator.ReadState(State);
    }

    /// <summary>The state after the last sample.</summary>
    public EstimatorState State { get; } = new();

    /// <summary>The worst error that no flag warned of, in degrees.</summary>
    public double WorstUnflagged => _rows.Where(row => row.Flags == EstimateFlags.None).Max(row => row.Error);

    public static Func<double, Vec3> During(double from, double seconds, Vec3 value) => t => t >= from && t < from + seconds ? value : default;

    /// <summary>The unit vector to the left of a heading in degrees.</summary>
    public static Vec3 Inwards(double heading) => new(-Math.Sin(double.DegreesToRadians(heading)), Math.Cos(double.DegreesToRadians(heading)), 0);

    /// <summary>Level, round a bend from 20 s to 140 s, at a rate in °/s and with a sideways force in g.</summary>
    public static SyntheticLog Bend(double rate, double force) =>
        new(160) { Rate = During(20, 120, new(0, 0, rate)), Acceleration = t => t is >= 20 and < 140 ? Inwards(rate * (t - 20)) * force : default };

    public double Rms(double from = 0) => Math.Sqrt(Rows(from, double.MaxValue).Average(row => row.Error * row.Error));

    public double Worst(double from = 0, double to = double.MaxValue) => Rows(from, to).Max(row => row.Error);

    /// <summary>Every flag that was raised in a span of time.</summary>
    public EstimateFlags Flags(double from, double to = double.MaxValue) => Rows(from, to).Select(row => row.Flags).Aggregate((all, flags) => all | flags);

    public double FlaggedShare(double from, double to) => Rows(from, to).Average(row => row.Flags == EstimateFlags.None ? 0 : 1);

    /// <summary>The share of lines that are more than three stated deviations off.</summary>
    public double OutsideShare(double from, double to) => Rows(from, to).Average(row => row.Error > 3 * row.Uncertainty ? 1 : 0);

    private IEnumerable<Line> Rows(double from, double to) => _rows.Where(row => row.Time >= from && row.Time < to);

    private readonly record struct Line(double Time, double Error, EstimateFlags Flags, double Uncertainty);
}
