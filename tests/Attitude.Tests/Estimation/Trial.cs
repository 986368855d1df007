using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Estimation;
using Attitude.Tests.Smoothing;

namespace Attitude.Tests.Estimation;

/// <summary>An estimator's run over a log with a reference.</summary>
internal sealed class Trial
{
    private readonly List<(double Time, double Error, EstimateFlags Flags)> _rows = [];

    public Trial(SyntheticLog log, EstimatorKind kind = EstimatorKind.Precise)
        : this(log.Samples(), kind)
    {
    }

    public Trial(IEnumerable<LogSample> samples, EstimatorKind kind = EstimatorKind.Precise)
    {
        Estimator estimator = Estimators.Create(kind);
        foreach (LogSample sample in samples)
        {
            sample.Feed(estimator);
            if (sample.HasReference)
            {
                _rows.Add((sample.Time, TiltScore.Between(estimator.Roll, estimator.Pitch, sample.RefRoll, sample.RefPitch), estimator.Flags));
            }
        }

        estimator.ReadState(State);
    }

    /// <summary>The state after the last sample.</summary>
    public EstimatorState State { get; } = new();

    /// <summary>The worst error that no flag warned of, in degrees.</summary>
    public double WorstUnflagged => _rows.Where(row => row.Flags == EstimateFlags.None).Max(row => row.Error);

    public double Rms(double from = 0) => Math.Sqrt(_rows.Where(row => row.Time >= from).Average(row => row.Error * row.Error));

    public double Worst(double from = 0) => _rows.Where(row => row.Time >= from).Max(row => row.Error);

    /// <summary>Every flag that was raised in a span of time.</summary>
    public EstimateFlags Flags(double from, double to = double.MaxValue) =>
        _rows.Where(row => row.Time >= from && row.Time < to).Select(row => row.Flags).Aggregate((all, flags) => all | flags);
}
