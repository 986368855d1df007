namespace Attitude.Tests.Precise;

/// <summary>A vector in double precision, so that the true motion is known far better than a float filter can follow it.</summary>
internal readonly record struct Vec(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vec operator +(Vec a, Vec b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vec operator -(Vec a, Vec b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vec operator *(Vec a, double k) => new(a.X * k, a.Y * k, a.Z * k);

    /// <summary>The up direction for a roll and a pitch in degrees.</summary>
    public static Vec Up(double roll, double pitch)
    {
        var (sinRoll, cosRoll) = Math.SinCos(double.DegreesToRadians(roll));
        var (sinPitch, cosPitch) = Math.SinCos(double.DegreesToRadians(pitch));
        return new(-sinPitch, sinRoll * cosPitch, cosRoll * cosPitch);
    }

    public double Dot(Vec b) => (X * b.X) + (Y * b.Y) + (Z * b.Z);

    public Vec Cross(Vec b) => new((Y * b.Z) - (Z * b.Y), (Z * b.X) - (X * b.Z), (X * b.Y) - (Y * b.X));

    public double DegreesTo(Vec b) => double.RadiansToDegrees(Math.Atan2(Cross(b).Length, Dot(b)));

    public Vec Clip(double limit) => new(Math.Clamp(X, -limit, limit), Math.Clamp(Y, -limit, limit), Math.Clamp(Z, -limit, limit));

    /// <summary>This earth-fixed vector as seen from a body that has turned by <paramref name="degrees"/> about its own axes.</summary>
    public Vec SeenAfter(Vec degrees)
    {
        double angle = degrees.Length;
        if (angle == 0)
        {
            return this;
        }

        var axis = degrees * (1 / angle);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(angle));
        return (this * cos) + (Cross(axis) * sin) + (axis * (axis.Dot(this) * (1 - cos)));
    }
}
