using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the units of a log's sensors from its first rows, then turns each row into a sample and checks it.</summary>
internal static class SampleConverter
{
    // The most rows that are held back while the gyro's unit waits for motion: 40 minutes at 100 Hz.
    private const int FirstRows = 30_000, MostRows = 240_000;

    // No sensor of this kind reads more, so such a value has lost its decimal point.
    private const float MostG = 64, MostDegreesPerSecond = 5000;

    /// <param name="rows">Rows with their periods.</param>
    /// <param name="given">The units that the options allow for the accelerometer and the gyro.</param>
    /// <param name="named">The units that the log states.</param>
    public static IEnumerable<LogSample> Samples(Lookahead rows, (Unit[] Accel, Unit[] Gyro) given, (string? Accel, string? Gyro) named, (LogNotes Accel, LogNotes Gyro) notes, LogFaults faults)
    {
        RawRow[] head = rows.Peek(FirstRows);
        Rest rest = Rest.Of(head);
        Unit accel = AccelScale.Choose(head, rest, given.Accel, named.Accel, notes.Accel);
        Unit[] stated = given.Gyro.Length > 0 ? given.Gyro : Unit.Named(named.Gyro, Unit.Gyro);
        var scale = new GyroScale(head, rest, accel);
        if (scale.IsOpen(stated) && (head = rows.Peek(MostRows)).Length > FirstRows)
        {
            scale = new GyroScale(head, Rest.Of(head), accel);
        }

        Unit gyro = scale.Choose(stated, given.Gyro.Length > 0, notes.Gyro);
        RawRow Convert(RawRow row) => row with { Accel = row.Accel / (float)accel.PerStandard, Gyro = row.Gyro / (float)gyro.PerStandard };
        float mostG = MostG * (float)Math.Max(1, rest.Gravity / accel.PerStandard), mostRate = MostDegreesPerSecond;
        if (head.Count(row => ClipDetector.Peak(Convert(row).Gyro) > mostRate) > 2 + (head.Length / 100))
        {
            mostRate = 1e7f;
            notes.Gyro.Warn($"Read as {gyro.Text}, the gyro often shows over {MostDegreesPerSecond} °/s. Check --gyro-unit.");
        }

        bool IsPossible(RawRow row) => ClipDetector.Peak(row.Accel) <= mostG && ClipDetector.Peak(row.Gyro) <= mostRate;
        ClipDetector accelClips = new(2, accel), gyroClips = new(250, gyro);
        RawRow Learn(RawRow row)
        {
            accelClips.Learn(IsPossible(row) ? row.Accel : default);
            gyroClips.Learn(IsPossible(row) ? row.Gyro : default);
            return row;
        }

        // The ends of the ranges are learned from all the first rows before any of those is judged.
        RawRow[] first = [.. head.Select(Convert).Select(Learn)];
        RawRow skipped = default;
        foreach (RawRow row in first.Concat(rows.All().Skip(first.Length).Select(Convert).Select(Learn)))
        {
            // The next row takes over the time of one that is skipped.
            var (period, flags) = (row.Period + skipped.Period, row.Flags | skipped.Flags);
            skipped = IsPossible(row) ? default : row with { Period = Math.Min(period, Estimator.LongestBridgedGap), Flags = flags };
            if (skipped.Period > 0)
            {
                notes.Gyro.Damaged.Add(row.Line);
                continue;
            }

            var (a, g, reference) = (row.Accel, row.Gyro, float.IsFinite(row.Reference.X + row.Reference.Y) ? row.Reference : Vector2.NaN);
            flags |= (accelClips.IsClipped(a) ? EstimateFlags.AccelClipped : 0) | (gyroClips.IsClipped(g) ? EstimateFlags.GyroClipped : 0);
            faults.CountClipping(flags, row.Line);
            yield return new LogSample(row.Time, period, a.X, a.Y, a.Z, g.X, g.Y, g.Z, flags, reference.X, reference.Y, Temperature: row.Temperature);
        }
    }
}
