namespace Attitude.Simulator
{
    /// <summary>Seeded random numbers that are the same on the desktop and on nanoCLR.</summary>
    public sealed class RandomSource
    {
        private const long Modulus = 2147483647;

        private long _state;

        /// <summary>A source that <paramref name="seed"/> fixes.</summary>
        public RandomSource(int seed) => _state = ((((long)seed & Modulus) * 1_000_003) % (Modulus - 1)) + 1;

        /// <summary>Uniform between 0 and 1, from the Park-Miller generator.</summary>
        public double Uniform()
        {
            _state = _state * 48271 % Modulus;
            return (double)_state / Modulus;
        }

        /// <summary>Close to a standard normal, from the sum of four uniform numbers.</summary>
        public double Normal() => (Uniform() + Uniform() + Uniform() + Uniform() - 2) * 1.7320508;
    }
}
