using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Raw counts that are never negative: a sketch has printed them without their sign, or their zero is in the middle of a converter's range.</summary>
/// <param name="Accel">The count that stands for no acceleration. It is 0 in most logs.</param>
/// <param name="Gyro">The same for no rotation.</param>
internal readonly record struct CountZero(bool AreUnsigned, float Accel, float Gyro)
{
    public static CountZero Of(RawRow[] rows)
    {
        static bool Fits(Vector3 value) => Vector3.Clamp(Vector3.Round(value), Vector3.Zero, new Vector3(ushort.MaxValue)) == value;
        float gyro = HalfRangeNear(Level(rows, row => row.Gyro), 0.03);
        if (gyro == 0 && Array.TrueForAll(rows, row => Fits(row.Accel) && Fits(row.Gyro)) && rows.Count(row => ClipDetector.Peak(Vector3.Max(row.Accel, row.Gyro)) > 45_000) > rows.Length / 100)
        {
            return new(AreUnsigned: true, 0, 0);
        }

        // A sensor that stands on a corner has three equal readings too, but they make 1 g. In a file of one sensor, that stands for the gyro as well.
        float accel = HalfRangeNear(Level(rows, row => row.Accel), 0.1);
        bool isCorner = (gyro == 0 || rows[0].Gyro == rows[0].Accel) && Unit.Accel.Any(unit => unit.FactorFrom(Rest.Mean(rows, row => row.Accel).Length()) < 1.04);
        bool sharesRange = float.IsPow2(gyro) && Math.Abs(accel - gyro) < 0.4 * gyro;
        return isCorner ? default : new(AreUnsigned: false, sharesRange ? gyro : accel, gyro);
    }

    public RawRow Centred(RawRow row) => row with { Accel = Centred(row.Accel, Accel), Gyro = Centred(row.Gyro, Gyro) };

    public void Tell(LogNotes notes)
    {
        if (AreUnsigned)
        {
            notes.Note("The counts are unsigned, so those over 32767 are read as negative.");
        }
        else if (this != default)
        {
            notes.Warn($"The counts are not centred on 0. Their zero is assumed to be {Accel:F0} for the accelerometer and {Gyro:F0} for the gyro. If you know better values, subtract them in the log.");
        }
    }

    private Vector3 Centred(Vector3 value, float zero) => AreUnsigned ? new((short)(int)value.X, (short)(int)value.Y, (short)(int)value.Z) : value - new Vector3(zero);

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
