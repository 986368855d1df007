using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// What the accelerometer cannot teach the filter about the gyro: the bias about the vertical, how fast the bias drifts,
    /// and how far the gain may be off.
    /// </summary>
    internal sealed class GyroLearner
    {
        /// <summary>The bias variance to add per second, in (rad/s)²/s.</summary>
        public float BiasNoise;

        // Standard deviations of the bias, in rad/s: when just read off a still board, and when lock keeps being lost.
        private const float StillBias = 0.2f * Degree, RelapseBias = 5f * Degree;

        // The bias about the vertical is known below this standard deviation, in rad/s.
        private const float KnownBias = 0.6f * Degree;

        // The rate about the vertical is averaged for this long, in s, and then measured.
        private const float SpinSeconds = 0.9f;

        // A steady rate about the vertical is a turn if it exceeds three standard deviations of the bias and this, in rad/s.
        private const float SlowestTurn = 0.1f * Degree;

        // The gyro's noise density, in rad/s/√Hz.
        private const float GyroNoise = 0.02f * Degree;

        // In motion, the rate about the vertical is expected to average out over this time, in s.
        private const float YawSeconds = 10f;

        // A tilt of 3° makes the bias about the old vertical visible: the square of its cosine.
        private const float VisibleTilt = 0.997f;

        // Corrections that keep one direction for this long, in s, show a drifting bias.
        private const float DriftSeconds = 40f;

        // The bias walks by DriftWalk · drift², with the drift in rad/s, but at most by the second, in rad/s/√s.
        private const float DriftWalk = 100f, LargestDriftWalk = 0.3f * Degree;

        // A gyro with a bias over 1 °/s has not been calibrated. Its gain is doubted by this much per °/s of bias, up to the second.
        private const float GainPerBias = 0.004f, UncalibratedGain = 0.01f;

        // Nor has one whose gain is found to be off by more than this. Its gain is doubted by as much as was found.
        private const float CalibratedGain = 0.005f;

        private readonly Step _step;
        private readonly Strapdown _strapdown;
        private readonly ErrorFilter _filter;

        // The recent tilt corrections as a rate in the body frame, in rad/s.
        private float _driftX, _driftY, _driftZ;

        // A steady rate about the vertical that was taken for a turn, but may be bias, in rad/s.
        private float _turnX, _turnY, _turnZ;

        // Integrals of the rate about the vertical (rad) and of its square (rad²/s), their length (s), and whether it has been steady.
        private float _spin, _spinSquared, _spinSeconds;
        private bool _steady;

        // The measurement that MeasureSpin will make, in rad/s and (rad/s)², and the gain variance added so far.
        private float _error, _noise, _gainDoubt;

        public GyroLearner(Step step, Strapdown strapdown, ErrorFilter filter)
        {
            _step = step;
            _strapdown = strapdown;
            _filter = filter;
        }

        /// <summary>Whether the bias about the two level axes is as well known as a still board would tell it.</summary>
        public bool KnowsBias => _filter.TotalBiasVariance - VerticalVariance < 4f * StillBias * StillBias;

        private float VerticalVariance => _filter.BiasVariance(_strapdown.Zx, _strapdown.Zy, _strapdown.Zz);

        /// <summary>Takes the last step's mean reading as the bias.</summary>
        public void TakeBias()
        {
            _strapdown.BiasX = _step.GyroX;
            _strapdown.BiasY = _step.GyroY;
            _strapdown.BiasZ = _step.GyroZ;
            _filter.ForgetBias(StillBias * StillBias);
            _driftX = _driftY = _driftZ = _turnX = _turnY = _turnZ = _spin = _spinSquared = _spinSeconds = BiasNoise = 0f;
        }

        /// <summary>Has the bias learned again, from where it is.</summary>
        public void DoubtBias() => _filter.DoubtBias(RelapseBias * RelapseBias);

        /// <summary>Forgets all that was learned.</summary>
        public void Reset()
        {
            _strapdown.ForgetGyro();
            _filter.ForgetGyro();
            _driftX = _driftY = _driftZ = _turnX = _turnY = _turnZ = _spin = _spinSquared = _spinSeconds = BiasNoise = _gainDoubt = 0f;
        }

        /// <summary>Looks at a step that the filter has finished. Returns whether <see cref="MeasureSpin"/> is due.</summary>
        public bool Observe(RestDetector rest, bool settling, bool accelerating)
        {
            float t = _step.Seconds, spin = rest.Spin;
            WatchDrift(settling);
            _steady = rest.Level && (_steady || _spinSeconds == 0f);
            _spin += spin * t;
            _spinSquared += spin * spin * t;
            if ((t += _spinSeconds) < SpinSeconds)
            {
                _spinSeconds = t;
                DoubtTurn();
                DoubtGain();
                return false;
            }

            float meanSquare = _spinSquared / t, variance = VerticalVariance;
            _error = spin = _spin / t;
            _spin = _spinSquared = _spinSeconds = 0f;
            if (!_steady)
            {
                // Until something better is known, nothing is taken to turn one way for ever.
                _noise = (meanSquare + (KnownBias * KnownBias)) * YawSeconds / t;
                return variance > KnownBias * KnownBias;
            }

            bool turning = spin * spin > (9f * variance) + (SlowestTurn * SlowestTurn);
            float turn = turning && !accelerating ? spin : 0f;
            _turnX = turn * _strapdown.Zx;
            _turnY = turn * _strapdown.Zy;
            _turnZ = turn * _strapdown.Zz;
            _noise = (GyroNoise * GyroNoise / t) + meanSquare - (spin * spin);
            return !turning;
        }

        /// <summary>Takes the mean rate about the vertical as a measurement of the bias error.</summary>
        public void MeasureSpin()
        {
            Strapdown strapdown = _strapdown;
            float[] correction = _filter.GyroCorrection;
            _filter.MeasureBias(strapdown.Zx, strapdown.Zy, strapdown.Zz, _error, _noise);
            strapdown.BiasX += correction[0] * Radian;
            strapdown.BiasY += correction[1] * Radian;
            strapdown.BiasZ += correction[2] * Radian;
        }

        private void WatchDrift(bool settling)
        {
            // drift ← drift + w (Gᵀ δd / T² − drift)
            float[] gx = _step.SensitivityX, gy = _step.SensitivityY;
            float t = _step.Seconds, weight = t / (t + DriftSeconds), k = settling ? 0f : 1f / (t * t);
            float tiltX = k * _filter.TiltX, tiltY = k * _filter.TiltY;
            float x = _driftX += weight * ((gx[0] * tiltX) + (gy[0] * tiltY) - _driftX);
            float y = _driftY += weight * ((gx[1] * tiltX) + (gy[1] * tiltY) - _driftY);
            float z = _driftZ += weight * ((gx[2] * tiltX) + (gy[2] * tiltY) - _driftZ);
            float walk = DriftWalk * ((x * x) + (y * y) + (z * z));
            BiasNoise = walk < LargestDriftWalk ? walk * walk : LargestDriftWalk * LargestDriftWalk;
        }

        // Once the board tilts, the accelerometer can tell whether the turn was one.
        private void DoubtTurn()
        {
            float x = _turnX, y = _turnY, z = _turnZ, along = (x * _strapdown.Zx) + (y * _strapdown.Zy) + (z * _strapdown.Zz);
            if (along * along < VisibleTilt * ((x * x) + (y * y) + (z * z)))
            {
                _filter.DoubtBias(x, y, z);
                _turnX = _turnY = _turnZ = 0f;
            }
        }

        private void DoubtGain()
        {
            float x = _strapdown.BiasX, y = _strapdown.BiasY, z = _strapdown.BiasZ;
            float doubt = GainPerBias * GainPerBias * ((x * x) + (y * y) + (z * z) - 1f);
            float found = _strapdown.GainErrorSquared - (CalibratedGain * CalibratedGain);
            doubt = doubt < found ? found : doubt;
            doubt = doubt < UncalibratedGain * UncalibratedGain ? doubt : UncalibratedGain * UncalibratedGain;
            if (doubt > _gainDoubt)
            {
                _filter.DoubtGain(doubt - _gainDoubt);
                _gainDoubt = doubt;
            }
        }
    }
}
