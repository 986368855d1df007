using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Raw counts that are never negative: a sketch has printed them without their sign, or their zero is in the middle of a converter's range.</summary>
internal static class CountZero
{
    public static bool AreUnsigned(RawRow[] rows)
    {
        static bool Fits(Vector3 value) => Vector3.Clamp(Vector3.Round(value), Vector3.Zero, new Vector3(ushort.MaxValue)) == value;
        return Array.TrueForAll(rows, row => Fits(row.Accel) && Fits(row.Gyro)) && Level(rows, row => row.Gyro) is null
            && rows.Count(row => ClipDetector.Peak(Vector3.Max(row.Accel, row.Gyro)) > 45_000) > rows.Length / 100;
    }

    public static RawRow Signed(RawRow row) => row with { Accel = Signed(row.Accel), Gyro = Signed(row.Gyro) };

    /// <summary>The readings that stand for no acceleration and for no rotation. They are 0 in most logs.</summary>
    public static (Vector3 Accel, Vector3 Gyro) Of(RawRow[] rows)
    {
        // A sensor that stands on a corner has three equal readings too, but they make 1 g.
        Vector3? gyro = Level(rows, row => row.Gyro);
        if (Level(rows, row => row.Accel) is not { } accel || (gyro is null && Unit.Accel.Any(unit => unit.FactorFrom(accel.Length()) < 1.04)))
        {
            return (default, gyro ?? default);
        }

        // Two axes of an accelerometer are mostly near level, and a gyro shows the middle of a range that both share.
        float middle = Middle(accel);
        float shared = MathF.Pow(2, MathF.Round(MathF.Log2(middle)));
        bool isShared = Math.Abs((middle / shared) - 1) < 0.05 || (gyro is { } level && Math.Abs((Middle(level) / shared) - 1) < 0.05);
        return (new Vector3(isShared ? shared : middle), gyro ?? default);
    }

    private static Vector3 Signed(Vector3 value) => new((short)(int)value.X, (short)(int)value.Y, (short)(int)value.Z);

    private static float Middle(Vector3 value) => new[] { value.X, value.Y, value.Z }.Median();

    // The medians of a sensor whose axes stay positive, and are alike and far from 0; or null.
    private static Vector3? Level(RawRow[] rows, Func<RawRow, Vector3> sensor)
    {
        var level = new Vector3([.. Enumerable.Range(0, 3).Select(axis => rows.Select(row => sensor(row)[axis]).Median())]);
        float middle = Middle(level);
        bool areAlike = middle is > 250 and < 45_000 && ClipDetector.Peak(level - new Vector3(middle)) < 0.6 * middle;
        return areAlike && rows.Count(row => Vector3.LessThanAny(sensor(row), Vector3.Zero)) <= rows.Length / 100 ? level : null;
    }
}
