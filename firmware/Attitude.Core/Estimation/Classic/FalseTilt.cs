using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation
{
    /// <summary>
    /// Sees acceleration that <see cref="ClassicEstimator"/> has already followed. The filter follows by bending its bias, so the
    /// bias's departure from its usual value adds up to the tilt that the accelerometer claims and the gyro has not seen.
    /// A round is <see cref="Take"/> for each axis and then <see cref="Weigh"/>, each in a tick of its own.
    /// </summary>
    internal sealed class ClassicDoubt
    {
        /// <summary>The square of that tilt, in deg².</summary>
        public float Unseen;

        // The usual bias is a mean over the first, in s, and over the second while the corrected gyro is quiet: under the third, in °/s.
        private const float UsualSeconds = 200f, QuietSeconds = 2f, QuietRate = 0.5f;

        // The tilt fades over this long, in s, and much faster beyond the second, in degrees, or while tilting beyond the third, in °/s.
        private const float FadeSeconds = 25f, LargestTilt = 15f, FastTilting = 5f;

        // For each axis: the usual bias (°/s), the unseen tilt (°), and up at the start. The bias about that up is learned only once
        // the board tilts, so its changes say nothing.
        private readonly float[] _bias = new float[3], _tilt = new float[3], _up = new float[3];

        // Sums over the axes: the square of the tilt and of the rate, and their parts along up.
        private float _tiltSquared, _along, _rateSquared, _spin;

        // The usual spin (°/s), the time since the start (s), and a round's length (s), weight for the usual bias, and kept share of the tilt.
        private float _usual, _seconds, _period, _weight, _keep;

        /// <summary>Starts anew, as the filter is settling.</summary>
        public void Restart(float upX, float upY, float upZ)
        {
            _up[0] = upX;
            _up[1] = upY;
            _up[2] = upZ;
            Unseen = _seconds = _keep = _period = 0f;
        }

        /// <summary>Takes an axis's bias and corrected rate, in °/s.</summary>
        public void Take(int axis, float bias, float rate)
        {
            float up = _up[axis], usual = _bias[axis];
            bias -= _bias[axis] = usual + (_weight * (bias - usual));
            float tilt = _tilt[axis] = _keep * (_tilt[axis] + (bias * _period));
            _tiltSquared += tilt * tilt;
            _along += tilt * up;
            _rateSquared += rate * rate;
            _spin += rate * up;
        }

        /// <summary>Ends a round of this many seconds.</summary>
        public void Weigh(float t)
        {
            float spin = _spin, tilting = _rateSquared - (spin * spin), bend = spin - _usual;
            float haste = 1f + ((Unseen = _tiltSquared - (_along * _along)) / (LargestTilt * LargestTilt)) + (tilting / (FastTilting * FastTilting));
            _tiltSquared = _along = _rateSquared = _spin = 0f;

            // The usual values start as plain means. The spin may include a bias that the filter cannot learn.
            float weight = _seconds < QuietSeconds ? t / (_seconds += t) : t / (t + (haste * UsualSeconds));
            _usual += weight * bend;
            spin = bend * bend < spin * spin ? bend : spin;
            _weight = _seconds > QuietSeconds && tilting + (spin * spin) < QuietRate * QuietRate ? t / (t + QuietSeconds) : weight;

            // In a steady bend the bias is bent by the rate of turn times the false tilt, so fading at that rate leaves the tilt.
            _keep = 1f / (1f + ((_period = t) * ((haste / FadeSeconds) + (spin * (spin < 0f ? -Degree : Degree)))));
        }
    }
}
