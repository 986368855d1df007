using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Classic
{
    /// <summary>
    /// Estimates how much of the filter's tilt is really acceleration. To follow a tilt that the gyro did not measure, the filter has to
    /// move its bias. So the bias's departure from its usual value, summed over time, is that false tilt.
    /// A round is <see cref="TakeAxis"/> for each axis and then <see cref="EndRound"/>.
    /// </summary>
    internal sealed class FalseTilt
    {
        /// <summary>The square of the false tilt, in deg².</summary>
        public float Squared;

        // The usual bias is a mean over a long time, or over a short one while the board turns at less than the quiet rate, in °/s.
        private const float UsualSeconds = 200f, QuietSeconds = 2f, QuietRate = 0.5f;

        // The tilt fades with time. It fades much faster when it is large, in degrees, or while the board tilts fast, in °/s.
        private const float FadeSeconds = 25f, LargeTilt = 15f, FastTilting = 5f;

        // For each axis: the usual bias (°/s), the false tilt (°), and up at the start. The bias about that up is learned only once
        // the board tilts, so its changes say nothing.
        private readonly float[] _usualBias = new float[3], _tilt = new float[3], _up = new float[3];

        // This round's sums over the axes. The spin is the rate about up.
        private float _tiltSquared, _tiltAboutUp, _rateSquared, _spin;

        // What the last round has left for this one: its length (s), the weight of a new bias in the usual one, and the share of the tilt to keep.
        private float _roundSeconds, _biasWeight, _tiltKept;

        private float _usualSpin, _secondsSinceStart;

        /// <summary>Starts anew, as the filter is settling.</summary>
        public void Restart(float upX, float upY, float upZ)
        {
            _up[0] = upX;
            _up[1] = upY;
            _up[2] = upZ;
            Squared = 0f;
            _secondsSinceStart = 0f;
            _tiltKept = 0f;
            _roundSeconds = 0f;
        }

        /// <summary>Takes an axis's bias and corrected rate, in °/s.</summary>
        public void TakeAxis(int axis, float bias, float rate)
        {
            _usualBias[axis] += _biasWeight * (bias - _usualBias[axis]);
            float departure = bias - _usualBias[axis];
            float tilt = _tiltKept * (_tilt[axis] + (departure * _roundSeconds));
            _tilt[axis] = tilt;

            _tiltSquared += tilt * tilt;
            _tiltAboutUp += tilt * _up[axis];
            _rateSquared += rate * rate;
            _spin += rate * _up[axis];
        }

        /// <summary>Ends a round of this many seconds.</summary>
        public void EndRound(float seconds)
        {
            Squared = _tiltSquared - (_tiltAboutUp * _tiltAboutUp);
            float tiltingSquared = _rateSquared - (_spin * _spin);
            float haste = 1f + (Squared / (LargeTilt * LargeTilt)) + (tiltingSquared / (FastTilting * FastTilting));

            // The usual values start as plain means.
            float weight = seconds / (seconds + (haste * UsualSeconds));
            if (_secondsSinceStart < QuietSeconds)
            {
                _secondsSinceStart += seconds;
                weight = seconds / _secondsSinceStart;
            }

            // The spin may include a bias that the filter cannot learn, so the rate of turn is the smaller of it and its change.
            float spinChange = _spin - _usualSpin;
            float turn = spinChange * spinChange < _spin * _spin ? spinChange : _spin;
            _usualSpin += weight * spinChange;

            bool quiet = _secondsSinceStart > QuietSeconds && tiltingSquared + (turn * turn) < QuietRate * QuietRate;
            _biasWeight = quiet ? seconds / (seconds + QuietSeconds) : weight;

            // In a steady bend the bias departs by the rate of turn times the false tilt, so fading at that rate leaves the tilt.
            float turnRadians = (turn < 0f ? -turn : turn) * Degree;
            float fadingRate = (haste / FadeSeconds) + turnRadians;
            _tiltKept = 1f / (1f + (seconds * fadingRate));
            _roundSeconds = seconds;

            _tiltSquared = 0f;
            _tiltAboutUp = 0f;
            _rateSquared = 0f;
            _spin = 0f;
        }
    }
}
