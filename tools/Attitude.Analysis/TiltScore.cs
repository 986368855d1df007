using Attitude.Analysis.Logs;

namespace Attitude.Analysis;

/// <summary>The RMS angle between the estimated and the reference up direction, over the rows that have a reference.</summary>
internal sealed class TiltScore
{
    private double _sumOfSquares;

    public long Count { get; private set; }

    /// <summary>The score in degrees; NaN while <see cref="Count"/> is 0.</summary>
    public double Rms => Math.Sqrt(_sumOfSquares / Count);

    /// <summary>The unit vector that points up in the body frame, for angles in degrees.</summary>
    public static (double X, double Y, double Z) Up(double roll, double pitch)
    {
        var (sinRoll, cosRoll) = Math.SinCos(double.DegreesToRadians(roll));
        var (sinPitch, cosPitch) = Math.SinCos(double.DegreesToRadians(pitch));
        return (-sinPitch, sinRoll * cosPitch, cosRoll * cosPitch);
    }

    /// <summary>The angle between two up directions. Everything is in degrees.</summary>
    public static double Between(double roll, double pitch, double otherRoll, double otherPitch)
    {
        var a = Up(roll, pitch);
        var b = Up(otherRoll, otherPitch);
        double chord = Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z)));
        return double.RadiansToDegrees(2 * Math.Asin(Math.Min(1, chord / 2)));
    }

    public void Add(in LogSample sample, double roll, double pitch)
    {
        if (sample.HasReference)
        {
            double error = Between(roll, pitch, sample.RefRoll, sample.RefPitch);
            _sumOfSquares += error * error;
            Count++;
        }
    }
}
