using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Raw counts that are never negative: a sketch has printed them without their sign, or their zero is in the middle of a converter's range.</summary>
internal static class CountZero
{
    public static bool AreUnsigned(RawRow[] rows)
    {
        static bool Fits(Vector3 value) => Vector3.Clamp(Vector3.Round(value), Vector3.Zero, new Vector3(ushort.MaxValue)) == value;
        return Array.TrueForAll(rows, row => Fits(row.Accel) && Fits(row.Gyro)) && Level(rows, row => row.Gyro) == 0
            && rows.Count(row => ClipDetector.Peak(Vector3.Max(row.Accel, row.Gyro)) > 45_000) > rows.Length / 100;
    }

    public static RawRow Signed(RawRow row) => row with { Accel = Signed(row.Accel), Gyro = Signed(row.Gyro) };

    /// <summary>The counts that stand for no acceleration and for no rotation. They are 0 in most logs.</summary>
    public static (float Accel, float Gyro) Of(RawRow[] rows)
    {
        // A sensor that stands on a corner has three equal readings too, but they make 1 g.
        float gyro = HalfRangeNear(Level(rows, row => row.Gyro), 0.03);
        float accel = HalfRangeNear(Level(rows, row => row.Accel), 0.1);
        bool isCorner = gyro == 0 && Unit.Accel.Any(unit => unit.FactorFrom(Rest.Mean(rows, row => row.Accel).Length()) < 1.04);
        bool sharesRange = float.IsPow2(gyro) && Math.Abs(accel - gyro) < 0.4 * gyro;
        return isCorner ? default : (sharesRange ? gyro : accel, gyro);
    }

    public static RawRow Centred(RawRow row, (float Accel, float Gyro) zero) => row with { Accel = row.Accel - new Vector3(zero.Accel), Gyro = row.Gyro - new Vector3(zero.Gyro) };

    private static Vector3 Signed(Vector3 value) => new((short)(int)value.X, (short)(int)value.Y, (short)(int)value.Z);

    // The level of axes that stay positive, and are alike and far from 0; otherwise 0. Of three axes, the middle one is mostly near its zero.
    private static float Level(RawRow[] rows, Func<RawRow, Vector3> sensor)
    {
        float[] medians = [.. Enumerable.Range(0, 3).Select(axis => rows.Select(row => sensor(row)[axis]).Median())];
        float middle = medians.Median();
        bool areAlike = middle is > 250 and < 45_000 && medians.All(median => Math.Abs(median - middle) < 0.6 * middle);
        return areAlike && rows.Count(row => Vector3.LessThanAny(sensor(row), Vector3.Zero)) <= rows.Length / 100 ? middle : 0;
    }

    // The middle of a converter's range is a power of 2.
    private static float HalfRangeNear(float level, double share)
    {
        float halfRange = MathF.Pow(2, MathF.Round(MathF.Log2(level)));
        return Math.Abs(level - halfRange) < share * halfRange ? halfRange : level;
    }
}
