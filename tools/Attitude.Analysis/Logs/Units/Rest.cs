using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>What the calmest moments of a log show, in its own units.</summary>
/// <param name="Gravity">The length of the accelerometer's reading.</param>
/// <param name="Share">The share of the log in which the sensor holds still.</param>
/// <param name="GyroBias">The gyro's mean reading.</param>
/// <param name="GyroNoise">The standard deviation of one gyro axis.</param>
internal readonly record struct Rest(double Gravity, double Share, Vector3 GyroBias, double GyroNoise)
{
    private const int ShortBlock = 20, LongBlock = 200;

    // The accelerometer's spread within a still block, in g.
    private const double Still = 0.03;

    /// <summary>Whether the sensor holds still at all. If not, the figures are rough.</summary>
    public bool Exists => Share > 0;

    public static Rest Of(ReadOnlySpan<RawRow> rows)
    {
        List<Block> blocks = Blocks(rows, ShortBlock), still = blocks.FindAll(block => block.Shake < Still);
        if (still.Count <= blocks.Count / 100)
        {
            // Shaking lengthens the mean of a short block, and turning shortens that of a long one. Gravity is between the two.
            double high = blocks.OrderBy(block => block.Shake).Take((blocks.Count + 1) / 2).Select(block => block.Size).Median();
            double low = Math.Min(high, Blocks(rows, LongBlock).Select(block => block.Size).Quantile(0.8));
            double middle = Math.Cbrt(high * high * low);
            double size = Math.Max(low, Math.Min(high, Unit.Accel.MinBy(unit => unit.FactorFrom(middle))!.PerStandard));
            return new(size, 0, blocks.Aggregate(Vector3.Zero, (sum, block) => sum + (block.Gyro / blocks.Count)), blocks.Select(block => block.Noise).LowerQuartile());
        }

        // A steady spin is calm too, but its gyro reads high. Every pose that is held counts, so an offset on one axis does not decide.
        double lowest = still.Select(block => (double)block.Gyro.Length()).Quantile(0.1);
        still.RemoveAll(block => block.Gyro.Length() > (3 * lowest) + (3 * block.Noise));
        return new(
            still.Select(block => block.Size).Median(),
            (double)still.Count / blocks.Count,
            new(still.Select(block => block.Gyro.X).Median(), still.Select(block => block.Gyro.Y).Median(), still.Select(block => block.Gyro.Z).Median()),
            still.Select(block => block.Noise).LowerQuartile());
    }

    private static List<Block> Blocks(ReadOnlySpan<RawRow> rows, int length)
    {
        List<Block> blocks = [];
        for (int start = 0; start == 0 || start + length <= rows.Length; start += length)
        {
            ReadOnlySpan<RawRow> block = rows[start..Math.Min(rows.Length, start + length)];
            var (accel, shake) = MeanAndSpread(block, row => row.Accel);
            var (gyro, noise) = MeanAndSpread(block, row => row.Gyro);
            if (accel.Length() > 0)
            {
                blocks.Add(new(accel.Length(), shake / accel.Length(), gyro, noise / Math.Sqrt(3)));
            }
        }

        return blocks;
    }

    private static (Vector3 Mean, double Spread) MeanAndSpread(ReadOnlySpan<RawRow> rows, Func<RawRow, Vector3> sensor)
    {
        Vector3 sum = default;
        double squares = 0;
        foreach (RawRow row in rows)
        {
            sum += sensor(row);
        }

        foreach (RawRow row in rows)
        {
            squares += (sensor(row) - (sum / rows.Length)).LengthSquared();
        }

        return (sum / rows.Length, Math.Sqrt(squares / rows.Length));
    }

    private sealed record Block(double Size, double Shake, Vector3 Gyro, double Noise);
}
