namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>The angle and bias filter, with the same constants as <c>classic</c> and its covariance in arrays.</summary>
    public sealed class KalmanFilter
    {
        private const float QAngle = 0.001f, QGyro = 0.003f, RAngle = 0.5f;

        private readonly float[][] _p = { new[] { 1f, 0f }, new[] { 0f, 1f } };
        private float _bias;

        /// <summary>In degrees.</summary>
        public float Angle { get; set; }

        /// <summary>The latest measured angle less the predicted one, in degrees.</summary>
        public float Innovation { get; private set; }

        /// <summary>Takes a measured angle in degrees, a rate in °/s and a step in seconds.</summary>
        public void Update(float measured, float rate, float dt)
        {
            Angle += (rate - _bias) * dt;
            _p[0][0] += QAngle - (dt * (_p[0][1] + _p[1][0]));
            _p[0][1] -= dt * _p[1][1];
            _p[1][0] -= dt * _p[1][1];
            _p[1][1] += QGyro;

            float s = _p[0][0] + RAngle;
            float[] k = { _p[0][0] / s, _p[1][0] / s };
            float innovation = Wrap(measured - Angle);
            Angle = Wrap(Angle + (k[0] * innovation));
            _bias += k[1] * innovation;
            Innovation = innovation;

            float p00 = _p[0][0], p01 = _p[0][1];
            _p[0][0] -= k[0] * p00;
            _p[0][1] -= k[0] * p01;
            _p[1][0] -= k[1] * p00;
            _p[1][1] -= k[1] * p01;
        }

        private static float Wrap(float degrees) => degrees > 180f ? degrees - 360f : degrees <= -180f ? degrees + 360f : degrees;
    }
}
