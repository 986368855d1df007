namespace Attitude.Filters
{
    /// <summary>The two-state Kalman filter for an angle and the bias of the gyro that measures its rate.</summary>
    public sealed class AngleBiasFilter
    {
        /// <summary>The variance that the angle gains per 10 ms, in deg².</summary>
        public const float DefaultQAngle = 0.001f;

        /// <summary>The variance that the bias gains per 10 ms, in (°/s)².</summary>
        public const float DefaultQGyro = 0.003f;

        /// <summary>The variance of an angle measured every 10 ms, in deg².</summary>
        public const float DefaultRAngle = 0.5f;

        /// <summary>The step that the constants are stated for, in seconds.</summary>
        public const float DefaultDt = 0.01f;

        /// <summary>The angle in degrees.</summary>
        public float Angle;

        /// <summary>The gyro bias in °/s.</summary>
        public float Bias;

        /// <summary>The share of the latest innovation that went to the angle.</summary>
        public float AngleGain;

        /// <summary>The share of the latest innovation that went to the bias, per second.</summary>
        public float BiasGain;

        // The gains count as settled once a step changes each by less than this share of itself, per 10 ms.
        private const float SettledChange = 1e-6f;

        private readonly float _qAnglePerStep, _qGyroPerStep, _rAnglePerStep;
        private float _dt, _qAngle, _qGyro, _rAngle;
        private float _p00 = 1f, _p01, _p11 = 1f;
        private bool _settled;

        /// <summary>A filter with the default constants.</summary>
        public AngleBiasFilter()
            : this(DefaultQAngle, DefaultQGyro, DefaultRAngle)
        {
        }

        /// <summary>A filter with other constants, stated per 10 ms like the defaults. <paramref name="rAngle"/> is positive.</summary>
        public AngleBiasFilter(float qAngle, float qGyro, float rAngle)
        {
            _qAnglePerStep = qAngle;
            _qGyroPerStep = qGyro;
            _rAnglePerStep = rAngle;
            SetPeriod(DefaultDt);
        }

        /// <summary>The variance of <see cref="Angle"/>, in deg².</summary>
        public float AngleVariance => _p00;

        /// <summary>The variance of <see cref="Bias"/>, in (°/s)². It starts at 1; raise it before the first step to learn a large bias sooner.</summary>
        public float BiasVariance
        {
            get => _p11;
            set => _p11 = value;
        }

        /// <summary>Sets the step in seconds, and scales the constants so that the response in seconds stays the same.</summary>
        public void SetPeriod(float seconds)
        {
            float steps = seconds / DefaultDt;
            _settled &= seconds == _dt;
            _dt = seconds;
            _qAngle = _qAnglePerStep * steps;
            _qGyro = _qGyroPerStep * steps;
            _rAngle = _rAnglePerStep / steps;
        }

        /// <summary>Starts again from <paramref name="angle"/> with the first step's uncertainty about it. The bias is kept.</summary>
        public void Restart(float angle)
        {
            Angle = angle;
            _p00 = 1f;
            _p01 = 0f;
            _settled = false;
        }

        /// <summary>One step for an angle that never wraps: <paramref name="rate"/> in °/s, <paramref name="measured"/> in degrees.</summary>
        public float Update(float rate, float measured)
        {
            // a ← a + (w − b)·dt
            Angle += (rate - Bias) * _dt;
            Correct(measured - Angle);
            return Angle;
        }

        /// <summary>The rest of a step whose angle the caller has predicted: <paramref name="innovation"/> is measured less predicted.</summary>
        public void Correct(float innovation)
        {
            if (!_settled)
            {
                StepCovariance();
            }

            // (a, b) ← (a, b) + K·(z − a)
            Angle += AngleGain * innovation;
            Bias += BiasGain * innovation;
        }

        // P does not depend on the data, so once it has settled this is skipped. It is symmetric: P10 = P01.
        private void StepCovariance()
        {
            // P ← F P Fᵀ + Q with F = [[1, −dt], [0, 1]], leaving out the dt²·P11 term
            float dt = _dt;
            float p00 = _p00 - (2f * dt * _p01) + _qAngle;
            float p01 = _p01 - (dt * _p11);
            float p11 = _p11 + _qGyro;

            // At long steps P is not positive without that term, so there it is put back.
            if (p00 * p11 < p01 * p01)
            {
                p00 += dt * dt * _p11;
            }

            // K = (P00, P10) / (P00 + R)
            float s = p00 + _rAngle;
            float k0 = p00 / s;
            float k1 = p01 / s;

            // P ← (I − K H) P with H = [1, 0]
            _p00 = p00 - (k0 * p00);
            _p01 = p01 - (k0 * p01);
            _p11 = p11 - (k1 * p01);

            float limit = dt * (SettledChange / DefaultDt);
            float d0 = k0 - AngleGain;
            float d1 = k1 - BiasGain;
            _settled = d0 * d0 <= limit * limit * k0 * k0 && d1 * d1 <= limit * limit * k1 * k1;
            AngleGain = k0;
            BiasGain = k1;
        }
    }
}
