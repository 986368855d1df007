using System.Numerics;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Analysis.Replay;

/// <summary>A sample and what an estimator made of it: angles in degrees, and the gyro's bias in °/s.</summary>
internal readonly record struct ReplayedSample(LogSample Sample, float Roll, float Pitch, Vector3 Bias, EstimateFlags Flags)
{
    /// <summary>Runs the firmware's estimator over the samples as they come.</summary>
    public static IEnumerable<ReplayedSample> Filter(IEnumerable<LogSample> samples, FirmwareSettings settings)
    {
        Estimator estimator = Estimators.Create(settings);
        var state = new EstimatorState();
        foreach (LogSample sample in samples)
        {
            yield return Of(sample, SmoothedSample.Forward(sample, estimator, state));
        }
    }

    /// <summary>Runs it forward and back over all the samples. <paramref name="progress"/> is told the share done, from 0 to 1.</summary>
    public static IEnumerable<ReplayedSample> Smooth(IReadOnlyList<LogSample> samples, FirmwareSettings settings, Action<double> progress) =>
        Smoother.Smooth(samples, settings.Estimator, settings.QAngle, settings.QGyro, settings.RAngle, progress)
            .Select((result, i) => Of(samples[i], result));

    private static ReplayedSample Of(LogSample sample, SmoothedSample result) =>
        new(sample, result.Roll, result.Pitch, new(result.BiasX, result.BiasY, result.BiasZ), result.Flags);
}
