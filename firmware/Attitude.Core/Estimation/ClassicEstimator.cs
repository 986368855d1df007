using System;
using Attitude.Estimation.Classic;
using Attitude.Filters;
using Attitude.Settings;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation
{
    /// <summary>
    /// A two-state Kalman filter for roll and another for pitch. It follows the accelerometer within about half a second, so linear
    /// acceleration reads as tilt.
    /// </summary>
    /// <remarks>The filter itself, with its equations, is <see cref="RollPitchFilter"/>. The flags come from <see cref="TrustMonitor"/>.</remarks>
    public sealed class ClassicEstimator : Estimator
    {
        // An MPU6050 may start with a bias of up to ±20°/s.
        internal const float FirstBiasVariance = 10f * 10f;

        private readonly RollPitchFilter _filter;
        private readonly TrustMonitor _monitor;

        /// <summary>An estimator with the default constants.</summary>
        public ClassicEstimator()
            : this(AngleBiasFilter.DefaultQAngle, AngleBiasFilter.DefaultQGyro, AngleBiasFilter.DefaultRAngle)
        {
        }

        /// <summary>An estimator with other constants; see <see cref="AngleBiasFilter"/>.</summary>
        public ClassicEstimator(float qAngle, float qGyro, float rAngle)
        {
            var gains = new AngleBiasGains(qAngle, qGyro, rAngle) { P11 = FirstBiasVariance };
            _filter = new RollPitchFilter(gains);
            _monitor = new TrustMonitor(_filter);
        }

        /// <inheritdoc/>
        public override void SetPeriod(float seconds) => _filter.Gains.SetPeriod(seconds);

        /// <inheritdoc/>
        public override void LoseLock() => _filter.Locked = false;

        /// <inheritdoc/>
        public override void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            RollPitchFilter filter = _filter;
            bool wasLocked = filter.Locked;
            filter.Update(ax, ay, az, gx, gy, gz);
            if (wasLocked)
            {
                _monitor.Update();
            }
            else
            {
                _monitor.Restart();
            }

            Flags = _monitor.Flags;
            Roll = filter.Roll;
            Pitch = filter.Pitch;
            if (PredictionSeconds != 0f)
            {
                Roll += filter.RollRate * PredictionSeconds;
                Pitch += filter.PitchRate * PredictionSeconds;
                Angles.Normalise(ref Roll, ref Pitch);
            }
        }

        /// <inheritdoc/>
        public override void ReadState(EstimatorState state)
        {
            Read(state, StateFields.Linear | StateFields.Rates | StateFields.Uncertainty);
            state.BiasX = _filter.BiasX;
            state.BiasY = _filter.BiasY;
            state.BiasZ = _filter.BiasZ;
        }

        /// <inheritdoc/>
        public override void Read(EstimatorState state, StateFields fields)
        {
            if ((fields & StateFields.Linear) != 0)
            {
                double roll = _filter.Roll * Degree;
                double pitch = _filter.Pitch * Degree;
                double cosPitch = Math.Cos(pitch);
                state.UpX = -(float)Math.Sin(pitch);
                state.UpY = (float)(Math.Sin(roll) * cosPitch);
                state.UpZ = (float)(Math.Cos(roll) * cosPitch);
            }

            if ((fields & StateFields.Rates) != 0)
            {
                state.RateX = _filter.RateX;
                state.RateY = _filter.RateY;
                state.RateZ = _filter.RateZ;
            }

            if ((fields & StateFields.Uncertainty) != 0)
            {
                state.Uncertainty = Deviation(_monitor.Variance * (Degree * Degree));
            }
        }
    }
}
