using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>The gyro's unit, as the user, the header, the motion or else the size of the readings has it.</summary>
/// <param name="Unit">The unit.</param>
/// <param name="Note">What to tell the user.</param>
/// <param name="IsDoubtful">Whether to tell it as a warning.</param>
/// <param name="IsOpen">Whether more rows could change the choice.</param>
internal sealed record GyroScale(Unit Unit, string Note, bool IsDoubtful = false, bool IsOpen = false)
{
    private const string Disagrees = "The gyro disagrees with the accelerometer";

    // A firm fit is within this factor of the truth.
    private const double Tolerance = 1.4;

    /// <param name="rows">Rows with their periods, in the log's own units.</param>
    /// <param name="rest">What they show at rest.</param>
    /// <param name="accel">The accelerometer's unit.</param>
    /// <param name="given">The units that the option allows.</param>
    /// <param name="named">The unit in the header, or null.</param>
    public static GyroScale Choose(ReadOnlySpan<RawRow> rows, Rest rest, Unit accel, Unit[] given, string? named)
    {
        GyroVerdict verdict = GyroFit.Of(rows, rest).Judge();
        Unit[] plausible = Plausible(rows, rest, accel), stated = given.Length > 0 ? given : Unit.Named(named, Unit.Gyro);
        if ((stated.Length > 0 ? stated : plausible) is [var only])
        {
            string source = given.Length > 0 ? "from --gyro-unit" : stated.Length > 0 ? "as stated" : "from the size of its readings";
            return Confirm(rows, rest, verdict, new(only, $"Gyro: {only.Text} ({source})."), plausible, isOption: given.Length > 0);
        }

        Unit[] fitting = Fitting(rows, rest, verdict, stated.Length == 0 ? plausible : [.. plausible.Intersect(stated).Union(stated)]);
        return fitting is [var unit]
            ? new(unit, $"Gyro: {unit.Text} (from the motion that the accelerometer sees).")
            : new(
                fitting[0],
                $"Gyro: {fitting[0].Text} is assumed, because the motion does not settle it. If that is wrong, give --gyro-unit ({string.Join(", ", fitting[1..].Select(other => other.Name))}).",
                IsDoubtful: rest.Share < 0.9,
                IsOpen: true);
    }

    /// <summary>Warns if the gyro, read in this unit, does not agree with the accelerometer over the whole log.</summary>
    public void Check(GyroVerdict verdict, LogNotes notes)
    {
        double factor = verdict.PerDegree, doublings = Math.Round(Math.Log2(factor));
        double likelyFactor = Math.Abs(Math.Log2(factor) - doublings) < 0.3 && Math.Abs(doublings) <= 3 ? Math.Pow(2, doublings) : factor;
        string? fault =
            verdict.IsFirm && factor < 0 ? "it turns the opposite way. One of the two has its signs reversed, and the angles are wrong in motion."
            : verdict.HasOtherAxes ? "its axes seem to be swapped or reversed, and the angles are wrong in motion. Check their order with --columns."
            : verdict.IsFirm && factor is > Tolerance or < 1 / Tolerance
                ? $"it shows {factor:G3} times the rotation. Either its scale is wrong (try --gyro-unit {Unit.PerStandard * likelyFactor:0.####}) or the clock is (--rate, --time-unit)."
            : verdict.Claimed > 25 + (8 * verdict.Tilting) ? "it shows tilting that the accelerometer does not. Check --gyro-unit and --columns."
            : verdict.Tilting > 20 && verdict.Claimed < verdict.Tilting / 200
                ? "it shows none of the tilting that the accelerometer does. Unless that is all linear acceleration, check --gyro-unit and --columns."
            : null;
        if (fault is not null)
        {
            notes.Warn($"{Disagrees}: {fault}");
        }
        else if (verdict.IsFirm)
        {
            notes.Note("The gyro agrees with the accelerometer.");
        }
    }

