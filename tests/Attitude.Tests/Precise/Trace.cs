using Attitude.Estimation;

namespace Attitude.Tests.Precise;

/// <summary>The estimator after one sample. Errors and uncertainty are in degrees, or °/s.</summary>
internal readonly record struct TracePoint(double Time, double Error, double BiasError, double Uncertainty, EstimateFlags Flags);

/// <summary>What the estimator made of a motion, or of a stretch of it.</summary>
internal sealed class Trace(List<TracePoint> points)
{
    public List<TracePoint> Points => points;

    public double Rms => Math.Sqrt(points.Average(p => p.Error * p.Error));

    public double Worst => points.Max(p => p.Error);

    public double WorstTrusted => points.Max(p => p.Flags == EstimateFlags.None ? p.Error : 0);

    public double TrustedShare => points.Average(p => p.Flags == EstimateFlags.None ? 1.0 : 0);

    /// <summary>The time from the first sample to the last flagged one, in seconds.</summary>
    public double SecondsToTrust => SecondsUntilNo(p => p.Flags != EstimateFlags.None);

    public double WorstBias => points.Max(p => p.BiasError);

    public static Trace Of(Rig rig) => Of(rig.Samples());

    public static Trace Of(IEnumerable<RigSample> samples) => new([.. Follow(samples)]);

    public static IEnumerable<TracePoint> Follow(IEnumerable<RigSample> samples)
    {
        var estimator = new PreciseEstimator();
        var state = new EstimatorState();
        foreach (var sample in samples)
        {
            Feed(estimator, sample);
            estimator.ReadState(state);
            double error = Vec.Up(estimator.Roll, estimator.Pitch).DegreesTo(sample.Up);
            double biasError = (new Vec(state.BiasX, state.BiasY, state.BiasZ) - sample.Bias).Length;
            yield return new(sample.Time, error, biasError, state.Uncertainty, estimator.Flags);
        }
    }

    public static void Feed(Estimator estimator, RigSample sample)
    {
        if (sample.LosesLock)
        {
            estimator.LoseLock();
        }

        var (a, g) = (sample.Accel, sample.Gyro);
        estimator.SetPeriod(sample.Period);
        estimator.Update((float)a.X, (float)a.Y, (float)a.Z, (float)g.X, (float)g.Y, (float)g.Z);
    }

    public Trace From(double start, double seconds = double.PositiveInfinity) => new(points.FindAll(p => p.Time >= start && p.Time <= start + seconds));

    /// <summary>The time from the first sample to the last one that is over <paramref name="degrees"/> off, in seconds.</summary>
    public double SecondsToWithin(double degrees) => SecondsUntilNo(p => !(p.Error <= degrees));

    private double SecondsUntilNo(Predicate<TracePoint> bad) => points.FindLastIndex(bad) is >= 0 and int last ? points[last].Time - points[0].Time : 0;
}
