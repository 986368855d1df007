using System.Numerics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the gyro's unit: from the user, the header, the motion that the accelerometer sees, or what is usual.</summary>
internal static class GyroScale
{
    // The fit is within this factor of the truth in all but violent motion.
    private const double Tolerance = 1.35;

    /// <summary>Whether more rows could change the choice.</summary>
    public static bool IsOpen(GyroVerdict verdict, Unit[] given, string? named) =>
        !verdict.IsFirm && given.Length != 1 && Unit.Named(named, Unit.Gyro).Length != 1;

    public static Unit Choose(ReadOnlySpan<RawRow> rows, Gravity gravity, GyroVerdict verdict, Unit accel, Unit[] given, string? named, LogNotes notes)
    {
        Unit[] stated = Unit.Named(named, Unit.Gyro), plausible = Plausible(rows, gravity, accel);
        Unit[] allowed = given.Length > 0 ? given : stated.Length > 0 ? stated : plausible;
        double measured = Math.Abs(verdict.PerDegree);
        Unit Nearest(Unit[] units) => units.MinBy(unit => unit.FactorFrom(measured))!;

        // Only the whole of a wrong unit overrules a header: a factor of 2 may be a fault of the sensor, or of the clock.
        if (given.Length == 0 && stated.Length > 0 && verdict.IsFirm && Nearest(stated).FactorFrom(measured) > 8 && Nearest(plausible) is var better && better.FactorFrom(measured) < Tolerance)
        {
            notes.Warn($"The gyro disagrees with the accelerometer in the stated {Nearest(stated).Text}, and agrees in {better.Text}. It is read as that; --gyro-unit overrides it.");
            return better;
        }

        if (allowed is [var only] && allowed != plausible)
        {
            notes.Note($"Gyro: {only.Text} ({(given.Length > 0 ? "from --gyro-unit" : "as stated")}).");
            return only;
        }

        if (verdict.IsFirm || (verdict.IsSuggestive && allowed.Count(unit => unit.FactorFrom(measured) < 4) == 1))
        {
            notes.Note($"Gyro: {Nearest(allowed).Text} (from the motion that the accelerometer sees).");
            return Nearest(allowed);
        }

        Unit assumed = verdict.IsSuggestive ? Nearest(allowed) : plausible.Intersect(allowed).FirstOrDefault() ?? allowed[0];
        string others = string.Join(", ", allowed.Where(unit => unit != assumed).Select(unit => unit.Name));
        notes.Note($"Gyro: {assumed.Text} (assumed).");
        if (others != "")
        {
            notes.Warn($"The log tilts too little to check the gyro's scale, so {assumed.Text} is assumed. If that is wrong, give --gyro-unit ({others}).");
        }

        return assumed;
    }

    /// <summary>Warns if the gyro, as it was read, does not agree with the accelerometer over the whole log.</summary>
    public static void Check(GyroVerdict verdict, Unit unit, LogNotes notes)
    {
        const string Disagrees = "The gyro disagrees with the accelerometer";
        double factor = verdict.PerDegree;
        if (verdict.IsFirm && factor < 0)
        {
            notes.Warn($"{Disagrees}: it turns the opposite way. One of the two has its signs reversed, and the angles are wrong in motion.");
        }
        else if (verdict.ExplainedFreely > 0.7 && verdict.Tilting > 3 && 1 - verdict.Explained > 0.15 + (3 * (1 - verdict.ExplainedFreely)))
        {
            notes.Warn($"{Disagrees}: its axes seem to be swapped or reversed, and the angles are wrong in motion. Check the order with --columns.");
        }
        else if (verdict.IsFirm && factor is > Tolerance or < 1 / Tolerance)
        {
            notes.Warn($"{Disagrees}: it shows {factor:G3} times the rotation. Either its scale is wrong (try --gyro-unit {unit.PerStandard * factor:G3}) or the clock is (--rate, --time-unit).");
        }
        else if (!verdict.IsFirm && verdict.Claimed > 10 && verdict.Claimed > 5 * verdict.Tilting)
        {
            notes.Warn($"{Disagrees}: it shows tilting that the accelerometer does not. Check --gyro-unit and --columns.");
        }
        else if (verdict.Tilting > 20 && verdict.Claimed < verdict.Tilting / 200)
        {
            notes.Warn($"{Disagrees}: it shows none of the tilting that the accelerometer does. Unless that is all linear acceleration, check --gyro-unit and --columns.");
        }
        else if (verdict.IsFirm)
        {
            notes.Note($"The gyro agrees with the accelerometer: it shows {factor:F2} times the rotation.");
        }
    }

    // The units that values like these could be in, the likeliest first.
    private static Unit[] Plausible(ReadOnlySpan<RawRow> rows, Gravity gravity, Unit accel)
    {
        bool whole = true;
        int overRadians = 0, overDegrees = 0, overCounts = 0;
        foreach (RawRow row in rows)
        {
            float peak = ClipDetector.Peak(row.Gyro);
            whole &= Vector3.Round(row.Gyro) == row.Gyro;
            (overRadians, overDegrees, overCounts) = (overRadians + (peak > 40 ? 1 : 0), overDegrees + (peak > 2300 ? 1 : 0), overCounts + (peak > 40_000 ? 1 : 0));
        }

        // At rest an MPU6050 shows a bias within 20 °/s on each axis, and noise from 0.01 to 0.2 °/s.
        Unit milli = Unit.Named("mdps", Unit.Gyro)[0];
        Unit[] counts = Unit.Named("counts", Unit.Gyro);
        int rare = rows.Length / 500, range = Math.Max(0, Array.IndexOf(Unit.Named("counts", Unit.Accel), accel));
        counts = gravity.IsAtRest && gravity.GyroNoise is > 4 and < 30 ? counts : [.. counts.Skip(range), .. counts.Take(range)];
        bool likeRadians = !gravity.IsAtRest ? accel == Unit.MetresPerSecondSquared
            : gravity.GyroLevel < 0.6 && gravity.GyroNoise < 0.03 && (accel == Unit.MetresPerSecondSquared || gravity.GyroNoise is > 0 and < 0.005);
        Unit[] physical = overRadians > rare ? [Unit.Degrees] : likeRadians ? [Unit.Radians, Unit.Degrees] : [Unit.Degrees, Unit.Radians];
        return overCounts > rare ? [milli]
            : overDegrees > rare ? [.. counts, milli]
            : whole && gravity.GyroLevel + gravity.GyroNoise == 0 && !accel.IsCounts ? [Unit.Degrees, .. counts, milli]
            : whole ? [.. counts, Unit.Degrees, milli]
            : (accel.IsCounts && gravity.GyroNoise > 0.5) || (gravity.IsAtRest && gravity.GyroLevel > 40 && gravity.GyroNoise > 1) ? [.. counts, .. physical]
            : physical;
    }
}
