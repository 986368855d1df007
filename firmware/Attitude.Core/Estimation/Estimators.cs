using Attitude.Sensor;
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
                ? CreatePrecise(settings)
                : new ClassicEstimator(settings.QAngle, settings.QGyro, settings.RAngle);
            estimator.PredictionSeconds = settings.PredictionMs / 1000f;
            return estimator;
        }

        private static PreciseEstimator CreatePrecise(FirmwareSettings settings)
        {
            var estimator = new PreciseEstimator();
            float x = settings.GyroBiasX, y = settings.GyroBiasY, z = settings.GyroBiasZ;
            if (x != 0f || y != 0f || z != 0f)
            {
                // The bias is stored on the sensor's axes.
                double[] r = BodyTransform.Rotation(settings);
                estimator.StartFrom(
                    (float)((r[0] * x) + (r[1] * y) + (r[2] * z)),
                    (float)((r[3] * x) + (r[4] * y) + (r[5] * z)),
                    (float)((r[6] * x) + (r[7] * y) + (r[8] * z)),
                    settings.GyroBiasTemperature);
            }

            return estimator;
        }
    }
}
