using System;
using Attitude.Filters;

namespace Attitude.Estimation
{
    /// <summary>
    /// One <see cref="AngleBiasFilter"/> for roll and one for pitch. It follows the accelerometer within about half a second,
    /// so linear acceleration reads as tilt.
    /// </summary>
    public sealed class ClassicEstimator : Estimator
    {
        private const float Degrees = (float)(180 / Math.PI);
        private const float Radians = (float)(Math.PI / 180);

        // An MPU6050 may start with a bias of up to ±20°/s.
        private const float FirstBiasVariance = 10f * 10f;

        // Within 3° of pitch ±90° roll means little, and its rate is bounded as if the pitch were 87°.
        private const float SmallestCosPitch = 0.05f;

        // The innovation, averaged over 0.1 s, tells how far the filter is from gravity.
        private const float DisagreementSeconds = 0.1f;
        private const float SettledDegrees = 0.4f;
        private const float AcceleratingDegrees = 5f;

        // Settling ends once the filter has agreed with gravity for a while, or has had the time to.
        private const float AgreeingSeconds = 0.6f;
        private const float LongestSettlingSeconds = 2.5f;

        private readonly AngleBiasFilter _roll;
        private readonly AngleBiasFilter _pitch;
        private float _dt, _smoothing;
        private float _biasX, _biasY, _biasZ;
        private float _rateX, _rateY, _rateZ;
        private float _rollOffset, _pitchOffset;
        private float _settlingLeft, _agreeingLeft;
        private bool _locked;

        /// <summary>An estimator with the default constants.</summary>
        public ClassicEstimator()
            : this(AngleBiasFilter.DefaultQAngle, AngleBiasFilter.DefaultQGyro, AngleBiasFilter.DefaultRAngle)
        {
        }

        /// <summary>An estimator with other constants; see <see cref="AngleBiasFilter"/>.</summary>
        public ClassicEstimator(float qAngle, float qGyro, float rAngle)
        {
            _roll = new AngleBiasFilter(qAngle, qGyro, rAngle) { BiasVariance = FirstBiasVariance };
            _pitch = new AngleBiasFilter(qAngle, qGyro, rAngle) { BiasVariance = FirstBiasVariance };
            SetPeriod(AngleBiasFilter.DefaultDt);
        }

        /// <inheritdoc/>
        public override void SetPeriod(float seconds)
        {
            _dt = seconds;
            _smoothing = seconds / (seconds + DisagreementSeconds);
            _roll.SetPeriod(seconds);
            _pitch.SetPeriod(seconds);
        }

        /// <inheritdoc/>
        public override void LoseLock() => _locked = false;

        /// <inheritdoc/>
        public override void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            AngleBiasFilter rollFilter = _roll, pitchFilter = _pitch;
            float measuredRoll = (float)Math.Atan2(ay, az) * Degrees;
            float measuredPitch = (float)Math.Atan2(-ax, Math.Sqrt((ay * ay) + (az * az))) * Degrees;
            _rateX = gx -= _biasX;
            _rateY = gy -= _biasY;
            _rateZ = gz -= _biasZ;
            if (!_locked)
            {
                Restart(measuredRoll, measuredPitch);
                return;
            }

            float roll = rollFilter.Angle, pitch = pitchFilter.Angle;
            float sinRoll = (float)Math.Sin(roll * Radians), cosRoll = (float)Math.Cos(roll * Radians);
            float sinPitch = (float)Math.Sin(pitch * Radians), cosPitch = (float)Math.Cos(pitch * Radians);

            // roll' = gx + (gy sin roll + gz cos roll) tan pitch;  pitch' = gy cos roll − gz sin roll
            float rollRate = gx + (((gy * sinRoll) + (gz * cosRoll)) * sinPitch / (cosPitch < SmallestCosPitch ? SmallestCosPitch : cosPitch));
            float pitchRate = (gy * cosRoll) - (gz * sinRoll);

            // a ← a + (w − b)·dt, with b already taken off above
            rollFilter.Angle = roll += rollRate * _dt;
            pitchFilter.Angle = pitch += pitchRate * _dt;

