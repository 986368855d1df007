using System.Numerics;

namespace Attitude.Analysis.Calibration;

/// <summary>The mean and scatter of some vectors. Sums of these stay exact enough over hours, unlike sums of squares.</summary>
/// <param name="Squares">The summed squared distance from the mean.</param>
internal readonly record struct Moments(long Count, Vector3 Mean, double Squares)
{
    /// <summary>The standard deviation of one axis, averaged over the three.</summary>
    public double Deviation => Math.Sqrt(Squares / (3 * Math.Max(Count - 1, 1)));

    /// <summary>The standard error of one axis of the mean.</summary>
    public double Error => Deviation / Math.Sqrt(Count);

    public static Moments Of(Vector3 value) => new(1, value, 0);

    public static Moments operator +(Moments a, Moments b)
    {
        long count = a.Count + b.Count;
        double share = (double)b.Count / count;
        Vector3 step = b.Mean - a.Mean;
        return new(count, a.Mean + (step * (float)share), a.Squares + b.Squares + (step.LengthSquared() * a.Count * share));
    }
}
