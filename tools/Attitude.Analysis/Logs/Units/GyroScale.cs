using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Chooses the gyro's unit: the stated one, else the one that the motion shows, else one that nothing contradicts.</summary>
internal sealed class GyroScale
{
    // The noise of a gyro at its quietest, in °/s, and the lead in doubt that tells two units apart.
    private const double UsualNoise = 0.04, ClearLead = 0.7;

    private static readonly Unit[] Counts = Unit.Named("counts", Unit.Gyro);

    // What else whole numbers may be, but only the motion can show: Bosch's narrowest range, ST's ranges, hundredths of °/s, and rounded units.
    private static readonly Unit[] Rare = [.. new[] { 262.4, 114.3, 57.14, 28.57, 14.29, 100 }.Select(Unit.GyroCounts), Unit.Degrees, Unit.Millidegrees];

    private readonly Unit _accel;
    private readonly Dictionary<Unit, GyroTrial> _trials = [];

    /// <summary>Studies rows that have their periods, and are in the log's own units.</summary>
    public GyroScale(RawRow[] rows, Rest rest, Unit accel)
    {
        (_accel, Bare) = (accel, new GyroTrial(rows, rest));
        Peak = rows.Select(row => (double)ClipDetector.Peak(row.Gyro)).Quantile(0.99);
        bool whole = StepsAreWhole(rows);
        Unit[] physical = Peak > 40 ? [Unit.Degrees] : [Unit.Degrees, Unit.Radians];
        Possible = Peak switch
        {
            > 40_000 => [Unit.Millidegrees],
            _ when accel.IsCounts && (whole || Peak > 2300) => Counts,
            > 2300 => [.. Counts, Unit.Millidegrees],
            _ when whole => [Unit.Degrees, .. Counts, Unit.Millidegrees],
            _ when accel.IsCounts || (rest.Exists && rest.GyroBias.Length() > 40 && rest.GyroNoise > 1) => [.. physical, .. Counts],
            _ => physical,
        };
    }

    /// <summary>The trial without a gyro.</summary>
    public GyroTrial Bare { get; }

    /// <summary>The same on the minute in which the accelerometer swings most.</summary>
    public GyroTrial Liveliest => field ??= LiveliestMinute();

    /// <summary>The largest reading that is no stray one.</summary>
    public double Peak { get; }

    /// <summary>The usual units that the size of the readings allows.</summary>
    public Unit[] Possible { get; }

    /// <summary>If the gyro follows the accelerometer in some unit, the <see cref="GyroTrial.Cost"/> of that; otherwise null.</summary>
    public double? Agreement => Shown(Possible) is { } unit ? Trial(unit).Cost : null;

    /// <summary>Whether these columns could be a gyro in some unit. Still poses that were logged one by one have no turns between them.</summary>
    public bool IsPossible => Bare.Rest.Share > 0.9 || Possible.Any(unit => !Trial(unit).MissesTilting && Trial(unit).Lost <= Bare.Lost + 0.25);

    /// <summary>The study of rows whose accelerometer's unit is not yet known; null if they show no gravity.</summary>
    public static GyroScale? Of(RawRow[] rows) => Rest.Of(rows) is { Gravity: > 0 } rest ? new(rows, rest, AccelScale.Nearest(Unit.Accel, rest.Gravity)!) : null;

    /// <summary>Whether more rows could tell something new about these stated units.</summary>
    public bool IsOpen(Unit[] stated) => (stated.Length > 0 ? stated : Possible) is [_, _, ..] units ? Shown(units) is null : !Bare.SeesTilting;

    /// <param name="stated">The units that the option or the log allows; none if they do not say.</param>
    /// <param name="source">Where those are from, for the user.</param>
    /// <param name="isSound">Whether a unit is possible by itself.</param>
    public Unit Choose(Unit[] stated, string source, Predicate<Unit> isSound, LogNotes notes)
    {
        Unit[] units = stated.Length > 0 ? stated : Possible;
        if (units is [var only])
        {
            notes.Note($"Gyro: {only.Text} ({(stated.Length > 0 ? source : "from the size of its readings")}).");
            return only;
        }

        // A car's pitching follows its braking, so an unusual scale is believed only after large tilts.
        bool mayBeAnyScale = units.Any(unit => unit.IsCounts) && Liveliest.StrayDegrees > 20;
        Unit? shown = Shown(units) ?? (mayBeAnyScale ? Fitted() : null);
        if (shown is null)
        {
            return Assume(units, isSound, notes);
        }

        notes.Note($"Gyro: {shown.Text} (from the motion that the accelerometer sees).");
        return shown;
    }

    public GyroTrial Trial(Unit unit) => _trials.TryGetValue(unit, out GyroTrial? trial) ? trial : _trials[unit] = Bare.With(unit.PerStandard);

    /// <summary>The scale, of any size, that explains the tilting best; or null if none does. One that is near a known unit is that unit.</summary>
    public Unit? Fitted()
    {
        (double Scale, GyroTrial? Trial) Best(IEnumerable<double> scales) =>
            scales.Select(scale => (scale, Trial: Liveliest.With(scale))).Where(tried => tried.Trial.Explains).DefaultIfEmpty().MinBy(tried => tried.Trial?.Cost);

        // The first scales put the peak at 3 to 3000 °/s.
        var best = Best(Enumerable.Range(0, Peak > 0 && Liveliest.SeesTilting ? 21 : 0).Select(n => Peak / 3 / Math.Pow(2, n / 2.0)));
        for (double step = 1.2; best.Trial is not null && step > 1.01; step = Math.Sqrt(step))
        {
            best = Best([best.Scale / step, best.Scale, best.Scale * step]);
        }

        Unit? usual = Possible.Concat(Rare).Where(unit => unit.FactorFrom(best.Scale) < 1.05).MinBy(unit => unit.FactorFrom(best.Scale));
        return best.Trial is null ? null : usual ?? Unit.GyroCounts(Unit.Rounded(best.Scale));
    }

