namespace Attitude.BoardBenchmark.Baseline
{
    /// <summary>One reading on three axes.</summary>
    public struct Vector3
    {
        public float X, Y, Z;

        public Vector3(float x, float y, float z)
        {
            X = x;
            Y = y;
            Z = z;
        }

        public float LengthSquared() => (X * X) + (Y * Y) + (Z * Z);
    }
}
