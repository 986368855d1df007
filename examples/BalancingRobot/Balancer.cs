using Attitude;
using Attitude.Estimation;
using Attitude.Settings;

namespace BalancingRobot
{
    /// <summary>
    /// Keeps a two-wheeled robot upright, and near where it started, without encoders. An effort of 1 is full power.
    /// A geared motor turns about as fast as its effort says, so the lasting part of the effort stands in for the speed.
    /// </summary>
    internal sealed class Balancer
    {
        /// <summary>
        /// Overrides of the stored settings, so that no tick is spent on printing angles. The format is among them because
        /// record and packed print every sample whatever the rate. Mounting, level and calibration stay as stored.
        /// </summary>
        public static readonly string[] Settings = { "estimator=precise", "format=plotter", "fields=none", "output_rate=0" };

        /// <summary>The effort for each degree of lean. It scales the whole controller, and is the one gain to tune.</summary>
        public float Strength = 0.08f;

        // The derivative and integral times of a PID controller.
        private const float DampingSeconds = 0.03f, IntegralSeconds = 0.15f;

        // To slow down and to come back, the robot leans against its speed and its distance.
        // The distance also finds the true balance point, if level is off by less than the limit.
        private const float DegreesPerSpeed = 5f, DegreesPerDistance = 1f;
        private const float LongestDistance = 5f / DegreesPerDistance;

        private const float FallenDegrees = 30f, UprightDegrees = 5f;
        private const int UprightTicksToStart = 50, MostTicksWithoutSample = 3;
        private const float TickSeconds = AttitudeLoop.PeriodMs / 1000f;

        private readonly EstimatorState _state = new EstimatorState();
        private long _sequence = -1;
        private int _ticksWithoutSample, _uprightTicks;

        // As a share of full speed, and in seconds at full speed.
        private float _speed, _distance;

        /// <summary>The motors' power, from −1 to 1, positive forward. Call it once after each tick.</summary>
        public float Effort(AttitudeLoop attitude)
        {
            long sequence = attitude.Sequence;
            _ticksWithoutSample = sequence == _sequence ? _ticksWithoutSample + 1 : 0;
            _sequence = sequence;
            if (_ticksWithoutSample >= MostTicksWithoutSample)
            {
                _ticksWithoutSample = MostTicksWithoutSample;
                return 0f;
            }

            // Pitch and its rate are positive as the robot leans forward.
            Estimator estimator = attitude.Estimator;
            float pitch = estimator.Pitch;
            float lean = pitch < 0f ? -pitch : pitch;

            // IsTrusted would also cut the motors during a hard push, which is when they are needed.
            bool settling = (attitude.Flags & EstimateFlags.Settling) != 0;
            bool started = _uprightTicks == UprightTicksToStart;
            float mostLean = started ? FallenDegrees : UprightDegrees;
            if (settling || lean > mostLean)
            {
                _uprightTicks = 0;
                _speed = 0f;
                _distance = 0f;
                return 0f;
            }

            if (!started)
            {
                _uprightTicks++;
                return 0f;
            }

            estimator.Read(_state, StateFields.Rates);
            return Balance(pitch, _state.RateY);
        }

        private static float Limit(float value, float most)
        {
            if (value < -most)
            {
                return -most;
            }

            return value < most ? value : most;
        }

        private float Balance(float pitch, float rate)
        {
            float wantedPitch = -(DegreesPerSpeed * _speed) - (DegreesPerDistance * _distance);
            float push = Strength * (pitch - wantedPitch);
            float damping = Strength * DampingSeconds * rate;
            _speed = Limit(_speed + (push * (TickSeconds / IntegralSeconds)), 1f);
            _distance = Limit(_distance + (_speed * TickSeconds), LongestDistance);
            return Limit(_speed + push + damping, 1f);
        }
    }
}
