namespace Attitude.Filters
{
    /// <summary>A Kalman filter for one slowly changing value that is measured directly.</summary>
    public sealed class ScalarFilter
    {
        /// <summary>The estimate, in the unit of the measurements.</summary>
        public float Estimate;

        /// <summary>The variance of <see cref="Estimate"/>.</summary>
        public float Variance;

        private readonly float _q;
        private readonly float _r;

        /// <param name="q">The variance that the value gains in each step.</param>
        /// <param name="r">The variance of a measurement; positive.</param>
        /// <param name="estimate">The first estimate.</param>
        /// <param name="variance">The variance of the first estimate.</param>
        public ScalarFilter(float q, float r, float estimate, float variance)
        {
            _q = q;
            _r = r;
            Estimate = estimate;
            Variance = variance;
        }

        /// <summary>Takes one measurement and returns the new estimate.</summary>
        public float Update(float measured)
        {
            // P ← P + Q;  K = P / (P + R)
            float p = Variance + _q;
            float k = p / (p + _r);

            // x ← x + K (z − x);  P ← (1 − K) P, which equals K R
            Estimate += k * (measured - Estimate);
            Variance = k * _r;
            return Estimate;
        }
    }
}
