using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the units of a log's sensors from its first rows, then turns each row into a sample and checks it.</summary>
internal static class SampleConverter
{
    /// <summary>No sensor of this kind reads more, so such a value has lost its decimal point.</summary>
    public const float MostG = 64, MostDegreesPerSecond = 5000;

    // The most rows that are held back while the gyro's unit waits for motion: 40 minutes at 100 Hz.
    private const int FirstRows = 30_000, MostRows = 240_000;

    /// <param name="rows">Rows with their periods.</param>
    /// <param name="given">The units that the options allow for the accelerometer and the gyro.</param>
    /// <param name="named">The units that the log states.</param>
    /// <param name="rowNotes">The notes on the file whose line numbers the rows have.</param>
    public static IEnumerable<LogSample> Samples(Lookahead rows, (Unit[] Accel, Unit[] Gyro) given, (string? Accel, string? Gyro) named, LogNotes notes, LogNotes rowNotes)
    {
        RawRow[] head = rows.Peek(FirstRows);
        Rest rest = Rest.Of(head) is { Gravity: > 0 } found ? found : throw new BadInputException("The accelerometer reads zero. It shows no gravity, so there is no tilt to find.");
        Unit? statedAccel = AccelScale.Nearest([.. given.Accel, .. Unit.Named(named.Accel, Unit.Accel)], rest.Gravity);
        Unit[] statedGyro = [.. given.Gyro, .. Unit.Named(named.Gyro, Unit.Gyro)];
        Unit accel = AccelScale.Choose(head, rest, statedAccel, given.Accel.Length > 0, notes);
        var scale = new GyroScale(head, rest, accel);
        if (scale.IsOpen(statedGyro) && rows.Peek(MostRows).Length > FirstRows)
        {
            head = rows.Peek(MostRows);
            rest = Rest.Of(head);
            scale = new GyroScale(head, rest, accel);
        }

        var check = new PhysicsCheck(scale, accel, statedAccel, notes);
        check.RequireGravity([scale.Bare, .. scale.Possible.Concat(statedGyro).Select(scale.Trial)]);
        Unit gyro = scale.Choose(statedGyro, given.Gyro.Length > 0 ? "from --gyro-unit" : "as stated", check.IsSound, notes);
        gyro = check.Run(gyro, given.Gyro.Length > 0);
        RawRow Convert(RawRow row) => row with { Accel = row.Accel / (float)accel.PerStandard, Gyro = row.Gyro / (float)gyro.PerStandard };
        float mostG = MostG * (float)Math.Max(1, rest.Gravity / accel.PerStandard);
        float mostRate = scale.Peak > MostDegreesPerSecond * gyro.PerStandard ? 1e7f : MostDegreesPerSecond;
        bool IsPossible(RawRow row) => ClipDetector.Peak(row.Accel) <= mostG && ClipDetector.Peak(row.Gyro) <= mostRate;
        ClipDetector accelClips = new(2, accel), gyroClips = new(250, gyro);
        RawRow Learn(RawRow row)
        {
            accelClips.Learn(IsPossible(row) ? row.Accel : default);
            gyroClips.Learn(IsPossible(row) ? row.Gyro : default);
            return row;
        }

        // The ends of the ranges are learned from all the first rows before any of those is judged.
        Array.ForEach(head, row => Learn(Convert(row)));
        RawRow skipped = default;
        foreach (RawRow row in head.Select(Convert).Concat(rows.All().Skip(head.Length).Select(Convert).Select(Learn)))
        {
            // The next row takes over the time of one that is skipped.
            var (period, flags) = (row.Period + skipped.Period, row.Flags | skipped.Flags);
            skipped = IsPossible(row) ? default : row with { Period = Math.Min(period, Estimator.LongestBridgedGap), Flags = flags };
            if (skipped.Period > 0)
            {
                rowNotes[Fault.Damaged].Add(row.Line);
                continue;
            }

            var (a, g, reference) = (row.Accel, row.Gyro, float.IsFinite(row.Reference.X + row.Reference.Y) ? row.Reference : Vector2.NaN);
            flags |= (accelClips.IsClipped(a) ? EstimateFlags.AccelClipped : 0) | (gyroClips.IsClipped(g) ? EstimateFlags.GyroClipped : 0);
            rowNotes.CountClipping(flags, row.Line);
            yield return new LogSample(row.Time, period, a.X, a.Y, a.Z, g.X, g.Y, g.Z, flags, reference.X, reference.Y, Temperature: row.Temperature);
        }
    }
}
