using System;

namespace Attitude.Estimation.Precise
{
    /// <summary>
    /// Gives every variance of the filter as a constant times powers of the measures of the motion:
    /// ln variance = constant + Σ exponent · ln(1 + scale² · mean of the measure). The table has all but memories and scales in hundredths.
    /// </summary>
    internal sealed class NoiseLaw
    {
        /// <summary>The table's columns. First come the noise densities of the measurements.</summary>
        public const int Slip = 0, TiltRate = 1, TurnRate = 2;

        /// <summary>The walks, as variances per second. The cruise has one in every direction, and one along itself, which is its speed's.</summary>
        public const int SlipWalk = 3, TiltWalk = 4, BiasWalk = 5, GainWalk = 6, CruiseWalk = 7, SpeedWalk = 8;

        /// <summary>Second terms of the tilt's and the bias's walks, for when the estimate has gone wrong.</summary>
        public const int TiltJump = 9, BiasJump = 10;

        /// <summary>Two terms of the tilt's variance as it is stated to the user, in rad². Then come a measure's memory, in s, and its scale.</summary>
        public const int Stated = 11, Risk = 12, Count = 13, Memory = 13, Scale = 14, Columns = 15;

        /// <summary>The last row has the variances at the start.</summary>
        public const int StartSlip = 0, StartBias = 1, StartGain = 2, StartCruise = 3, StartCount = 4;

        public readonly float[] Means = new float[MotionMonitor.Count], Variances = new float[Count];

        private const int ConstantRow = MotionMonitor.Count * Columns, StartRow = ConstantRow + Count;

        // The logarithm of a variance is kept under this, for the sake of float.
        private const float LargestLog = 6f;

        private readonly short[] _table;

        public NoiseLaw(short[] table) => _table = table;

        public float Start(int column) => (float)Math.Exp(0.01f * _table[StartRow + column]);

        /// <summary>Takes five measures into their means, and adds their terms to the variances, which hold logarithms meanwhile.</summary>
        public void Weigh(float[] latest, int first, float seconds)
        {
            short[] table = _table;
            float[] sums = Variances;
            float a = Log(latest, first, seconds);
            float b = Log(latest, first + 1, seconds);
            float c = Log(latest, first + 2, seconds);
            float d = Log(latest, first + 3, seconds);
            float e = Log(latest, first + 4, seconds);
            for (int k = 0, at = first * Columns; k < Count; k++, at++)
            {
                sums[k] = (first == 0 ? table[ConstantRow + k] : sums[k]) + (a * table[at]) + (b * table[at + Columns]) + (c * table[at + (2 * Columns)])
                    + (d * table[at + (3 * Columns)]) + (e * table[at + (4 * Columns)]);
            }
        }

        /// <summary>Sets the <see cref="Variances"/>, once all measures have been weighed.</summary>
        public void Evaluate()
        {
            for (int k = 0; k < Count; k++)
            {
                float sum = 0.01f * Variances[k];
                Variances[k] = (float)Math.Exp(sum < LargestLog ? sum : LargestLog);
            }
        }

        private float Log(float[] latest, int i, float seconds)
        {
            float mean = latest[i], age = latest[MotionMonitor.Age], memory = _table[(i * Columns) + Memory], scale = _table[(i * Columns) + Scale];
            if (memory > 0f && age > 0f)
            {
                mean = Means[i] + (MotionMonitor.Share(seconds, age, memory) * (mean - Means[i]));
            }

            Means[i] = mean;
            return (float)Math.Log(1f + (scale * scale * mean));
        }
    }
}