    /// <summary>The units that keep gravity, the likeliest first, with their doubts.</summary>
    public (Unit Unit, double Doubt)[] Ranked(Unit[] units)
    {
        Unit[] left = Array.FindAll(units, unit => Trial(unit).Lost <= (2 * units.Min(other => Trial(other).Lost)) + 0.05);
        return [.. left.Select(unit => (unit, Doubt: Oddness(unit) + (2 * Trial(unit).Heave))).OrderBy(ranked => ranked.Doubt)];
    }

    /// <summary>The unit that explains the tilting best, or null if none does.</summary>
    public Unit? Shown(Unit[] units)
    {
        Unit? Best(IEnumerable<Unit> some) => Bare.SeesTilting ? some.Where(unit => Trial(unit).Explains).MinBy(unit => Trial(unit).Cost) : null;
        Unit? usual = Best(units), rare = Best(units.Count(unit => unit.IsCounts) > 1 ? Rare : []);
        return rare is not null && Counts.All(unit => Trial(rare).Cost < Trial(unit).Cost - 0.15) && Bare.StrayDegrees > 10 ? rare : usual;
    }

    // Without evidence, a unit is taken only if the angles do not depend on it, or if custom, the noise and the motion together favour it clearly.
    private Unit Assume(Unit[] units, Predicate<Unit> isSound, LogNotes notes)
    {
        var ranked = Ranked(Array.Exists(units, isSound) ? Array.FindAll(units, isSound) : units);
        Unit[] likely = [.. ranked.Select(one => one.Unit)];
        double turn = 5 * units.Min(unit => unit.PerStandard);
        bool matters = Bare.Rest.Share < 0.9 && Array.Exists(Bare.Rows, row => (row.Gyro - Bare.Rest.GyroBias).Length() > turn);
        if (matters && ranked.Length > 1 && ranked[1].Doubt - ranked[0].Doubt < ClearLead)
        {
            throw new BadInputException("The log does not state the gyro's unit, and its motion does not show it. Give the one that the logger used, likely "
                + string.Join(" or ", likely.Take(4).Select(unit => $"--gyro-unit {unit.Name}{(unit.IsCounts ? $" (±{Math.Round(32768 / unit.PerStandard / 250) * 250} °/s)" : "")}"))
                + (likely[0].IsCounts ? ". For a sensor other than an MPU6050, give the counts per °/s from its data sheet." : ""));
        }

        string others = string.Join(" or ", likely.Union(units).Skip(1).Take(3).Select(unit => $"--gyro-unit {unit.Name}"));
        notes.Say($"Gyro: {likely[0].Text} is assumed, because the motion does not settle it. If that is wrong, give {others}", matters && (likely.Length > 1 || likely[0] != units.MinBy(Oddness)));
        return likely[0];
    }

    // Vibration can raise the noise, but little lowers it. Loggers mostly keep both sensors in one system of units, or their ranges in step.
    // The middle ranges are often mixed, so there custom counts only where the noise is nearest to it too.
    private double Oddness(Unit unit)
    {
        double noisiness = Bare.Rest.GyroNoise > 0 ? Math.Log(Bare.Rest.GyroNoise / unit.PerStandard / UsualNoise) : 0;
        int range = Array.IndexOf(Unit.Named("counts", Unit.Accel), _accel);
        Unit customary = range >= 0 ? Counts[range]
            : _accel.Name == "mg" && Possible.Contains(Unit.Millidegrees) ? Unit.Millidegrees
            : (_accel == Unit.MetresPerSecondSquared || !Bare.Rest.Exists) && Possible.Contains(Unit.Radians) ? Unit.Radians
            : Unit.Degrees;
        bool alwaysSpins = Bare.Rest.GyroBias.Length() > 60 * unit.PerStandard;
        bool isUnheardOf = unit == Unit.Millidegrees && unit != customary;
        var (loudness, custom) = range is 1 or 2 ? (1.0, ClearLead) : (Bare.Rest.Exists ? 0.5 : 0, 1.0);
        return Math.Max(-noisiness, loudness * noisiness) + (alwaysSpins || isUnheardOf ? 2 : 0) - (unit == customary ? custom : 0);
    }

    // Counts step by whole numbers, also after an offset was taken off them.
    private static bool StepsAreWhole(RawRow[] rows)
    {
        Vector3 first = rows[0].Gyro;
        bool IsWhole(Vector3 value) => ClipDetector.Peak(value - Vector3.Round(value)) < 0.011;
        return rows.All(row => IsWhole(row.Gyro - first)) && (Vector3.Round(first) == first || rows.Any(row => ClipDetector.Peak(row.Gyro - first) > 0.5));
    }

    private GyroTrial LiveliestMinute()
    {
        static float Swing(RawRow[] rows) => rows.Sum(row => row.Accel.Length()) - (rows.Length * Rest.Mean(rows, row => row.Accel).Length());
        RawRow[] minute = Bare.Rows.Chunk((int)Math.Clamp(60 / Bare.Rows[^1].Period, 1000, 12_000)).MaxBy(Swing)!;
        return new GyroTrial(minute, Bare.Rest);
    }
}
