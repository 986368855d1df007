using Attitude.Analysis.Logs.Layout;
using Attitude.Analysis.Logs.Units;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Timing;

/// <summary>Finds the unit of a log's clock, and gives each row its time in seconds and its period.</summary>
internal static class LogClock
{
    private const double SlowestHz = 0.01, FastestHz = 40_000;

    private static readonly string[] Units = ["s", "ms", "us", "ns"];

    /// <summary>Refuses options that cannot be right for any log.</summary>
    public static void Check(LogOptions options)
    {
        if (options.RateHz is { } rate && !(rate is >= SlowestHz and <= FastestHz))
        {
            throw new BadInputException($"--rate must be from {SlowestHz} to {FastestHz} Hz, not {rate}.");
        }

        if (options.TimeUnit is { } unit && !Units.Contains(ColumnName.UnitOf(unit)))
        {
            throw new BadInputException($"--time-unit must be s, ms, us or ns, not {TextLine.Quote(unit)}.");
        }
    }

    /// <summary>The likeliest seconds between rows, before the columns are known.</summary>
    public static float RoughPeriod(double[] stamps, LogOptions options) =>
        (float)(1 / options.RateHz ?? (MeanStep(stamps) is > 0 and var step ? step / PerSecond(ColumnName.UnitOf(options.TimeUnit ?? "") ?? Likely(stamps, step)) : 0.01));

