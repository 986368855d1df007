namespace Attitude.Filters
{
    /// <summary>
    /// The covariance and the gains of the two-state filter. They do not depend on the data, so filters with the same constants
    /// can share them, and once they have settled <see cref="Step"/> need not be called.
    /// </summary>
    internal sealed class AngleBiasGains
    {
        /// <summary>K0 and K1: the shares of an innovation that go to the angle, and per second to the bias.</summary>
        public float Angle, Bias;

        /// <summary>P, which is symmetric: in deg², deg²/s and (°/s)².</summary>
        public float P00 = 1f, P01, P11 = 1f;

        /// <summary>The step, in seconds.</summary>
        public float Dt;

        public bool Settled;

        // The gains count as settled once a step changes each by less than this share of itself per second.
        private const float SettledChange = 1e-4f;

        private readonly float _qAnglePerStep, _qGyroPerStep, _rAnglePerStep;
        private float _qAngle, _qGyro, _rAngle;

        public AngleBiasGains(float qAngle, float qGyro, float rAngle)
        {
            _qAnglePerStep = qAngle;
            _qGyroPerStep = qGyro;
            _rAnglePerStep = rAngle;
            SetPeriod(AngleBiasFilter.DefaultDt);
        }

        /// <summary>Sets the step, and scales the constants so that the response in seconds stays the same.</summary>
        public void SetPeriod(float seconds)
        {
            float steps = seconds / AngleBiasFilter.DefaultDt;
            if (seconds != Dt)
            {
                Settled = false;
            }

            Dt = seconds;
            _qAngle = _qAnglePerStep * steps;
            _qGyro = _qGyroPerStep * steps;
            _rAngle = _rAnglePerStep / steps;
        }

        /// <summary>Makes the angle as uncertain as at the start. What is known of the bias is kept.</summary>
        public void ForgetAngle()
        {
            P00 = 1f;
            P01 = 0f;
            Settled = false;
        }

        /// <summary>Takes P through one sample, and finds that sample's K.</summary>
        public void Step()
        {
            // P ← F P Fᵀ + Q with F = [[1, −dt], [0, 1]], leaving out the dt²·P11 term
            float dt = Dt;
            float p00 = P00 - (2f * dt * P01) + _qAngle;
            float p01 = P01 - (dt * P11);
            float p11 = P11 + _qGyro;

            // At long steps P is not positive without that term, so there it is put back.
            if (p00 * p11 < p01 * p01)
            {
                p00 += dt * dt * P11;
            }

            // K = (P00, P01) / (P00 + R)
            float s = p00 + _rAngle;
            float k0 = p00 / s;
            float k1 = p01 / s;

            // P ← (I − K H) P with H = [1, 0]
            P00 = p00 - (k0 * p00);
            P01 = p01 - (k0 * p01);
            P11 = p11 - (k1 * p01);

            float limit = dt * dt * (SettledChange * SettledChange);
            float k0Change = k0 - Angle;
            float k1Change = k1 - Bias;
            Settled = k0Change * k0Change <= limit * k0 * k0 && k1Change * k1Change <= limit * k1 * k1;
            Angle = k0;
            Bias = k1;
        }
    }
}
