using static Attitude.Estimation.Precise.Units;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// Finds out when the gyro's readings say something about its bias. It looks at how steady they are, never at how small,
    /// so it works with any bias.
    /// </summary>
    internal sealed class RestDetector
    {
        /// <summary>Gyro and accelerometer have both been steady.</summary>
        public bool Still;

        /// <summary>The board is still, yet the corrected gyro says that it is tilting.</summary>
        public bool BiasIsWrong;

        /// <summary>The gyro has been steady and shows no tilting, so <see cref="Spin"/> is a bias error or a steady turn about the vertical.</summary>
        public bool Level;

        /// <summary>The corrected rate about the vertical, in rad/s.</summary>
        public float Spin;

        // A step's mean gyro reading is steady while it stays this near the recent mean, in °/s.
        private const float SteadyRate = 0.3f;

        // The recent mean covers about this long, in s.
        private const float MeanSeconds = 1f;

        // The accelerometer is steady while its mean stays this near where it was, in g.
        private const float SteadyAccel = 0.008f;

        // How long readings must be steady to count, in s.
        private const float SteadySeconds = 0.45f;

        // The gyro shows tilting above this rate, in °/s, plus this share of the rate about the vertical.
        private const float TiltingRate = 0.4f, TiltingShare = 0.1f;

        // The bias is wrong once the gyro has claimed this much tilt, in degrees, that the accelerometer has not seen.
        private const float UnseenTilt = 1f;

        // The largest steady reading that can be a bias, in °/s: ±20 on each axis, with a margin.
        private const float LargestBias = 45f;

        // An accelerometer that reads less than this, in g, is falling or dead, and not still.
        private const float SmallestGravity = 0.5f;

        // The recent mean of the gyro (°/s), where the accelerometer was (g), and for how long the gyro and both have been steady (s).
        private float _gyroX, _gyroY, _gyroZ, _accelX, _accelY, _accelZ;
        private float _gyroSeconds, _stillSeconds;

        /// <summary>Looks at one step.</summary>
        public void Observe(Step step, Strapdown strapdown)
        {
            float t = step.Seconds, gx = step.GyroX, gy = step.GyroY, gz = step.GyroZ;
            float x = gx - _gyroX, y = gy - _gyroY, z = gz - _gyroZ;
            float change = (x * x) + (y * y) + (z * z);
            bool steady = change < SteadyRate * SteadyRate && (gx * gx) + (gy * gy) + (gz * gz) < LargestBias * LargestBias;
            float seconds = _gyroSeconds = steady ? _gyroSeconds + t : 0f;
            float weight = t / (t + (seconds < MeanSeconds ? seconds : MeanSeconds));
            _gyroX += weight * x;
            _gyroY += weight * y;
            _gyroZ += weight * z;

            float ax = step.AccelX, ay = step.AccelY, az = step.AccelZ;
            x = ax - _accelX;
            y = ay - _accelY;
            z = az - _accelZ;
            if (steady && (x * x) + (y * y) + (z * z) < SteadyAccel * SteadyAccel)
            {
                _stillSeconds += t;
            }
            else
            {
                _stillSeconds = 0f;
                _accelX = ax;
                _accelY = ay;
                _accelZ = az;
            }

            Still = _stillSeconds > SteadySeconds && (ax * ax) + (ay * ay) + (az * az) > SmallestGravity * SmallestGravity;

            // The corrected rate, split into its part about the vertical and the rest.
            x = gx - strapdown.BiasX;
            y = gy - strapdown.BiasY;
            z = gz - strapdown.BiasZ;
            float spin = (x * strapdown.Zx) + (y * strapdown.Zy) + (z * strapdown.Zz);
            float tilting = (x * x) + (y * y) + (z * z) - (spin * spin);
            Spin = spin * Degree;
            Level = seconds > SteadySeconds && tilting < (TiltingRate * TiltingRate) + (TiltingShare * TiltingShare * spin * spin);
            BiasIsWrong = Still && !Level && tilting * _stillSeconds * _stillSeconds > UnseenTilt * UnseenTilt;
        }
    }
}
