using Attitude.Analysis.Logs;
using Attitude.Estimation;
using Attitude.Filters;

namespace Attitude.Analysis.Smoothing;

/// <summary>Estimates each sample's angles from the whole log, the samples after it included.</summary>
internal static class Smoother
{
    /// <summary>The most samples that are smoothed at once: over 27 hours at 100 Hz.</summary>
    public const int MaxSamples = 10_000_000;

    private const double ProgressStep = 0.005;

    /// <summary>Gives one result per sample.</summary>
    /// <param name="qAngle">With <paramref name="qGyro"/> and <paramref name="rAngle"/>, the constants of the classic estimator.</param>
    /// <param name="progress">Is told the share of the work that is done, from 0 to 1, some 200 times at most.</param>
    public static SmoothedSample[] Smooth(
        IReadOnlyList<LogSample> samples,
        EstimatorKind kind,
        float qAngle = AngleBiasFilter.DefaultQAngle,
        float qGyro = AngleBiasFilter.DefaultQGyro,
        float rAngle = AngleBiasFilter.DefaultRAngle,
        Action<double>? progress = null)
    {
        if (samples.Count > MaxSamples)
        {
            throw new BadInputException($"Smoothing takes at most {MaxSamples:N0} samples. Split the log, or replay it without --smooth.");
        }

        double reported = 0;
        void Report(double share)
        {
            if (share >= reported + ProgressStep && share < 1)
            {
                reported = share;
                progress?.Invoke(share);
            }
        }

        SmoothedSample[] results = kind == EstimatorKind.Classic
            ? new ClassicSmoother(qAngle, qGyro, rAngle).Smooth(samples, Report)
            : throw new BadInputException("Only the classic estimator can be smoothed so far.");
        progress?.Invoke(1);
        return results;
    }
}
