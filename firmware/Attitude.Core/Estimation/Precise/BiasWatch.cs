using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>What the law is not told about the gyro's bias: that the temperature moves it, and that a still sensor shows it.</summary>
    internal sealed class BiasWatch
    {
        /// <summary>The latest temperature, and the one at which a stored bias was measured, in °C. Each is NaN if there is none.</summary>
        public float Temperature = float.NaN, StoredTemperature = float.NaN;

        /// <summary>The square of the temperature's recent change, in °C².</summary>
        public float Warming;

        /// <summary>The board has been still for its first two steps; its turn about the vertical is too slow to be real.</summary>
        public bool StartsStill, IsResting;

        // The bias of a typical MPU6050 moves by this much per °C, in rad/s. The recent change is taken over the second, in s.
        private const float BiasPerDegree = 0.05f * Degree, WarmingSeconds = 30f;

        // The sensor is still while its jitter (rad/s), its swing (rad) and its reading (rad/s) are under these. That counts after the last, in s.
        private const float StillJitter = 0.25f * Degree, StillSwing = 0.004f, LargestBias = 45f * Degree, StillSeconds = 1.4f;

        // A slower turn than this, in rad/s, is drift. This share of its square is then added to the bias's variance each second.
        private const float SlowestTurn = 0.25f * Degree, DriftShare = 0.03f;

        // A gyro whose bias is well over the first, in °/s, is a cheap one, and its gain may be off by the second.
        private const float CheapBias = 2f, CheapGain = 0.012f;

        private float _meanTemperature = float.NaN, _stillSeconds, _gainDoubt;
        private int _steps;
        private bool _hasRested, _hasMoved;

        /// <summary>Follows the temperature for a step. Returns the variance to add to the bias at once, in (rad/s)².</summary>
        public float WatchTemperature(float seconds)
        {
            if (float.IsNaN(_meanTemperature))
            {
                _meanTemperature = Temperature;
                float shift = BiasPerDegree * (Temperature - StoredTemperature);
                return float.IsNaN(shift) ? 0f : shift * shift;
            }

            float change = Temperature - _meanTemperature;
            _meanTemperature += change * seconds / (seconds + WarmingSeconds);
            Warming = change * change;
            return 0f;
        }

        /// <summary>Given the square of the bias in (°/s)², returns the variance to add to the gain once that bias is known.</summary>
        public float WatchQuality(float bias, MotionMonitor motion)
        {
            float more = (CheapGain * CheapGain * bias / (bias + (CheapBias * CheapBias))) - _gainDoubt;
            more = more > 0f && motion.Latest[MotionMonitor.BiasDoubt] < Degree * Degree ? more : 0f;
            _gainDoubt += more;
            return more;
        }

        /// <summary>The same for stillness.</summary>
        public float WatchStillness(float seconds, MotionMonitor motion)
        {
            float[] latest = motion.Latest;
            bool isStill = latest[MotionMonitor.Jitter] < StillJitter * StillJitter && motion.Reading < LargestBias * LargestBias;
            _hasMoved |= !isStill || latest[MotionMonitor.Swing] > StillSwing * StillSwing;
            _steps += _steps < 3 ? 1 : 0;
            StartsStill = _steps == 2 && !_hasMoved;
            _hasRested |= StartsStill;
            _stillSeconds = isStill ? _stillSeconds + seconds : 0f;
            IsResting = false;
            if (_stillSeconds < StillSeconds && _hasMoved)
            {
                return 0f;
            }

            // A steady rate may be a turn. But the first rest outweighs a bias that was stored or learned in motion,
            // and no turn happens to cancel most of the bias.
            float turn = latest[MotionMonitor.TurnRate];
            bool overrules = _hasMoved && (!_hasRested || 4f * motion.Reading < turn);
            _hasRested |= overrules;
            IsResting = overrules || turn < SlowestTurn * SlowestTurn;
            float drift = IsResting ? DriftShare * seconds * turn : 0f;
            return overrules ? turn : drift;
        }
    }
}