    /// <param name="statedRate">The rate in Hz that the log's text states, or null.</param>
    public static IEnumerable<RawRow> Time(Lookahead rows, ColumnMap map, LogOptions options, double? statedRate, LogNotes notes)
    {
        RawRow[] head = rows.Peek(LogHead.RowsWanted);
        double[] stamps = Array.ConvertAll(head, row => row.Time);
        double step = map.Time < 0 ? double.NaN : MeanStep(stamps);
        var (unit, source, doubt) = options.TimeUnit is null ? ChooseUnit(head, stamps, step, map.UnitOf(map.Time), statedRate, options.RateHz)
            : map.Time >= 0 ? (ColumnName.UnitOf(options.TimeUnit)!, "from --time-unit", null)
            : throw new BadInputException("--time-unit is given, but the log has no clock. Name its column t in --columns, or give only --rate HZ.");
        double hertz = PerSecond(unit) / step;
        bool usable = hertz is >= SlowestHz and <= FastestHz;
        if ((options.RateHz ?? (usable ? null : statedRate ?? options.AssumedRateHz ?? (stamps.Length == 1 && map.Time >= 0 ? 100 : null))) is { } rate)
        {
            // Stamps that agree with the rate still say when each row was taken.
            bool keepsStamps = (usable && Math.Abs((hertz / rate) - 1) < 0.1) || (stamps.Length == 1 && map.Time >= 0);
            notes.Say($"Clock: a steady {rate:G5} Hz, {(options.RateHz is not null ? "from --rate" : statedRate is null ? "assumed" : "as stated")}"
                + $"{(usable && !keepsStamps ? $", although the log's own clock says {hertz:G4} Hz" : "")}.", isWarning: usable && !keepsStamps);
            return keepsStamps ? ClockRepair.Apply(rows.All(), PerSecond(unit), 1 / rate, notes).Select(row => row with { Period = (float)(1 / rate) })
                : map.Time < 0 ? PeriodTracker.Apply(rows.All().Select(row => row with { Time = row.Time / rate }), 1 / rate, notes)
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

        notes.Note($"Clock: {unit}{(char.IsDigit(unit[0]) ? " ticks a second" : "")} ({source}), {hertz:G4} Hz.");
        doubt ??= map.Time > map.Accel.Max() && map.Columns[map.Time] is { Content: Content.Number, Name.Quantity: Quantity.Unknown } && !stamps.All(double.IsInteger)
            ? $"Column {map.Time + 1} is taken for the clock, only because it keeps rising."
            : hertz < 5 ? $"At {hertz:G3} Hz the gyro cannot follow any but slow motion." : null;
        if (doubt is not null)
        {
            notes.Warn($"{doubt} If {hertz:G4} Hz is wrong, give --time-unit or --rate.");
        }

        return PeriodTracker.Apply(ClockRepair.Apply(rows.All(), PerSecond(unit), 1 / hertz, notes), 1 / hertz, notes);
    }

    public static double[] Steps(double[] stamps) => [.. stamps.Zip(stamps.Skip(1), (before, after) => after - before)];

    // A named format may state the ticks in a second as a number.
    private static double PerSecond(string unit) => Array.IndexOf(Units, unit) is >= 0 and var index ? Math.Pow(1000, index) : unit == "min" ? 1 / 60.0 : Cell.Number(unit);

    // The mean step without rollovers and long gaps; NaN for stamps that are no clock.
    private static double MeanStep(double[] stamps)
    {
        if (!ColumnGuesser.Advances(stamps))
        {
            return double.NaN;
        }

        // A coarse clock is read from its first tick to its last.
        double[] steps = Steps(stamps);
        steps = steps[0] == 0 && steps.Count(step => step > 0) > 1 ? steps[(Array.FindIndex(steps, step => step > 0) + 1)..(Array.FindLastIndex(steps, step => step > 0) + 1)] : steps;
        double typical = steps.Where(step => step > 0).Quantile(steps.Count(step => step > 0) < 100 ? 0.5 : 0.98);
        double mean = steps.Where(step => step > -2 * typical && step < 30 * typical).Average();

        // Between bursts of many rows, nearly all the time is in a few long steps.
        double[] longer = [.. steps.Where(step => step >= 30 * typical)];
        return longer.Length >= 10 && longer.Max() < 5 * longer.Median() ? steps.Where(step => step >= 0).Average() : mean;
    }

    private static string? ByDate(double[] stamps, double step) => Array.Find(Units, unit => stamps[0] / PerSecond(unit) is > 1.2e9 and < 2.5e9 && PerSecond(unit) / step is > 0.1 and < 5000);

    // A date since 1970 has its size; otherwise the unit is the one that gives a likely sample rate.
    private static string Likely(double[] stamps, double step) =>
        ByDate(stamps, step) ?? (step < 0.2 || (step < 0.9 && !stamps.All(double.IsInteger)) ? "s" : step < 800 ? "ms" : step < 8e5 ? "us" : "ns");

    private static (string Unit, string Source, string? Doubt) ChooseUnit(RawRow[] rows, double[] stamps, double step, string? named, double? statedRate, double? givenRate)
    {
        bool Moves(string unit) => GyroScale.Of([.. rows.Select(row => row with { Period = (float)(step / PerSecond(unit)) })])?.Agreement is not null;
        string likely = Likely(stamps, step);
        if (named is not null && PerSecond(named) / step is > 0 and var hertz)
        {
            return likely != named && (hertz is < SlowestHz or > FastestHz || (hertz < 0.3 && Moves(likely)))
                ? (likely, "assumed", $"The clock is not read in the stated {named}, which would give {hertz:G3} Hz.")
                : (named, "as stated", null);
        }

        if (ByDate(stamps, step) is not null)
        {
            return (likely, "a date", null);
        }

        // A loop may run somewhat slower than it says. A stated rate may also be the sensor's and not the log's, which only the motion can show.
        if (step * statedRate is > 0 and var ticks && Math.Abs(Math.Log(ticks / PerSecond(likely))) > Math.Log(1.5))
        {
            double round = Math.Pow(10, Math.Round(Math.Log10(ticks)));
            bool isRound = Math.Abs((ticks / round) - 1) < 0.1;
            string fitting = Array.Find(Units, unit => isRound && PerSecond(unit) == round) ?? $"{(isRound ? round : ticks):G9}";
            return Moves(likely) && !Moves(fitting)
                ? (likely, "from the motion", $"The log states {statedRate:G4} Hz, but its clock and its motion disagree with that.")
                : (fitting, "from the stated rate", isRound ? null : $"The log states {statedRate:G4} Hz. Read in {likely}, its clock would give {PerSecond(likely) / step:G4} Hz.");
        }

        // A step near 1 or 1000 is a row a second or a thousand. Few logs last less than a second.
        string[] both = step is >= 500 and <= 2000 ? ["ms", "us"] : step is >= 0.5 and <= 1 ? ["s", "ms"] : [];
        return Array.Find(Units, unit => PerSecond(unit) / step / (statedRate ?? givenRate) is > 0.9 and < 1.1) is { } agreeing ? (agreeing, "from the rate", null)
            : Array.FindAll(both, Moves) is [var shown] ? (shown, "from the motion", null)
            : (both.Length > 0 && stamps.Length < 1000 ? both[0] : named is "s" or "ms" or "us" or "ns" ? named : likely, "assumed", both is [] ? null : $"The clock steps by {step:G4}, which fits more than one unit.");
    }
}
