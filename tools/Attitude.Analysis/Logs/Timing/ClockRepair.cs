using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Timing;

/// <summary>Puts stamps in seconds, undoes rollovers, carries time on across restarts, and drops rows whose stamp alone is wild.</summary>
internal static class ClockRepair
{
    private static readonly double[] CounterSizes = [1L << 15, 1L << 16, 1L << 24, 1L << 30, 1L << 31, 1L << 32];
    private static readonly double[] DialSeconds = [1, 60, 3600, 12 * 3600, 24 * 3600];
    private static readonly Fault RolledOver = new("The clock wraps around, and time runs on across {}.", "rollover", Fault.Any);

    /// <param name="perSecond">The clock's ticks in a second.</param>
    /// <param name="period">The usual step, in seconds.</param>
    public static IEnumerable<RawRow> Apply(IEnumerable<RawRow> rows, double perSecond, double period, LogNotes notes)
    {
        // A counter of ms or µs may have been divided before it was printed.
        double[] spans = [.. CounterSizes.SelectMany(size => new[] { size / 1e6, size / 1e3, size / perSecond }).Concat(DialSeconds).Where(span => span > 4 * period).Order()];
        double far = Math.Max(0.25, 10 * period), last = double.NaN, offset = 0, longestStep = period;
        using IEnumerator<RawRow> source = rows.GetEnumerator();
        for (bool more = source.MoveNext(); more;)
        {
            RawRow row = source.Current;
            more = source.MoveNext();
            double time = row.Time / perSecond, next = more ? source.Current.Time / perSecond : double.NaN, step = time - last;
            bool wild = double.IsNaN(last) ? next < time - far && Rollover(spans, next - time, period) == 0
                : Math.Abs(step) > far && next >= last && next - last < Math.Abs(step) / 2;
            if (wild)
            {
                notes[Fault.Damaged].Add(row.Line);
                continue;
            }

            EstimateFlags flags = row.Flags;
            if (step < -3 * period && Rollover(spans, step, longestStep) is > 0 and var span)
            {
                offset += span;
                notes[RolledOver].Add(row.Line);
            }
            else if (step < -far)
            {
                offset += period - step;
                flags |= EstimateFlags.Gap;
                notes[Fault.Restart].Add(row.Line);
            }

            longestStep = step > longestStep && step <= 1 ? step : longestStep;
            last = time;
            yield return row with { Time = time + offset, Flags = flags };
        }
    }

    // The span of the counter whose rollover would turn this step back into an ordinary one; or 0.
    private static double Rollover(double[] spans, double step, double longestStep) =>
        Array.Find(spans, span => span + step >= -1e-9 && span + step <= Math.Min(span / 2, Math.Max(4 * longestStep, Math.Min(span / 200, 5))));
}
