using System.Numerics;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Timing;

internal enum Spacing
{
    /// <summary>The stamps are evenly spaced, but for gaps.</summary>
    Even,

    /// <summary>The samples are evenly spaced, and each stamp is a little off.</summary>
    Jittered,

    /// <summary>The samples are evenly spaced, but stamped late, in bursts, or by a coarse clock.</summary>
    Bursty,

    /// <summary>The samples are as unevenly spaced as their stamps.</summary>
    Uneven,

    /// <summary>The same, but each is stamped only after the loop's other work, just before the next is taken.</summary>
    UnevenStampedLate,
}

/// <summary>How a stretch of rows is spaced in time.</summary>
/// <param name="Spacing">How far the stamps can be believed.</param>
/// <param name="Period">The usual time between samples, in seconds.</param>
internal readonly record struct Cadence(Spacing Spacing, double Period)
{
    /// <summary>Stamps are taken as equal within this many seconds.</summary>
    public const double Exact = 1.5e-6;

    private const double LeastShare = 0.2;
    private const int Block = 32;

    public bool IsUneven => Spacing is Spacing.Uneven or Spacing.UnevenStampedLate;

    /// <summary>How many rows ahead a late stamp is given to catch up: 2 s of them.</summary>
    public int Window => (int)Math.Clamp(2 / Period, 64, 1024);

    /// <param name="rows">The stretch.</param>
    /// <param name="expected">A rough period in seconds, for a stretch that does not show its own.</param>
    public static Cadence Of(ReadOnlySpan<RawRow> rows, double expected)
    {
        double[] steps = new double[Math.Max(0, rows.Length - 1)];
        bool even = steps.Length > 0;
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = rows[i + 1].Time - rows[i].Time;
            even &= Math.Abs(steps[i] - steps[0]) < Exact && steps[i] > Exact;
        }

        if (even || steps.Length == 0)
        {
            return new(Spacing.Even, even ? Math.Round((rows[^1].Time - rows[0].Time) / steps.Length, 9) : expected);
        }

        double median = steps.Median(), mean = OverLongRuns(rows, expected);
        bool IsNear(double step) => Math.Abs(step - median) < 0.4 * median;
        double[] near = Array.FindAll(steps, IsNear);
        bool regular = near.Length >= 0.75 * steps.Length && near.Average() > 0.75 * mean;
        double period = regular ? near.Average() : mean;
        if (regular && near.Max() - near.Min() < 2 * Exact)
        {
            return new(Spacing.Even, period);
        }

        Func<double, bool> counts = regular ? IsNear : _ => true;
        double Showing(ReadOnlySpan<RawRow> rows, int lag) =>
            Math.Max(ShareShown(rows, lag, period, counts, row => row.Gyro), ShareShown(rows, lag, period, counts, row => row.Accel));
        double shown = Showing(rows, 0), shownLater = Showing(rows, 1);
        return shownLater > Math.Max(LeastShare, 2 * shown) ? new(Spacing.UnevenStampedLate, period)
            : shown > LeastShare || Wanders(rows, steps, period) ? new(Spacing.Uneven, period)
            : regular ? new Cadence(Spacing.Jittered, period).Refined(rows, 4 * near.StandardDeviation() * Math.Sqrt(steps.Length - near.Length) / near.Length)
            : new Cadence(Spacing.Bursty, period).Refined(rows, 0.2 * period);
    }

    // The median over long runs of rows is free of both bursts and gaps.
    private static double OverLongRuns(ReadOnlySpan<RawRow> rows, double expected)
    {
        int run = Math.Clamp(rows.Length / 4, 1, 500);
        double[] means = new double[rows.Length - run];
        for (int i = 0; i < means.Length; i++)
        {
            means[i] = (rows[i + run].Time - rows[i].Time) / run;
        }

        double median = means.Median();
        return median > Exact ? means.Where(mean => Math.Abs(mean - median) <= 0.3 * median).DefaultIfEmpty(median).Average() : expected;
    }

    // Errors of stamping cancel over a run of rows; a loop whose own time varies drifts away.
    private static bool Wanders(ReadOnlySpan<RawRow> rows, double[] steps, double period)
    {
        if (steps.Length < 2 * Block || steps.Count(step => step < 0.35 * period) > 0.1 * steps.Length)
        {
            return false;
        }

        double[] drifts = new double[rows.Length - Block];
        for (int i = 0; i < drifts.Length; i++)
        {
            drifts[i] = Math.Abs(rows[i + Block].Time - rows[i].Time - (Block * period));
        }

        return drifts.Median() > 2.5 * steps.Average(step => Math.Min(Math.Abs(step - period), 2 * period));
    }

    // If a long step is real, a moving sensor changes more across it than across a short one. This is the slope of change
    // against step, near 1 for real steps and 0 for false ones; or 0 where it could be chance.
    private static double ShareShown(ReadOnlySpan<RawRow> rows, int lag, double period, Func<double, bool> counts, Func<RawRow, Vector3> sensor)
    {
        double products = 0, squaredProducts = 0, spread = 0;
        List<(double Step, double Change)> block = [];
        for (int i = 1 + lag; i < rows.Length; i++)
        {
            double step = rows[i - lag].Time - rows[i - lag - 1].Time;
            if (counts(step))
            {
                block.Add((Math.Min(step / period, 4), (sensor(rows[i]) - sensor(rows[i - 1])).Length()));
            }

            if (block.Count == Block)
            {
                double meanStep = block.Average(pair => pair.Step), meanChange = block.Average(pair => pair.Change);
                foreach (var (length, change) in block)
                {
                    double product = (length - meanStep) * (change - meanChange);
                    products += product;
                    squaredProducts += product * product;
                    spread += (length - meanStep) * (length - meanStep) * meanChange;
                }

                block.Clear();
            }
        }

        return products > 4 * Math.Sqrt(squaredProducts) ? products / spread : 0;
    }

    // No stamp is earlier than its sample, so the least late stamps of successive windows give the period best.
    // The limit is the doubt in the first estimate: windows that drift by more have lost rows between them.
    private Cadence Refined(ReadOnlySpan<RawRow> rows, double limit)
    {
        int window = Window;
        if (rows.Length < 4 * window)
        {
            return this;
        }

        var least = new (double Lateness, int Index)[rows.Length / window];
        for (int i = 0; i < least.Length * window; i++)
        {
            double lateness = rows[i].Time - rows[0].Time - (i * Period);
            least[i / window] = i % window == 0 || lateness < least[i / window].Lateness ? (lateness, i) : least[i / window];
        }

        IEnumerable<double> drifts = least.Zip(least.Skip(2), (before, after) => (after.Lateness - before.Lateness) / (after.Index - before.Index));
        return this with { Period = Period + drifts.Where(drift => Math.Abs(drift) <= limit).DefaultIfEmpty().Median() };
    }
}
