using System.Numerics;
using Attitude.Analysis;
using Attitude.Analysis.Logs;

namespace Attitude.Benchmarks.Fit;

/// <summary>A log that the fit learns from.</summary>
/// <param name="Period">The time that each row covers, in s.</param>
/// <param name="HasTrueRates">Whether its gyro is good enough to judge the heading by.</param>
internal sealed record TrainingLog(TrainingLog.Row[] Rows, float Period, bool HasTrueRates)
{
    /// <summary>The gyro of a log that starts at rest has its bias measured over this long, in s.</summary>
    private const double RestSeconds = 2;

    /// <summary>Whether it was made without a sensor's noise.</summary>
    public bool IsIdeal { get; init; }

    /// <summary>Whether it is given faults often, because it never travels and so lets them be told from motion.</summary>
    public bool IsFaultProne { get; init; }

    /// <param name="samples">Evenly spaced samples.</param>
    /// <param name="hasTrueRates">Whether the log starts at rest and has a good gyro, whose bias is then taken out.</param>
    public static TrainingLog Of(List<LogSample> samples, bool hasTrueRates)
    {
        static Vector3 Rate(LogSample sample) => new(sample.Gx, sample.Gy, sample.Gz);

        Vector3[] resting = [.. samples.TakeWhile(sample => sample.Time - samples[0].Time < RestSeconds).Select(Rate)];
        Vector3 bias = hasTrueRates ? resting.Aggregate(Vector3.Add) / resting.Length : default;
        Row RowOf(LogSample sample)
        {
            var (x, y, z) = TiltScore.Up(sample.RefRoll, sample.RefPitch);
            return new(new(sample.Ax, sample.Ay, sample.Az), Rate(sample) - bias, new((float)x, (float)y, (float)z), sample.BreaksLock);
        }

        return new([.. samples.Select(RowOf)], samples.Average(sample => sample.Period), hasTrueRates);
    }

    /// <summary>A sample in g and °/s, and the true up direction at its end, or NaN.</summary>
    internal readonly record struct Row(Vector3 Accel, Vector3 Rate, Vector3 Up, bool BreaksLock = false);
}
