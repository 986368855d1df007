using static Attitude.Estimation.Precise.MotionMonitor;
using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>What is known of gyros without a fit: a still one shows its bias, the temperature moves that, and a large one marks a cheap part.</summary>
    internal sealed class GyroWatch
    {
        /// <summary>The latest temperature, and the one at which a stored bias was measured, in °C. Each is NaN if there is none.</summary>
        public float Temperature = float.NaN, StoredTemperature = float.NaN;

        /// <summary>The variances to add in this step to the bias and to the gain; and the time since power-on, in s.</summary>
        public float BiasStep, GainStep, Seconds;

        /// <summary>Whether the board has moved since power-on, and whether this is the second step of one that has not.</summary>
        public bool HasMoved, StartsStill;

        // The bias of a typical MPU6050 moves by this much per °C, in rad/s. A recent change of temperature is taken over the second, in s.
        // What such a change would do to the bias is squared, and this share of it is added to the bias's variance each second.
        private const float BiasPerDegree = 0.05f * Degree, WarmingSeconds = 120f, WarmingShare = 0.6f;

        // The gyro is steady while its jitter is under the first, and no bias is over the second, in rad/s. It rests after the third, in s.
        private const float SteadyJitter = 0.25f * Degree, LargestBias = 45f * Degree, RestSeconds = 1.4f;

        // The force swings if it is further than this from its mean, in rad. A noise density of the second, in (rad/s)²·s, mutes a measurement.
        private const float LeastSwing = 0.004f, Mute = 10f;

        // At rest a slower turn than this, in rad/s, is drift. This share of its square is added to the bias's variance each second.
        private const float SlowestTurn = 0.25f * Degree, DriftShare = 0.03f;

        // A gyro whose bias is well over the first, in °/s, is a cheap one, and its gain may be off by the second.
        private const float CheapBias = 2f, CheapGain = 0.014f;

        private float _meanTemperature = float.NaN, _steadySeconds, _gainDoubt;
        private bool _hasRested;

        /// <summary>Looks at a step, given the square of the bias in (°/s)², and may overrule the law's variances of the rates.</summary>
        public void Observe(float seconds, MotionMonitor motion, float bias, float[] variances)
        {
            float[] latest = motion.Latest;
            bool isSteady = latest[Jitter] < SteadyJitter * SteadyJitter;
            bool isFast = motion.Reading > LargestBias * LargestBias;
            bool swings = latest[Swing] > LeastSwing * LeastSwing;
            bool isFirst = latest[Age] == 0f;
            Seconds += seconds;
            _steadySeconds = isSteady && !isFast ? _steadySeconds + seconds : 0f;
            HasMoved |= swings || isFast || !isSteady;
            StartsStill = !HasMoved && !_hasRested && !isFirst;

            if (isFast || (isSteady && (swings || isFirst)))
            {
                // A reading is no bias if it is too large for one, or if gravity turns with it.
                variances[NoiseLaw.TiltRate] = Mute;
                variances[NoiseLaw.TurnRate] = Mute;
            }

            // A steady rate about the vertical may be a turn. But the first rest outweighs a bias that was stored or learned in motion,
            // and no turn happens to cancel most of the bias.
            float turn = latest[TurnRate];
            bool rests = _steadySeconds > RestSeconds;
            bool overrules = rests && !swings && (!_hasRested || 4f * motion.Reading < turn);
            _hasRested |= overrules || StartsStill;
            BiasStep = FollowTemperature(seconds);
            if (overrules || (rests && turn < SlowestTurn * SlowestTurn && latest[TiltRate] < Degree * Degree))
            {
                variances[NoiseLaw.TurnRate] = 0f;
                BiasStep += overrules ? turn : DriftShare * seconds * turn;
            }
            else if (rests && turn > 9f * latest[BiasDoubt])
            {
                variances[NoiseLaw.TurnRate] = Mute;
            }

            float more = (CheapGain * CheapGain * bias / (bias + (CheapBias * CheapBias))) - _gainDoubt;
            GainStep = more > 0f && latest[BiasDoubt] < Degree * Degree ? more : 0f;
            _gainDoubt += GainStep;
        }

        // Returns the variance to add to the bias. The first temperature is held against that of a stored bias.
        private float FollowTemperature(float seconds)
        {
            bool isFirst = float.IsNaN(_meanTemperature);
            float change = Temperature - (isFirst ? StoredTemperature : _meanTemperature);
            float variance = BiasPerDegree * BiasPerDegree * change * change * (isFirst ? 1f : WarmingShare * seconds);
            _meanTemperature = isFirst ? Temperature : _meanTemperature + (change * seconds / (seconds + WarmingSeconds));
            return float.IsNaN(variance) ? 0f : variance;
        }
    }
}
