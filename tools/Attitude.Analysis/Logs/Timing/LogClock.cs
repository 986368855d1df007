using Attitude.Analysis.Logs.Layout;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Timing;

/// <summary>Finds the unit of a log's clock, and gives each row its time in seconds and its period.</summary>
internal static class LogClock
{
    private const double SlowestHz = 0.01, FastestHz = 40_000;

    private static readonly Dictionary<string, double> PerSecond = new() { ["s"] = 1, ["ms"] = 1e3, ["us"] = 1e6, ["ns"] = 1e9 };

    /// <summary>Refuses options that cannot be right for any log.</summary>
    public static void Check(LogOptions options)
    {
        if (options.RateHz is { } rate && !(rate is >= SlowestHz and <= FastestHz))
        {
            throw new BadInputException($"--rate must be from {SlowestHz} to {FastestHz} Hz, not {rate}.");
        }

        if (options.TimeUnit is { } unit && !PerSecond.ContainsKey(ColumnName.UnitOf(unit) ?? ""))
        {
            throw new BadInputException($"--time-unit must be s, ms, us or ns, not {TextLine.Quote(unit)}.");
        }
    }

    public static IEnumerable<RawRow> Time(Lookahead rows, ColumnMap map, LogOptions options, LogNotes notes, LogFaults faults)
    {
        double[] stamps = [.. rows.Peek(LogHead.RowsWanted).ToArray().Select(row => row.Time)];
        double step = map.Time < 0 ? double.NaN : MeanStep(stamps);
        var (unit, source) = ChooseUnit(stamps, step, options.TimeUnit, map.UnitOf(map.Time));
        double hertz = PerSecond[unit] / step;
        bool usable = hertz is >= SlowestHz and <= FastestHz;
        if ((options.RateHz ?? (usable ? null : options.AssumedRateHz ?? (stamps.Length == 1 && map.Time >= 0 ? 100 : null))) is { } rate)
        {
            // Stamps that agree with the rate still say when each row was taken.
            bool keepsStamps = (usable && Math.Abs((hertz / rate) - 1) < 0.1) || (stamps.Length == 1 && map.Time >= 0);
            Action<string> say = usable && !keepsStamps ? notes.Warn : notes.Note;
            say($"Clock: a steady {rate:G5} Hz, {(options.RateHz is null ? "assumed" : "from --rate")}{(usable && !keepsStamps ? $", although the log's own clock says {hertz:G4} Hz" : "")}.");
            return keepsStamps ? ClockRepair.Apply(rows.All(), PerSecond[unit], 1 / rate, notes, faults).Select(row => row with { Period = (float)(1 / rate) })
                : map.Time < 0 ? PeriodTracker.Apply(rows.All().Select(row => row with { Time = row.Time / rate }), 1 / rate, faults)
                : rows.All().Select((row, i) => row with { Time = i / rate, Period = (float)(1 / rate) });
        }

        if (!usable)
        {
            throw new BadInputException(
                map.Time < 0 ? "The log has no clock. Give its sample rate with --rate HZ."
                : stamps[^1] < stamps[0] && double.IsNaN(step) ? "The log's time runs backwards. Sort its rows by time, or give --rate HZ to take them as they are."
                : double.IsNaN(step) ? "The log's time column does not advance as a clock does. Give the sample rate with --rate HZ."
                : $"Read in {unit}, the log's clock gives {hertz:G4} samples a second. Give its unit with --time-unit, or the sample rate with --rate HZ.");
        }

        notes.Note($"Clock: {unit} ({source}), {hertz:G4} Hz.");
        if (source == "assumed" && step is >= 500 and <= 2000 or (>= 0.5 and <= 1))
        {
            notes.Warn($"The clock steps by {step:G4}, which fits more than one unit. If {hertz:G4} Hz is wrong, give --time-unit or --rate.");
        }
        else if (options.TimeUnit is null && map.UnitOf(map.Time) is { } named && PerSecond.TryGetValue(named, out double perSecond) && named != unit)
        {
            notes.Warn($"The clock is not read in the stated {named}, which would give {perSecond / step:G3} Hz. --time-unit overrides that.");
        }
        else if (hertz < 5)
        {
            notes.Warn($"At {hertz:G3} Hz the gyro cannot follow any but slow motion. If that rate is wrong, give --time-unit or --rate.");
        }

        return PeriodTracker.Apply(ClockRepair.Apply(rows.All(), PerSecond[unit], 1 / hertz, notes, faults), 1 / hertz, faults);
    }

    // The mean step without rollovers and long gaps; NaN for stamps that are no clock.
    private static double MeanStep(double[] stamps)
    {
        if (!ColumnGuesser.Advances(stamps))
        {
            return double.NaN;
        }

        double[] steps = [.. stamps.Zip(stamps.Skip(1), (before, after) => after - before)];
        double typical = steps.Where(step => step > 0).Quantile(steps.Length < 100 ? 0.5 : 0.98);
        double mean = steps.Where(step => step > -2 * typical && step < 30 * typical).Average();

        // Between bursts of many rows, nearly all the time is in a few long steps.
        double[] longer = [.. steps.Where(step => step >= 30 * typical)];
        return longer.Length >= 10 && longer.Max() < 5 * longer.Median() ? steps.Where(step => step >= 0).Average() : mean;
    }

    private static (string Unit, string Source) ChooseUnit(double[] stamps, double step, string? given, string? named)
    {
        if (given is not null)
        {
            return (ColumnName.UnitOf(given)!, "from --time-unit");
        }

        // A date since 1970 has its size; otherwise the unit is the one that gives a likely sample rate.
        string? byDate = PerSecond.Keys.FirstOrDefault(unit => stamps[0] / PerSecond[unit] is > 1.2e9 and < 2.5e9 && PerSecond[unit] / step is > 0.1 and < 5000);
        string likely = byDate ?? (step < 0.2 || (step < 0.9 && !stamps.All(double.IsInteger)) ? "s" : step < 800 ? "ms" : step < 8e5 ? "us" : "ns");
        return named is null || !PerSecond.TryGetValue(named, out double perSecond) ? (likely, byDate is null ? "assumed" : "a date")
            : perSecond / step is < 0.3 or > FastestHz && likely != named ? (likely, "assumed")
            : (named, "as stated");
    }
}
