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

        private readonly AngleBiasGains _gains;

        /// <summary>A filter with the default constants.</summary>
        public AngleBiasFilter()
            : this(DefaultQAngle, DefaultQGyro, DefaultRAngle)
        {
        }

        /// <summary>A filter with other constants, stated per 10 ms like the defaults. <paramref name="rAngle"/> is positive.</summary>
        public AngleBiasFilter(float qAngle, float qGyro, float rAngle) => _gains = new AngleBiasGains(qAngle, qGyro, rAngle);

        /// <summary>The share of the latest innovation that went to the angle.</summary>
        public float AngleGain => _gains.Angle;

        /// <summary>The share of the latest innovation that went to the bias, per second.</summary>
        public float BiasGain => _gains.Bias;

        /// <summary>The variance of <see cref="Angle"/>, in deg².</summary>
        public float AngleVariance => _gains.P00;

        /// <summary>Sets the step in seconds, and scales the constants so that the response in seconds stays the same.</summary>
        public void SetPeriod(float seconds) => _gains.SetPeriod(seconds);

        /// <summary>One step for an angle that never wraps: <paramref name="rate"/> in °/s, <paramref name="measured"/> in degrees.</summary>
        public float Update(float rate, float measured)
        {
            AngleBiasGains gains = _gains;
            if (!gains.Settled)
            {
                gains.Step();
            }

            // a ← a + (w − b)·dt
            float angle = Angle + ((rate - Bias) * gains.Dt);

            // (a, b) ← (a, b) + K·(z − a)
            float innovation = measured - angle;
            Angle = angle + (gains.Angle * innovation);
            Bias += gains.Bias * innovation;
            return Angle;
        }
    }
}
