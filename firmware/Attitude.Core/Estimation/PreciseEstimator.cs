using System;
using Attitude.Estimation.Precise;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation
{
    /// <summary>
    /// An error-state Kalman filter that tells acceleration from tilt. It follows the gyro, sums the sideways acceleration into a
    /// velocity, and corrects the tilt, the gyro's bias and its gain from the way in which that velocity creeps.
    /// </summary>
    public sealed class PreciseEstimator : Estimator
    {
        private readonly Strapdown _strapdown = new Strapdown();
        private readonly Corrector _corrector;

        /// <summary>An estimator that knows nothing about its gyro yet.</summary>
        public PreciseEstimator()
        {
            _corrector = new Corrector(_strapdown, this);
        }

        /// <inheritdoc/>
        public override void SetPeriod(float seconds) => _strapdown.SetPeriod(seconds);

        /// <inheritdoc/>
        public override void LoseLock() => _corrector.LoseLock();

        /// <inheritdoc/>
        public override void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            if (_strapdown.Advance(ax, ay, az, gx, gy, gz))
            {
                _corrector.Work();
                SetAngles(PredictionSeconds);
            }
            else
            {
                _corrector.LoseLock();
            }
        }

        /// <inheritdoc/>
        public override void ReadState(EstimatorState state)
        {
            float roll = Roll, pitch = Pitch;
            if (PredictionSeconds != 0f)
            {
                SetAngles(0f);
            }

            float cosPitch = (float)Math.Cos(Pitch * Degree);
            state.UpX = -(float)Math.Sin(Pitch * Degree);
            state.UpY = (float)Math.Sin(Roll * Degree) * cosPitch;
            state.UpZ = (float)Math.Cos(Roll * Degree) * cosPitch;
            Roll = roll;
            Pitch = pitch;

            Strapdown strapdown = _strapdown;
            state.RateX = strapdown.RateX * Radian;
            state.RateY = strapdown.RateY * Radian;
            state.RateZ = strapdown.RateZ * Radian;
            state.BiasX = strapdown.BiasX;
            state.BiasY = strapdown.BiasY;
            state.BiasZ = strapdown.BiasZ;
            state.Uncertainty = (float)Math.Sqrt(_corrector.TiltVariance) * Radian;
        }

        // Carries up from the middle of the latest sample to its end, and on by a number of seconds.
        private void SetAngles(float ahead)
        {
            // Cayley's turn as in Strapdown, with h = tan(angle / 2) · axis and any length: u (1 + h²) / 2 + u × h + (u × h) × h
            Strapdown strapdown = _strapdown;
            float rateSquared = strapdown.RateSquared, k = (0.25f * strapdown.Period) + (0.5f * ahead);
            k += rateSquared * k * k * k * (1f / 3f);
            float hx = strapdown.RateX * k, hy = strapdown.RateY * k, hz = strapdown.RateZ * k;
            float ux = strapdown.Zx, uy = strapdown.Zy, uz = strapdown.Zz;
            float x = (uy * hz) - (uz * hy), y = (uz * hx) - (ux * hz), z = (ux * hy) - (uy * hx);
            k = 0.5f + (0.5f * rateSquared * k * k);
            uy = (uy * k) + y + (z * hx) - (x * hz);
            uz = (uz * k) + z + (x * hy) - (y * hx);
            Pitch = (float)Math.Atan2((z * hy) - (y * hz) - x - (ux * k), Math.Sqrt((uy * uy) + (uz * uz))) * Radian;
            float roll = (float)Math.Atan2(uy, uz) * Radian;
            Roll = roll > -180f ? roll : 180f;
        }
    }
}
