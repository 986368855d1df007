namespace Attitude.Estimation.Precise
{
    /// <summary>Arithmetic on arrays of three floats.</summary>
    internal static class Vectors
    {
        public static float Dot(float[] a, float[] b) => (a[0] * b[0]) + (a[1] * b[1]) + (a[2] * b[2]);

        /// <summary>The same with the three elements of <paramref name="b"/> that begin at <paramref name="first"/>.</summary>
        public static float Dot(float[] a, float[] b, int first) => (a[0] * b[first]) + (a[1] * b[first + 1]) + (a[2] * b[first + 2]);

        public static void Set(float[] v, float x, float y, float z)
        {
            v[0] = x;
            v[1] = y;
            v[2] = z;
        }

        /// <summary>Moves a mean towards a value by a share of their difference, and leaves that difference in <paramref name="deviation"/>.</summary>
        public static void Follow(float[] mean, float[] value, float share, float[] deviation)
        {
            Set(deviation, value[0] - mean[0], value[1] - mean[1], value[2] - mean[2]);
            mean[0] += share * deviation[0];
            mean[1] += share * deviation[1];
            mean[2] += share * deviation[2];
        }

        /// <summary>Turns a vector of the level frame by small angles about X and Y, in rad.</summary>
        public static void Tilt(float[] v, float x, float y) => Set(v, v[0] + (y * v[2]), v[1] - (x * v[2]), v[2] + (x * v[1]) - (y * v[0]));
    }
}
