using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>What the calmest moments of a log show, in its own units.</summary>
/// <param name="Size">The length of the accelerometer's reading.</param>
/// <param name="IsAtRest">Whether it held still enough for that to be gravity.</param>
/// <param name="GyroLevel">The length of the gyro's mean reading: its bias.</param>
/// <param name="GyroNoise">The standard deviation of one gyro axis.</param>
internal readonly record struct Gravity(double Size, bool IsAtRest, double GyroLevel, double GyroNoise)
{
    private const int Block = 20;
    private const double Resting = 0.03;

    public static Gravity Of(ReadOnlySpan<RawRow> rows)
    {
        List<(double Shake, double Size, double Level, double Noise)> blocks = [];
        for (int start = 0; start == 0 || start + Block <= rows.Length; start += Block)
        {
            ReadOnlySpan<RawRow> block = rows[start..Math.Min(rows.Length, start + Block)];
            var (size, shake) = MeanAndSpread(block, row => row.Accel);
            var (level, noise) = MeanAndSpread(block, row => row.Gyro);
            if (size > 0)
            {
                blocks.Add((shake / size, size, level, noise / Math.Sqrt(3)));
            }
        }

        // Every pose that is held counts alike, so that an offset on one axis does not decide.
        int resting = blocks.Count(block => block.Shake < Resting);
        bool atRest = resting > blocks.Count / 100;
        var calm = blocks.OrderBy(block => block.Shake).Take(atRest ? resting : (blocks.Count + 1) / 2).ToList();
        return new(
            calm.Select(block => block.Size).Median(),
            atRest,
            calm.Select(block => block.Level).LowerQuartile(),
            calm.Select(block => block.Noise).LowerQuartile());
    }

    private static (double Mean, double Spread) MeanAndSpread(ReadOnlySpan<RawRow> rows, Func<RawRow, Vector3> sensor)
    {
        Vector3 mean = default;
        double squares = 0;
        foreach (RawRow row in rows)
        {
            mean += sensor(row) / rows.Length;
        }

        foreach (RawRow row in rows)
        {
            squares += (sensor(row) - mean).LengthSquared();
        }

        return (mean.Length(), Math.Sqrt(squares / rows.Length));
    }
}