            float rollError = measuredRoll - roll;
            float pitchError = measuredPitch - pitch;
            if (rollError * rollError > 90f * 90f)
            {
                // (roll + 180°, ±180° − pitch) is the same direction, and across a pole it is the nearer way to write it.
                rollError = Wrap(rollError);
                float otherRollError = Wrap(rollError + 180f);
                float otherPitchError = (pitch < 0f ? -180f : 180f) - measuredPitch - pitch;
                float weight = cosPitch * cosPitch;
                if ((otherRollError * otherRollError * weight) + (otherPitchError * otherPitchError)
                    < (rollError * rollError * weight) + (pitchError * pitchError))
                {
                    rollError = otherRollError;
                    pitchError = otherPitchError;
                }
            }

            rollFilter.Correct(rollError);
            pitchFilter.Correct(pitchError);

            // A bias belongs to a gyro axis, not to an angle, so what the filters have learned moves to the body axes.
            float rollBias = rollFilter.Bias * cosPitch, pitchBias = pitchFilter.Bias;
            rollFilter.Bias = pitchFilter.Bias = 0f;
            _biasX += rollBias * cosPitch;
            rollBias *= sinPitch;
            _biasY += (rollBias * sinRoll) + (pitchBias * cosRoll);
            _biasZ += (rollBias * cosRoll) - (pitchBias * sinRoll);

            Roll = roll = rollFilter.Angle;
            Pitch = pitch = pitchFilter.Angle;
            if (roll * roll >= 180f * 180f || pitch * pitch > 90f * 90f)
            {
                Normalise();
                rollFilter.Angle = Roll;
                pitchFilter.Angle = Pitch;
            }

            if (PredictionSeconds != 0f)
            {
                Roll += rollRate * PredictionSeconds;
                Pitch += pitchRate * PredictionSeconds;
                Normalise();
            }

            float rollOffset = _rollOffset += _smoothing * ((rollError * cosPitch) - _rollOffset);
            float pitchOffset = _pitchOffset += _smoothing * (pitchError - _pitchOffset);
            float disagreement = (rollOffset * rollOffset) + (pitchOffset * pitchOffset);
            Flags = disagreement < AcceleratingDegrees * AcceleratingDegrees ? EstimateFlags.None : EstimateFlags.Accelerating;
            if (_settlingLeft > 0f)
            {
                Settle(disagreement);
            }
        }

        /// <inheritdoc/>
        public override void ReadState(EstimatorState state)
        {
            float roll = _roll.Angle * Radians, pitch = _pitch.Angle * Radians;
            float cosPitch = (float)Math.Cos(pitch);
            state.UpX = -(float)Math.Sin(pitch);
            state.UpY = (float)Math.Sin(roll) * cosPitch;
            state.UpZ = (float)Math.Cos(roll) * cosPitch;
            state.RateX = _rateX;
            state.RateY = _rateY;
            state.RateZ = _rateZ;
            state.BiasX = _biasX;
            state.BiasY = _biasY;
            state.BiasZ = _biasZ;
            state.Uncertainty = (float)Math.Sqrt((_roll.AngleVariance * cosPitch * cosPitch) + _pitch.AngleVariance);
        }

        // Brings an angle into (-180, 180].
        private static float Wrap(float degrees)
        {
            degrees %= 360f;
            return degrees > 180f ? degrees - 360f : degrees <= -180f ? degrees + 360f : degrees;
        }

        // Brings Roll and Pitch into their ranges without changing the direction that they stand for.
        private void Normalise()
        {
            float pitch = Wrap(Pitch);
            bool overPole = pitch * pitch > 90f * 90f;
            Pitch = overPole ? (pitch < 0f ? -180f : 180f) - pitch : pitch;
            Roll = Wrap(overPole ? Roll + 180f : Roll);
        }

        private void Restart(float roll, float pitch)
        {
            Roll = roll;
            Pitch = pitch;
            Normalise();
            _roll.Restart(Roll);
            _pitch.Restart(Pitch);
            _rollOffset = _pitchOffset = 0f;
            _settlingLeft = LongestSettlingSeconds;
            _agreeingLeft = AgreeingSeconds;
            Flags = EstimateFlags.Settling;
            _locked = true;
        }

        private void Settle(float disagreement)
        {
            _agreeingLeft = disagreement < SettledDegrees * SettledDegrees ? _agreeingLeft - _dt : AgreeingSeconds;
            _settlingLeft = _agreeingLeft > 0f ? _settlingLeft - _dt : 0f;
            Flags |= EstimateFlags.Settling;
        }
    }
}
