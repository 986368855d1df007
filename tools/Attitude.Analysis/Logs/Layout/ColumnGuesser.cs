using System.Numerics;
using Attitude.Analysis.Logs.Timing;
using Attitude.Analysis.Logs.Units;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>Tells what unnamed columns are from how their values behave.</summary>
internal static class ColumnGuesser
{
    // The misfits of a gyro that is not seen to follow the accelerometer, and of columns that cannot be one.
    private const double Unproven = double.MaxValue, Impossible = double.PositiveInfinity;

    public static double[] Values(double[][] rows, int column) => [.. rows.Select(row => row[column]).Where(value => !double.IsNaN(value))];

    /// <summary>Whether values rise as a clock's do: far more often than they fall.</summary>
    public static bool Advances(double[] values) =>
        LogClock.Steps(values) is var steps && steps.Count(step => step > 0) is > 0 and var rises && steps.Count(step => step < 0) <= 0.2 * rises;

    /// <summary>Whether values count the rows.</summary>
    public static bool IsCounter(double[] values) => LogClock.Steps(values).Count(step => step == 1) > 0.95 * (values.Length - 1);

    /// <summary>The columns that could hold readings: those without a known name, less any clocks at either end.</summary>
    public static List<int> Unnamed(Column[] columns, double[][] rows, int width)
    {
        List<int> free = [.. Enumerable.Range(0, columns.Length).Where(i =>
            columns[i] is { Content: Content.Number, Name.Quantity: Quantity.Unknown or Quantity.Accel or Quantity.Gyro } && Values(rows, i).Length > rows.Length / 2)];
        while (free.Count > width && (Advances(Values(rows, free[0])) || Advances(Values(rows, free[^1]))))
        {
            free.RemoveAt(Advances(Values(rows, free[0])) ? 0 : free.Count - 1);
        }

        return free;
    }

