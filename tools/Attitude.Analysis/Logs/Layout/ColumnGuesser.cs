using Attitude.Analysis.Logs.Units;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>Tells what unnamed columns are from how their values behave.</summary>
internal static class ColumnGuesser
{
    /// <summary>Whether values rise as a clock's do: far more often than they fall.</summary>
    public static bool Advances(double[] values)
    {
        double[] steps = [.. values.Zip(values.Skip(1), (before, after) => after - before).Where(step => !double.IsNaN(step))];
        return steps.Any(step => step > 0) && steps.Count(step => step < 0) <= 0.2 * steps.Count(step => step > 0);
    }

    /// <summary>Whether values count the rows.</summary>
    public static bool IsCounter(double[] values) => values.Zip(values.Skip(1)).Count(pair => pair.Second - pair.First == 1) > 0.95 * (values.Length - 1);

    /// <summary>
    /// Finds the accelerometer, whose three columns keep a length of 1 g, and takes the gyro from beside it. That is doubtful
    /// unless the motion bears it out, or they keep that length well and there is little else to choose.
    /// </summary>
    public static (int[] Accel, int[] Gyro, bool IsDoubtful) Sensors(IReadOnlyList<Column> columns, IReadOnlyList<double[]> rows)
    {
        double[] Values(int i) => [.. rows.Select(row => row[i]).Where(value => !double.IsNaN(value))];
        List<int> free = [.. Enumerable.Range(0, columns.Count).Where(i =>
            columns[i] is { Content: Content.Number, Name.Quantity: Quantity.Unknown } && Values(i).Length > rows.Count / 2)];
        while (free.Count > TextLine.SampleWidth && (Advances(Values(free[0])) || Advances(Values(free[^1]))))
        {
            free.RemoveAt(Advances(Values(free[0])) ? 0 : free.Count - 1);
        }

        // A temperature may sit between the two, as in the sensor's registers, or a magnetometer. A temperature is steady, and further from 0 than a gyro.
        double Level(int place) => Math.Abs(Values(free[place]).Median());
        bool IsTemperature(int place, int gyro) =>
            Level(place) > Enumerable.Range(gyro, 3).Max(Level) * 1.2 && Values(free[place]).InterquartileRange() < 0.2 * Level(place);

        List<(int[] Accel, int[] Gyro, double Doubt, bool Agree)> choices = [];
        for (int accel = 0; accel + 3 <= Math.Min(free.Count, 24); accel++)
        {
            foreach (int gyro in ((int[])[accel + 3, accel + 4, accel + 6, accel - 3, accel - 4]).Where(gyro => gyro >= 0 && gyro + 3 <= free.Count))
            {
                int[] a = [.. free.GetRange(accel, 3)], g = [.. free.GetRange(gyro, 3)];
                int first = Math.Min(accel, gyro), between = Math.Abs(gyro - accel) - 3;
                var (doubt, agree) = Judge(rows, a, g);
                doubt += (0.02 * first) + (gyro < accel ? 0.1 : 0) + (between == 1 && IsTemperature(first + 3, gyro) ? -0.04 : 0.02 * between);
                choices.Add((a, g, doubt, agree));
            }
        }

        var best = choices.DefaultIfEmpty().MinBy(choice => choice.Doubt);
        return best.Accel is not null && best.Doubt < 1.2
            ? (best.Accel, best.Gyro, !best.Agree && (best.Doubt > 0.3 || free.Count > TextLine.SampleWidth + 1))
            : throw new BadInputException($"The columns have no known names, and no three of them read like an accelerometer. List them in order: {ColumnMap.Example}");
    }

    // The doubt is least for an accelerometer that reads a steady 1 g in a known unit, with a gyro that explains its turns.
    private static (double Doubt, bool Agree) Judge(IReadOnlyList<double[]> rows, int[] accel, int[] gyro)
    {
        RawRow[] samples = [.. rows.Select(row => new RawRow { Accel = RowReader.At(row, accel), Gyro = RowReader.At(row, gyro), Period = 0.01f })
            .Where(row => float.IsFinite(row.Accel.LengthSquared() + row.Gyro.LengthSquared()))];
        samples = UnsignedCounts.AreIn(samples) ? [.. samples.Select(UnsignedCounts.Signed)] : samples;
        Rest rest = Rest.Of(samples);
        double gravity = rest.Gravity;
        if (!(gravity > 0))
        {
            return (double.PositiveInfinity, false);
        }

        double unsteadiness = samples.Select(row => Math.Abs((row.Accel.Length() / gravity) - 1)).Median();
        double misfit = Unit.Accel.Min(unit => Math.Abs(Math.Log(gravity / unit.PerStandard)));
        GyroVerdict verdict = GyroFit.Of(samples, rest).Judge();
        return ((2 * unsteadiness) + Math.Min(misfit, 0.8) - (verdict.IsFirm ? 0.5 : 0), verdict.IsFirm);
    }
}
