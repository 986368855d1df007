using System;
using Attitude.Filters;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Classic
{
    /// <summary>
    /// The two-state Kalman filter, written out once for roll and once for pitch. Its states are an angle a and the gyro's bias b.
    /// Each sample brings a rate w from the gyro and an angle z from the accelerometer.
    /// <code>
    /// 1. Predict         a ← a + (w − b)·dt
    /// 2. Grow less sure  P ← F P Fᵀ + Q
    /// 3. Weigh           K = (P00, P01) / (P00 + R)
    /// 4. Correct         y = z − a;  a ← a + K0·y;  b ← b + K1·y
    /// 5. Grow surer      P ← (I − K H) P
    /// </code>
    /// No reading enters steps 2, 3 and 5, so roll and pitch share them: they are <see cref="AngleBiasGains.Step"/>.
    /// </summary>
    internal sealed class RollPitchFilter
    {
        /// <summary>P and K.</summary>
        public readonly AngleBiasGains Gains;

        /// <summary>The angles a, in degrees.</summary>
        public float Roll, Pitch;

        /// <summary>The bias b, in °/s. It belongs to the gyro and not to an angle, so it is kept on the body's axes.</summary>
        public float BiasX, BiasY, BiasZ;

        /// <summary>The latest w − b, in °/s: on the body's axes, and as rates of the angles.</summary>
        public float RateX, RateY, RateZ, RollRate, PitchRate;

        /// <summary>The latest innovations y, in degrees of tilt.</summary>
        public float RollInnovation, PitchInnovation;

        /// <summary>The unit vector that pointed up before the latest sample.</summary>
        public float UpX, UpY, UpZ;

        /// <summary>While this is false, the next sample starts the angles afresh from the accelerometer.</summary>
        public bool Locked;

        // Within 3° of pitch ±90° roll means little, and its rate is bounded as if the pitch were 87°.
        private const float SmallestCosPitch = 0.05f;

        public RollPitchFilter(AngleBiasGains gains) => Gains = gains;

        /// <summary>Takes one sample: acceleration in g, and rates in °/s.</summary>
        public void Update(float ax, float ay, float az, float gx, float gy, float gz)
        {
            // z: the angles at which the accelerometer sees gravity
            float measuredRoll = (float)Math.Atan2(ay, az) * Radian;
            float measuredPitch = (float)Math.Atan2(ax, Math.Sqrt((ay * ay) + (az * az))) * -Radian;

            // w − b
            RateX = gx - BiasX;
            RateY = gy - BiasY;
            RateZ = gz - BiasZ;
            if (!Locked)
            {
                Start(measuredRoll, measuredPitch);
                return;
            }

            double rollRadians = Roll * Degree;
            double pitchRadians = Pitch * Degree;
            float sinRoll = (float)Math.Sin(rollRadians);
            float cosRoll = (float)Math.Cos(rollRadians);
            float sinPitch = (float)Math.Sin(pitchRadians);
            float cosPitch = (float)Math.Cos(pitchRadians);
            UpX = -sinPitch;
            UpY = sinRoll * cosPitch;
            UpZ = cosRoll * cosPitch;

            float boundedCosPitch = cosPitch;
            if (cosPitch < SmallestCosPitch)
            {
                // Here noise in ay and az would only ever pull the pitch away from the pole, so it is measured with a sign.
                boundedCosPitch = SmallestCosPitch;
                measuredPitch = (float)Math.Atan2(ax, (ay * sinRoll) + (az * cosRoll)) * -Radian;
                measuredRoll += Angles.IsPastPole(measuredPitch) ? 180f : 0f;
            }

            // roll' = wx + (wy sin roll + wz cos roll) tan pitch;  pitch' = wy cos roll − wz sin roll
            RollRate = RateX + (((RateY * sinRoll) + (RateZ * cosRoll)) * sinPitch / boundedCosPitch);
            PitchRate = (RateY * cosRoll) - (RateZ * sinRoll);

            // 1. a ← a + (w − b)·dt
            AngleBiasGains gains = Gains;
            float roll = Roll + (RollRate * gains.Dt);
            float pitch = Pitch + (PitchRate * gains.Dt);

            // 2, 3 and 5, until K has stopped changing
            if (!gains.Settled)
            {
                gains.Step();
            }

            // 4. y = z − a
            float rollError = measuredRoll - roll;
            float pitchError = measuredPitch - pitch;
            if (rollError * rollError > 90f * 90f)
            {
                TakeShortestWay(ref rollError, ref pitchError, pitch, cosPitch);
            }

            // a ← a + K0·y
            Roll = roll + (gains.Angle * rollError);
            Pitch = pitch + (gains.Angle * pitchError);

            // b ← b + K1·y, turned from the angles' axes to the body's
            RollInnovation = rollError * cosPitch;
            PitchInnovation = pitchError;
            float rollBias = gains.Bias * RollInnovation;
            float pitchBias = gains.Bias * pitchError;
            BiasX += rollBias * cosPitch;
            BiasY += (rollBias * sinPitch * sinRoll) + (pitchBias * cosRoll);
            BiasZ += (rollBias * sinPitch * cosRoll) - (pitchBias * sinRoll);

            if (Roll * Roll >= 180f * 180f || Pitch * Pitch > 90f * 90f)
            {
                BringIntoRange();
            }
        }

        // Wraps the roll's innovation. (roll + 180°, ±180° − pitch) is the same direction, and across a pole it is the nearer one.
        private static void TakeShortestWay(ref float rollError, ref float pitchError, float pitch, float cosPitch)
        {
            rollError = Angles.Wrap(rollError);
            float otherRollError = Angles.Wrap(rollError + 180f);
            float otherPitchError = (pitch < 0f ? -180f : 180f) - pitchError - (2f * pitch);
            float rollSaved = ((rollError * rollError) - (otherRollError * otherRollError)) * cosPitch * cosPitch;
            float pitchAdded = (otherPitchError * otherPitchError) - (pitchError * pitchError);
            if (cosPitch >= SmallestCosPitch && rollSaved > pitchAdded)
            {
                rollError = otherRollError;
                pitchError = otherPitchError;
            }
        }

        // What has been learned of the bias is kept.
        private void Start(float roll, float pitch)
        {
            Roll = roll;
            Pitch = pitch;
            BringIntoRange();
            RollRate = 0f;
            PitchRate = 0f;
            Gains.ForgetAngle();
            Locked = true;
        }

        private void BringIntoRange()
        {
            // Past a pole the pitch falls again.
            if (Angles.IsPastPole(Pitch))
            {
                PitchRate = -PitchRate;
            }

            Angles.Normalise(ref Roll, ref Pitch);
        }
    }
}