    /// <summary>
    /// Finds three columns that keep a length of 1 g, and a gyro near them that follows their tilting. Where no motion
    /// bears a layout out, it is taken only if it is the customary one or the only one, and no other accelerometer is in sight.
    /// </summary>
    public static ColumnMap Guess(Column[] columns, double[][] rows, LogOptions options, double? statedRate, LogNotes notes)
    {
        int[] free = [.. Unnamed(columns, rows, TextLine.SampleWidth)];
        int clock = free.Length == 0 ? -1 : ClockColumn.Ranked(columns, rows, free, listed: false).FirstOrDefault(-1);
        float period = LogClock.RoughPeriod(clock < 0 ? [] : Values(rows, clock), options with { RateHz = options.RateHz ?? statedRate });
        RawRow[] Read(ColumnMap map)
        {
            RawRow[] read = [.. rows.Select(cells => map.Row(cells) with { Period = period }).Where(row => row.IsFinite)];
            return Array.ConvertAll(read, CountZero.Of(read).Centred);
        }

        double[] doubts = [.. Enumerable.Range(0, Math.Clamp(free.Length - 2, 0, 32)).Select(i => AccelScale.Doubt(Read(new(columns, -1, free[i..(i + 3)], free[i..(i + 3)]))))];

        // Exactly 1 g, near which three other columns often are, is a sensor's own estimate of gravity. Those others are the accelerometer.
        double Apart(int i, int j) => rows.Select(row => Enumerable.Range(0, 3).Sum(k => Math.Abs(row[free[i + k]] - row[free[j + k]]))).Quantile(0.1) / Enumerable.Range(i, 3).Sum(Level);
        int[] places = [.. Enumerable.Range(0, doubts.Length)];
        foreach (var (exact, raw) in (from i in places where doubts[i] < 0.01 from j in places where Math.Abs(i - j) >= 3 && doubts[j] > 2 * doubts[i] && Apart(i, j) < 0.1 select (i, j)).Take(1))
        {
            (doubts[raw], doubts[exact]) = (0, 0.5);
        }

        // A temperature may sit between the two, as in the sensor's registers, or a magnetometer. A temperature is steady, and further from 0 than a gyro.
        double Level(int place) => Math.Abs(Values(rows, free[place]).Median());
        bool IsTemperature(int place, int gyro) => Level(place) > Enumerable.Range(gyro, 3).Max(Level) * 1.2 && Values(rows, free[place]).InterquartileRange() < 0.2 * Level(place);
        var layouts = (
            from accel in places
            from gyro in places
            where Math.Abs(gyro - accel) >= 3 && doubts[accel] < 1.2
            let first = Math.Min(accel, gyro)
            let between = Math.Abs(gyro - accel) - 3
            let doubt = doubts[accel] + (0.02 * Math.Min(first, 5)) + (gyro < accel ? 0.1 : 0) + (between == 1 && IsTemperature(first + 3, gyro) ? -0.04 : between is 0 or 3 ? 0.02 * between : 0.12)
            orderby doubt
            select (Map: new ColumnMap(columns, clock, free[accel..(accel + 3)], free[gyro..(gyro + 3)]), Accel: accel, First: first, Doubt: doubt))
            .Take(40).Select(layout => (layout.Map, layout.Accel, layout.First, layout.Doubt, Misfit: Misfit(Read(layout.Map)))).ToList();
        double least = layouts.Select(layout => layout.Doubt).FirstOrDefault();
        layouts.RemoveAll(layout => layout.Misfit == Impossible || layout.Doubt > least + (layout.Misfit == Unproven ? 0.15 : 0.6));

        // The likeliest accelerometer that some gyro follows, with the gyro that follows it best.
        var best = layouts.Where(layout => layout.Accel == layouts.MinBy(other => other.Misfit == Unproven).Accel).DefaultIfEmpty().MinBy(layout => layout.Misfit);
        if (best.Map is null)
        {
            throw new BadInputException($"The columns have no known names, and no three of them read like {(least == 0 ? "an accelerometer" : "a gyro. Angles or a magnetometer will not do in its place")}. "
                + $"If both sensors are there, check the clock (--rate, --time-unit), or list the columns in order: {ColumnMap.Example}");
        }

        bool hasRival = layouts.Exists(other => doubts[other.Accel] < doubts[best.Accel] + 0.05 && !other.Map.Accel.Intersect([.. best.Map.Accel, .. best.Map.Gyro]).Any());
        if (best.Misfit == Unproven && (hasRival || (best.Doubt > 0.3 && best.Accel > best.First) || !(best.First == 0 || layouts.Count == 1 || Rest.Of(Read(best.Map)).Share > 0.9)))
        {
            throw new BadInputException("The columns have no known names, and the motion does not show which are the sensors. Give their order, such as\n  "
                + string.Join("\n  ", layouts.Take(3).Select(layout => layout.Map).Append(new(columns, clock, free[..3], free[3..6])).Select(likely => likely.AsOption()).Distinct()));
        }

        ColumnMap map = ClockColumn.Choose(best.Map, rows, options, notes);
        notes.Say($"The columns have no known names, so their order is assumed from their values: {map.AsOption()}",
            isWarning: best.Misfit == Unproven && (best.Doubt > 0.3 || free.Length > TextLine.SampleWidth + 1));
        return map;
    }

    private static double Misfit(RawRow[] rows) => GyroScale.Of(rows) is not { } scale ? Impossible : scale.Agreement ?? (scale.IsPossible && !AreAngles(rows) ? Unproven : Impossible);

    // Angles rise and fall with the accelerometer's own, in degrees or radians. One may be matched by chance, as a car's rate of turn matches its roll.
    private static bool AreAngles(RawRow[] rows)
    {
        (Vector3 A, Vector3 G)[] means = [.. rows.Chunk(10).Select(some => (Rest.Mean(some, row => row.Accel), Rest.Mean(some, row => row.Gyro)))];
        double[][] angles = [[.. means.Select(m => Math.Atan2(m.A.Y, m.A.Z))], [.. means.Select(m => Math.Asin(m.A.X / m.A.Length()))]];
        double[] misfits = [.. angles.Select(angle => (
            from axis in Enumerable.Range(0, 3)
            from scale in (double[])[1, -1, Math.PI / 180, -Math.PI / 180]
            select angle.StandardDeviation() is > 0.01 and var spread ? means.Zip(angle, (m, a) => (m.G[axis] * scale) - a).StandardDeviation() / spread : 1).Min()).Order()];
        return means.Length >= 10 && (misfits[0] < 0.1 || misfits[1] < 0.5);
    }
}
