using Attitude.Settings;

namespace Attitude.Estimation
{
    /// <summary>Makes estimators.</summary>
    public static class Estimators
    {
        /// <summary>An estimator with its default constants.</summary>
        public static Estimator Create(EstimatorKind kind) => Create(new FirmwareSettings { Estimator = kind });

        /// <summary>The estimator that <paramref name="settings"/> describe.</summary>
        public static Estimator Create(FirmwareSettings settings)
        {
            Estimator estimator = settings.Estimator == EstimatorKind.Precise
                ? new PreciseEstimator()
                : new ClassicEstimator(settings.QAngle, settings.QGyro, settings.RAngle);
            estimator.PredictionSeconds = settings.PredictionMs / 1000f;
            return estimator;
        }
    }
}