    // A firm fit and the axes are checked at the end of the log. Only a whole other unit overrules a header, because a factor of 2 may be the clock's fault.
    private static GyroScale Confirm(ReadOnlySpan<RawRow> rows, Rest rest, GyroVerdict verdict, GyroScale scale, Unit[] plausible, bool isOption)
    {
        Unit stated = scale.Unit;
        Unit[] others = [.. plausible.Where(unit => unit.FactorFrom(stated.PerStandard) > 10)];
        Unit[] scaled = [.. ((double[])[2, 0.5, 4, 0.25, 8, 0.125, -1]).Select(factor => Unit.GyroCounts(stated.PerStandard * factor))];
        Unit[] fitting = Fitting(rows, rest, verdict, [stated, .. scaled, .. others]);
        return fitting[0] == stated || verdict.HasOtherAxes || (verdict.IsFirm && (isOption || !others.Contains(fitting[0]))) ? scale
            : fitting is [var better] && others.Contains(better) && !isOption
                ? new(better, $"{Disagrees} in the stated {stated.Text}, and agrees in {better.Text}. It is read as that; --gyro-unit overrides it.", IsDoubtful: true)
            : new(stated, $"{Disagrees} in {stated.Text}, as it is read. It fits better with {(fitting[0].PerStandard < 0 ? "its signs reversed" : $"--gyro-unit {fitting[0].Name}, unless the clock is wrong (--rate, --time-unit)")}.", IsDoubtful: true);
    }

    private static Unit[] Fitting(ReadOnlySpan<RawRow> rows, Rest rest, GyroVerdict verdict, Unit[] units)
    {
        Unit[] fitting = verdict is { IsFirm: true, Explained: > 0.85 } ? units : GravityDrift.Fitting(rows, rest, units);
        return verdict.IsFirm ? [fitting.MinBy(unit => unit.PerStandard > 0 ? unit.FactorFrom(Math.Abs(verdict.PerDegree)) : double.MaxValue)!] : fitting;
    }

    // The units that readings like these could be in, the likeliest first.
    private static Unit[] Plausible(ReadOnlySpan<RawRow> rows, Rest rest, Unit accel)
    {
        float[] peaks = new float[rows.Length];
        bool whole = true;
        for (int i = 0; i < rows.Length; i++)
        {
            peaks[i] = ClipDetector.Peak(rows[i].Gyro);
            whole &= Vector3.Round(rows[i].Gyro) == rows[i].Gyro;
        }

        // At rest an MPU6050 has a noise near 0.06 °/s. Its two ranges tend to be set alike, and most often not at all.
        Unit[] counts = Unit.Named("counts", Unit.Gyro);
        int range = Array.IndexOf(Unit.Named("counts", Unit.Accel), accel);
        double Oddness(Unit unit, int index) =>
            (rest.Exists && rest.GyroNoise is > 0 and < 30 ? Math.Abs(Math.Log(rest.GyroNoise / unit.PerStandard / 0.06)) : 0)
            + (range < 0 ? 0 : 0.5 * Math.Abs(index - range)) + (index == 0 && range <= 0 ? -0.4 : index == 3 ? 0 : 0.15);
        counts = [.. counts.Index().OrderBy(pair => Oddness(pair.Item, pair.Index)).Select(pair => pair.Item)];

        double bias = rest.Exists ? rest.GyroBias.Length() : 0, peak = ArrayStatistics.QuantileInplace(peaks, 0.998);
        bool likeRadians = accel == Unit.MetresPerSecondSquared ? !rest.Exists || (bias < 0.6 && rest.GyroNoise < 0.03) : rest.Exists && bias < 0.6 && rest.GyroNoise is > 0 and < 0.005;
        Unit[] physical = peak > 40 ? [Unit.Degrees] : likeRadians ? [Unit.Radians, Unit.Degrees] : [Unit.Degrees, Unit.Radians];
        return peak > 40_000 ? [Unit.Millidegrees]
            : peak > 2300 ? [.. counts, Unit.Millidegrees]
            : whole ? (rest.GyroNoise < 0.35 && !accel.IsCounts ? [Unit.Degrees, .. counts] : [.. counts, Unit.Degrees, Unit.Millidegrees])
            : (accel.IsCounts && rest.GyroNoise > 0.5) || (bias > 40 && rest.GyroNoise > 1) ? [.. counts, .. physical]
            : physical;
    }
}
