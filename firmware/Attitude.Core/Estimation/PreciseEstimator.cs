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

            state.SetUp(Roll * Degree, Pitch * Degree);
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
            Strapdown strapdown = _strapdown;
            float seconds = (0.5f * strapdown.Period) + ahead, angleSquared = strapdown.RateSquared * seconds * seconds;
            float wx = strapdown.RateX, wy = strapdown.RateY, wz = strapdown.RateZ, ux = strapdown.Zx, uy = strapdown.Zy, uz = strapdown.Zz;
            float x = (uy * wz) - (uz * wy), y = (uz * wx) - (ux * wz), z = (ux * wy) - (uy * wx);
            if (angleSquared > Strapdown.SmallTurn * Strapdown.SmallTurn)
            {
                // Cayley's turn, as in Strapdown: u ← u + 2k (u × ω + k (u × ω) × ω) / (1 + k²ω²), with k = tan(angle / 2) / |ω|
                float k = seconds * (0.5f + (angleSquared * (1f / 24f)));
                seconds = 2f * k / (1f + (k * k * strapdown.RateSquared));
                k *= seconds;
                ux += k * ((y * wz) - (z * wy));
                uy += k * ((z * wx) - (x * wz));
                uz += k * ((x * wy) - (y * wx));
            }

            // u ← u + t (u × ω)
            uy += seconds * y;
            uz += seconds * z;
            Pitch = (float)Math.Atan2(-ux - (seconds * x), Math.Sqrt((uy * uy) + (uz * uz))) * Radian;
            float roll = (float)Math.Atan2(uy, uz) * Radian;
            Roll = roll > -180f ? roll : 180f;
        }
    }
}
