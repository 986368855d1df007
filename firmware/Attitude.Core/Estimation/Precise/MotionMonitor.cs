using System;
using static Attitude.Estimation.Precise.Units;
using static Attitude.Estimation.Precise.Vectors;

namespace Attitude.Estimation.Precise
{
    /// <summary>Takes the measures of the motion from each step. All but the age are squares.</summary>
    internal sealed class MotionMonitor
    {
        /// <summary>The sideways force about its slow mean; that slow mean; and the same, to be averaged for long. In g².</summary>
        public const int Sway = 0, Push = 1, LongPush = 2;

        /// <summary>How far the slow upward force is under gravity, and over it; the force's length against the last, and its long mean. In g².</summary>
        public const int Sag = 3, Lift = 4, Heave = 5, Stretch = 6;

        /// <summary>The scatter of the force's direction in the body frame, which is small in whatever leans into its bends. In rad².</summary>
        public const int Swing = 7;

        /// <summary>The corrected rate about the level axes, and about the vertical; and its long mean in the body frame. In (rad/s)².</summary>
        public const int TiltRate = 8, TurnRate = 9, Drift = 10;

        /// <summary>The gyro's scatter, which no bias affects: about the level axes, twice; about the vertical; and within the last steps.</summary>
        public const int Rocking = 11, LongRocking = 12, Weaving = 13, Jitter = 14;

        /// <summary>The slip, in (g·s)², twice; the filter's variances of the tilt and of the bias; and the time since it started anew, in s.</summary>
        public const int Slip = 15, LongSlip = 16, TiltDoubt = 17, BiasDoubt = 18, Age = 19, Count = 20;

        /// <summary>The time constants, in s: of each smoothing of the force, of the means that scatter is taken about, and of the long means.</summary>
        public const float SmoothingSeconds = 0.65f, MeanSeconds = 3f, LongSeconds = 15f;

        /// <summary>The measures of the latest step.</summary>
        public readonly float[] Latest = new float[Count];

        /// <summary>The force in the level frame, smoothed once and twice, in g; and the gyro's long mean reading, in rad/s.</summary>
        public readonly float[] Smooth = new float[3], Slow = new float[3], LongGyro = new float[3];

        /// <summary>The square of the gyro's mean reading in the step, bias included, in (rad/s)².</summary>
        public float Reading;

        /// <summary>The length of the force in the latest step, and at a still start, in g.</summary>
        public float Length, Gravity = 1f;

        // Lock is lost if the slow force is within this share of 1 g, and its upward part is under this share of it, which is 37° from up.
        // Unless that part is under the second, in g, the force's length must also be steadier than the third, in g, as in no aerobatics.
        private const float LostShare = 0.8f, UpsideDown = -0.55f, SteadyLength = 0.15f;

        // A force much weaker than this, in g, has no direction.
        private const float WeakForce = 0.05f;

        // In the body frame: the mean direction of the force, and the gyro's mean and last reading.
        private readonly float[] _direction = new float[3], _meanGyro = new float[3], _lastGyro = new float[3];
        private readonly float[] _value = new float[3], _deviation = new float[3];
        private float _meanLength;

        /// <summary>The share that a step has in a mean over <paramref name="memory"/> seconds. While the age is less, that is a plain mean.</summary>
        public static float Share(float seconds, float age, float memory) => seconds / (seconds + (age < memory ? age : memory));

        /// <summary>Whether the slow force is a far better guess at up than the frame's, given the mean of <see cref="Stretch"/>.</summary>
        public bool IsLost(float stretch, bool isSettling)
        {
            float up = Slow[2];
            float squared = Dot(Slow, Slow);
            float least = LostShare * LostShare;
            bool leans = !isSettling && (up < 0f || up * up < least * squared);
            return least < squared && least * squared < 1f && (up < UpsideDown || (leans && stretch < SteadyLength * SteadyLength));
        }

