using System;
using Attitude.Estimation.Precise;
using Attitude.Settings;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation
{
    /// <summary>
    /// An error-state Kalman filter that tells acceleration from tilt. It follows the gyro and sums the sideways acceleration into a
    /// velocity, which a tilt error makes creep. How far it trusts each of these is a fitted function of the motion.
    /// </summary>
    public sealed class PreciseEstimator : Estimator
    {
        internal readonly Strapdown Strapdown = new Strapdown();
        internal readonly Corrector Corrector;

        private readonly Quaternion _predicted = new Quaternion();

        // The attitude that the angles stand for: the strapdown's own, or the predicted one.
        private Quaternion _shown;

        /// <summary>An estimator that knows nothing about its gyro yet.</summary>
        public PreciseEstimator()
            : this(FittedNumbers.Table)
        {
        }

        /// <summary>The same with other numbers, as they are being fitted.</summary>
        internal PreciseEstimator(short[] table)
        {
            Corrector = new Corrector(Strapdown, this, table);
            _shown = Strapdown.Attitude;
        }

        /// <inheritdoc/>
        public override bool HasYaw => true;

        /// <inheritdoc/>
        public override void SetPeriod(float seconds) => Strapdown.Period = seconds;

        /// <inheritdoc/>
        public override void SetTemperature(float celsius) => Corrector.Watch.Temperature = celsius;

        /// <inheritdoc/>
        public override void LoseLock() => Corrector.LoseLock();

        /// <inheritdoc/>
        public override void ZeroYaw() => Strapdown.Heading.SetYaw(_shown, 0f);

        /// <inheritdoc/>
        public override void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            if (!Strapdown.Advance(ax, ay, az, gx, gy, gz))
            {
                Corrector.LoseLock();
                return;
            }

            Corrector.Work();
            Quaternion q = PredictionSeconds == 0f ? Strapdown.Attitude : Predict();
            _shown = q;

            // Half of the up vector's y and z.
            float w = q.W, x = q.X, y = q.Y, z = q.Z;
            float upY = (y * z) + (w * x);
            float upZ = 0.5f - (x * x) - (y * y);
            Pitch = (float)Math.Atan2((w * y) - (x * z), Math.Sqrt((upY * upY) + (upZ * upZ))) * Radian;
            float roll = (float)Math.Atan2(upY, upZ) * Radian;
            Roll = roll > -180f ? roll : 180f;
        }

        /// <inheritdoc/>
        public override void ReadState(EstimatorState state)
        {
            Read(state, StateFields.Yaw | StateFields.Quaternion | StateFields.Linear | StateFields.Rates | StateFields.Uncertainty);
            state.BiasX = Strapdown.BiasX;
            state.BiasY = Strapdown.BiasY;
            state.BiasZ = Strapdown.BiasZ;
        }

        /// <inheritdoc/>
        public override void Read(EstimatorState state, StateFields fields)
        {
            if ((fields & StateFields.Yaw) != 0)
            {
                state.Yaw = Strapdown.Heading.Yaw(_shown);
                if (fields == StateFields.Yaw)
                {
                    return;
                }
            }

            Strapdown strapdown = Strapdown;
            if ((fields & StateFields.Quaternion) != 0)
            {
                strapdown.Heading.Read(_shown, state);
            }

            if ((fields & StateFields.Linear) != 0)
            {
                state.UpX = strapdown.Attitude.UpX;
                state.UpY = strapdown.Attitude.UpY;
                state.UpZ = strapdown.Attitude.UpZ;
            }

            if ((fields & StateFields.Rates) != 0)
            {
                state.RateX = strapdown.RateX * Radian;
                state.RateY = strapdown.RateY * Radian;
                state.RateZ = strapdown.RateZ * Radian;
            }

            if ((fields & StateFields.Uncertainty) != 0)
            {
                state.Uncertainty = Deviation(Corrector.TiltVariance);
            }
        }

        /// <summary>Starts from a bias, in °/s in the body frame, that was measured earlier at this temperature. Call it before the first sample.</summary>
        internal void StartFrom(float biasX, float biasY, float biasZ, float celsius)
        {
            Corrector.StartGyro(biasX, biasY, biasZ);
            Corrector.Watch.StoredTemperature = celsius;
        }

        // Turns on at the present rates.
        private Quaternion Predict()
        {
            float t = PredictionSeconds;
            _predicted.Turn(Strapdown.Attitude, Strapdown.RateX * t, Strapdown.RateY * t, Strapdown.RateZ * t);
            return _predicted;
        }
    }
}
