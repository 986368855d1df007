using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>Joins the rows of two files by their times. The gyro's set the pace, because none of its rotation may be lost.</summary>
internal static class SensorJoin
{
    private static readonly Fault Unpaired = new("Left out {} from times that the other file lacks.", Tolerated: 50);
    private static readonly Fault Merged = new("Averaged {} with their neighbours, because the gyro's file has fewer rows.", Tolerated: Fault.Any);

    /// <summary>Each of the gyro's rows, with the mean of the accelerometer's rows nearest to it, or else a value between its neighbours.</summary>
    public static IEnumerable<RawRow> Of(IEnumerable<RawRow> accelRows, IEnumerable<RawRow> gyroRows, LogNotes accelNotes, LogNotes gyroNotes)
    {
        using IEnumerator<RawRow> accel = accelRows.GetEnumerator();
        RawRow? last = null;
        EstimateFlags gap = default;
        bool more = accel.MoveNext(), any = false;
        foreach (RawRow row in gyroRows)
        {
            var (sum, count) = (Vector3.Zero, 0);
            for (; more && accel.Current.Time < row.Time + (row.Period / 2); last = accel.Current, more = accel.MoveNext())
            {
                bool isNear = accel.Current.Time > row.Time - (1.5 * row.Period);
                (sum, count) = isNear ? (sum + accel.Current.Accel, count + 1) : (sum, count);
                if (!isNear || count > 1)
                {
                    accelNotes[isNear ? Merged : Unpaired].Add(accel.Current.Line);
                }
            }

            RawRow before = last ?? accel.Current, after = more ? accel.Current : before;
            if (count == 0 && Math.Min(Math.Abs(row.Time - before.Time), Math.Abs(after.Time - row.Time)) > 2 * Math.Max(before.Period, row.Period))
            {
                gyroNotes[Unpaired].Add(row.Line);
                gap = any ? EstimateFlags.Gap : default;
                continue;
            }

            float share = after.Time > before.Time ? (float)Math.Clamp((row.Time - before.Time) / (after.Time - before.Time), 0, 1) : 0;
            yield return row with { Accel = count > 0 ? sum / count : Vector3.Lerp(before.Accel, after.Accel, share), Flags = row.Flags | gap };
            (any, gap) = (true, default);
        }

        for (; more; more = accel.MoveNext())
        {
            accelNotes[Unpaired].Add(accel.Current.Line);
        }

        if (!any)
        {
            throw new BadInputException("The two files have no time in common. Give files of one recording, or --rate HZ and --columns _,x,y,z to pair their rows in order.");
        }
    }
}