        public void ObserveForce(Step step)
        {
            float[] latest = Latest, f = step.Force, slow = Slow;
            float age = latest[Age];
            float smoothing = Share(step.Seconds, age, SmoothingSeconds);
            Follow(Smooth, f, smoothing, _deviation);
            Follow(slow, Smooth, smoothing, _deviation);
            float swayX = f[0] - slow[0];
            float swayY = f[1] - slow[1];
            float sag = (Gravity < 1f ? Gravity : 1f) - slow[2];
            float lift = slow[2] - (Gravity > 1f ? Gravity : 1f);
            latest[Sway] = (swayX * swayX) + (swayY * swayY);
            latest[Push] = (slow[0] * slow[0]) + (slow[1] * slow[1]);
            latest[LongPush] = latest[Push];
            latest[Sag] = sag > 0f ? sag * sag : 0f;
            latest[Lift] = lift > 0f ? lift * lift : 0f;
        }

        /// <summary>Takes the measures of the force in the body frame, which must be done before the step is corrected.</summary>
        public void ObserveBody(Step step)
        {
            float[] latest = Latest, f = step.Force;
            float age = latest[Age];
            float length = (float)Math.Sqrt(Dot(f, f));
            for (int i = 0; i < 3; i++)
            {
                _value[i] = ((step.AxisX[i] * f[0]) + (step.AxisY[i] * f[1]) + (step.AxisZ[i] * f[2])) / (length + WeakForce);
            }

            Follow(_direction, _value, Share(step.Seconds, age, MeanSeconds), _deviation);
            latest[Swing] = age > 0f ? Dot(_deviation, _deviation) : 0f;
            latest[Heave] = age > 0f ? (length - Length) * (length - Length) : 0f;
            Length = length;
            _meanLength += Share(step.Seconds, age, LongSeconds) * (length - _meanLength);
            latest[Stretch] = (length - _meanLength) * (length - _meanLength);
        }

        public void ObserveRates(Step step, Strapdown strapdown, ErrorFilter filter)
        {
            float[] latest = Latest, rate = step.Rate, gyro = _value, deviation = _deviation;
            float x = Dot(step.AxisX, rate);
            float y = Dot(step.AxisY, rate);
            float z = Dot(step.AxisZ, rate);
            float age = latest[Age];
            latest[TiltRate] = (x * x) + (y * y);
            latest[TurnRate] = z * z;
            latest[Slip] = (step.SlipX * step.SlipX) + (step.SlipY * step.SlipY);
            latest[LongSlip] = latest[Slip];
            latest[TiltDoubt] = filter.Variance(State.TiltX, 2);
            latest[BiasDoubt] = filter.Variance(State.Rate, 3);

            float biasX = strapdown.BiasX * Degree;
            float biasY = strapdown.BiasY * Degree;
            float biasZ = strapdown.BiasZ * Degree;
            Set(gyro, rate[0] + biasX, rate[1] + biasY, rate[2] + biasZ);
            Reading = Dot(gyro, gyro);
            Follow(LongGyro, gyro, Share(step.Seconds, age, LongSeconds), deviation);
            Set(deviation, LongGyro[0] - biasX, LongGyro[1] - biasY, LongGyro[2] - biasZ);
            latest[Drift] = Dot(deviation, deviation);

            // The first step has only its own scatter to go by.
            Follow(_lastGyro, gyro, 1f, deviation);
            latest[Jitter] = step.Scatter + (age > 0f ? Dot(deviation, deviation) : 0f);
            Follow(_meanGyro, gyro, Share(step.Seconds, age, MeanSeconds), deviation);
            x = Dot(step.AxisX, deviation);
            y = Dot(step.AxisY, deviation);
            z = Dot(step.AxisZ, deviation);
            latest[Rocking] = age > 0f ? (x * x) + (y * y) : step.Scatter;
            latest[LongRocking] = latest[Rocking];
            latest[Weaving] = age > 0f ? z * z : step.Scatter;
        }
    }
}
