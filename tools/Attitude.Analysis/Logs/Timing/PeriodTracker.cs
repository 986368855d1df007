using System.Runtime.InteropServices;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Timing;

/// <summary>
/// Gives each row the time that it really covers. It keeps a steady clock of its own, and moves that only when all the stamps
/// of the next seconds are ahead of it or all behind it. So jitter and bursts leave the period alone, and lost rows lengthen it.
/// </summary>
internal sealed class PeriodTracker(LogNotes notes)
{
    private const int Stretch = 4096, Ahead = 2048;

    // A small error is worked off over this many rows.
    private const int Easing = 32;

    private static readonly Fault Bridged = new("Bridged {}.", "short gap", Fault.Any);
    private static readonly Fault Evened = new("The time stamps of {} jitter, repeat or come in bursts. Those rows are taken as evenly spaced.", Tolerated: Fault.Any);
    private static readonly Fault Uneven = new("{} are unevenly spaced, and are timed by their own stamps.", Tolerated: Fault.Any);

    // For each row, the least and the most of time − index·period from there to the end of its window.
    private readonly double[] _least = new double[Stretch + Ahead], _most = new double[Stretch + Ahead];
    private double _clock = double.NaN, _stampBefore, _start;

    /// <param name="rows">Rows with their times in seconds.</param>
    /// <param name="expected">A rough period in seconds.</param>
    public static IEnumerable<RawRow> Apply(IEnumerable<RawRow> rows, double expected, LogNotes notes)
    {
        var tracker = new PeriodTracker(notes);
        var held = new List<RawRow>(Stretch + Ahead);
        using IEnumerator<RawRow> source = rows.GetEnumerator();
        for (bool more = true; more;)
        {
            while (held.Count < Stretch + Ahead && (more = source.MoveNext()))
            {
                held.Add(source.Current);
            }

            int count = more ? Stretch : held.Count;
            var cadence = Cadence.Of(held, expected);
            tracker.Track(CollectionsMarshal.AsSpan(held), count, cadence);
            expected = cadence.Period;
            for (int i = 0; i < count; i++)
            {
                yield return held[i];
            }

            held.RemoveRange(0, count);
        }
    }

    private void Track(Span<RawRow> rows, int count, Cadence cadence)
    {
        var (spacing, period) = cadence;
        notes[cadence.IsUneven ? Uneven : Evened].Count += spacing == Spacing.Even ? 0 : count;
        int window = cadence.Window;
        double usualOffset = 0;
        bool isCoarse = spacing == Spacing.Bursty && rows.ToArray().DistinctBy(row => row.Time).Count() < rows.Length / 5;
        for (int i = 0; i < count; i++)
        {
            if (i % window == 0)
            {
                FindBand(rows, i, Math.Min(rows.Length, i + (2 * window)), period);
            }

            ref RawRow row = ref rows[i];
            double least = _least[i] + (i * period), most = _most[i] + (i * period);
            double taken = spacing == Spacing.UnevenStampedLate ? _stampBefore + period : row.Time;
            _stampBefore = row.Time;
            if (double.IsNaN(_clock) || (row.Flags & EstimateFlags.Gap) != 0)
            {
                (_clock, row.Period) = (spacing == Spacing.Bursty ? least : row.Time, (float)period);
                _start = row.Time - _clock;
                continue;
            }

            // The last rows of a log have none after them to show that their stamps are merely off as usual.
            double due = _clock + period, error = cadence.IsUneven ? taken - due : Math.Clamp(due, least, most) - due;
            bool nearEnd = !cadence.IsUneven && rows.Length - i < window / 2;
            usualOffset = nearEnd ? usualOffset : Math.Max(0.995 * usualOffset, Math.Abs(row.Time - due - error));
            error = nearEnd && Math.Abs(error) < 2 * usualOffset ? 0 : error;
            double covered = Covered(error, cadence);
            _clock += Math.Abs(error) < Cadence.Exact ? period + error : covered;
            if (IsGap(rows, i, covered, period))
            {
                (row.Flags, covered) = (row.Flags | EstimateFlags.Gap, period);
                notes[Fault.Gap].Add(row.Line);
            }
            else if (covered > 1.6 * period && !cadence.IsUneven)
            {
                notes[Bridged].Add(row.Line);
            }

            // Where many rows share a stamp, the steady clock tells them apart.
            (row.Period, row.Time) = ((float)covered, isCoarse ? _clock + _start : row.Time);
        }
    }

    private static double Covered(double error, Cadence cadence)
    {
        var (spacing, period) = cadence;
        bool atOnce = cadence.IsUneven || (spacing == Spacing.Bursty ? error > 0.7 * period : Math.Abs(error) > 0.3 * period);
        return Math.Abs(error) < Cadence.Exact ? period : Math.Max(period + (atOnce ? error : error / Easing), 0.05 * period);
    }

    // A slow log may lose a row or two, and a log that has slowed down has no gap between each pair of rows.
    private static bool IsGap(ReadOnlySpan<RawRow> rows, int i, double covered, double period)
    {
        bool TwoStepsAsLong(ReadOnlySpan<RawRow> rows, int from) =>
            from >= 0 && from + 2 < rows.Length && covered < 2 * Math.Min(rows[from + 1].Time - rows[from].Time, rows[from + 2].Time - rows[from + 1].Time);
        return covered >= Math.Max(Estimator.LongestBridgedGap, 3.5 * period) && !TwoStepsAsLong(rows, i) && !TwoStepsAsLong(rows, i - 3);
    }

    private void FindBand(ReadOnlySpan<RawRow> rows, int start, int end, double period)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        for (int i = end - 1; i >= start; i--)
        {
            _least[i] = least = Math.Min(least, rows[i].Time - (i * period));
            _most[i] = most = Math.Max(most, rows[i].Time - (i * period));
        }
    }
}
