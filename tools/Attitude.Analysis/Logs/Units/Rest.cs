using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>What the calmest moments of a log show, in its own units.</summary>
/// <param name="Gravity">The length of the accelerometer's reading.</param>
/// <param name="Share">The share of the log in which the sensor holds still.</param>
/// <param name="GyroBias">The gyro's mean reading.</param>
/// <param name="GyroNoise">The standard deviation of one gyro axis at its quietest.</param>
/// <param name="Shake">The accelerometer's spread in the calmest quarter, as a share of its reading.</param>
internal readonly record struct Rest(double Gravity, double Share, Vector3 GyroBias, double GyroNoise, double Shake)
{
    private const int ShortBlock = 20, LongBlock = 200;

    // The accelerometer's spread within a still block, in g.
    private const double Still = 0.03;

    /// <summary>Whether the sensor holds still at all. If not, the figures are rough.</summary>
    public bool Exists => Share > 0;

    public static Rest Of(RawRow[] rows)
    {
        List<Block> blocks = Blocks(rows, ShortBlock), still = blocks.FindAll(block => block.Shake < Still);

        // The noise shows when all axes are calm, or on one that mostly is.
        double noise = Enumerable.Range(0, 3).Select(axis => (double)blocks.Select(block => block.Spread[axis]).LowerQuartile())
            .Append(blocks.Select(block => block.Noise).Where(spread => spread > 0).Quantile(0.03)).Where(spread => spread > 0).DefaultIfEmpty().Min();
        double shake = blocks.Select(block => block.Shake).LowerQuartile();
        if (still.Count <= blocks.Count / 100)
        {
            // Shaking lengthens the mean of a short block, and turning shortens that of a long one. Gravity is between the two.
            double hertz = 1 / rows.FirstOrDefault().Period;
            List<Block> brief = Blocks(rows, (int)Math.Clamp(0.4 * hertz, 1, ShortBlock));
            double high = brief.OrderBy(block => block.Shake).Take((brief.Count + 1) / 2).Select(block => block.Size).Median();
            double low = Math.Min(high, Blocks(rows, (int)Math.Clamp(2 * hertz, 1, LongBlock)).Select(block => block.Size).Quantile(0.8));
            double size = Math.Max(low, Math.Min(high, AccelScale.Nearest(Unit.Accel, Math.Cbrt(high * high * low))!.PerStandard));
            return new(size, 0, Mean(rows, row => row.Gyro), noise, shake);
        }

        // A steady spin is calm too, but its gyro reads high. Every pose that is held counts, so an offset on one axis does not decide.
        double lowest = still.Select(block => (double)block.Gyro.Length()).Quantile(0.1);
        still.RemoveAll(block => block.Gyro.Length() > (3 * lowest) + (3 * block.Noise));
        var bias = new Vector3([.. Enumerable.Range(0, 3).Select(axis => still.Select(block => block.Gyro[axis]).Median())]);
        return new(still.Select(block => block.Size).Median(), (double)still.Count / blocks.Count, bias, noise, shake);
    }

    public static Vector3 Mean(RawRow[] rows, Func<RawRow, Vector3> sensor) => rows.Aggregate(Vector3.Zero, (sum, row) => sum + sensor(row)) / rows.Length;

    private static Vector3 Spread(RawRow[] rows, Func<RawRow, Vector3> sensor, Vector3 mean) => Vector3.SquareRoot(Mean(rows, row => (sensor(row) - mean) * (sensor(row) - mean)));

    private static List<Block> Blocks(RawRow[] rows, int length) =>
    [
        .. from block in rows.Chunk(length).Take(Math.Max(1, rows.Length / length))
           let accel = Mean(block, row => row.Accel)
           let gyro = Mean(block, row => row.Gyro)
           where accel.Length() > 0
           select new Block(accel.Length(), Spread(block, row => row.Accel, accel).Length() / accel.Length(), gyro, Spread(block, row => row.Gyro, gyro)),
    ];

    private sealed record Block(double Size, double Shake, Vector3 Gyro, Vector3 Spread)
    {
        public double Noise => Spread.Length() / Math.Sqrt(3);
    }
}
