namespace Attitude.Analysis.Smoothing;

/// <summary>A vector in double precision, which System.Numerics lacks.</summary>
internal readonly record struct Vec3(double X, double Y, double Z)
{
    public static Vec3 UnitX => new(1, 0, 0);

    public static Vec3 UnitY => new(0, 1, 0);

    public static Vec3 UnitZ => new(0, 0, 1);

    public Vec3 Horizontal => new(X, Y, 0);

    public double LengthSquared => Dot(this);

    public double Length => Math.Sqrt(LengthSquared);

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Vec3 operator +(Vec3 a, Vec3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec3 operator -(Vec3 a, Vec3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec3 operator *(Vec3 a, double k) => new(a.X * k, a.Y * k, a.Z * k);

    public static Vec3 At(double[] values, int index) => new(values[index], values[index + 1], values[index + 2]);

    public double Dot(Vec3 b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    public Vec3 Cross(Vec3 b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));
}
