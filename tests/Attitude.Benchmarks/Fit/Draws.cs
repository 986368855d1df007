using System.Numerics;

namespace Attitude.Benchmarks.Fit;

/// <summary>Random numbers of the kinds that the fit needs.</summary>
internal static class Draws
{
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static double Between(this Random random, double low, double high) => low + ((high - low) * random.NextDouble());

    /// <summary>Spread evenly over the logarithm.</summary>
    public static double Size(this Random random, double low, double high) => low * Math.Pow(high / low, random.NextDouble());

    public static double SignedSize(this Random random, double low, double high) => random.Size(low, high) * (random.Chance(0.5) ? 1 : -1);

    public static float Normal(this Random random) => (float)(Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble()));

    public static Vector3 Normal(this Random random, double deviation) => new Vector3(random.Normal(), random.Normal(), random.Normal()) * (float)deviation;

    /// <summary>A normal vector with this probability, and otherwise zero.</summary>
    public static Vector3 Sometimes(this Random random, double probability, double deviation) => random.Chance(probability) ? random.Normal(deviation) : default;
}
