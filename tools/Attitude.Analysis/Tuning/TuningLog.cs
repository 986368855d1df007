using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Tuning;

/// <summary>What tuning keeps of a log of any length: the readings at rest from all of it, and one stretch to fit.</summary>
internal sealed class TuningLog
{
    /// <summary>The most samples that are fitted: a little over ten minutes at the board's rate.</summary>
    public const int LongestFit = 65_536;

    private const int FewestSamples = 150;
    private const double FewestSeconds = 5;

    private TuningLog(LogSample[] samples, double seconds, long rows, StillReadings? still)
    {
        (Samples, Seconds, Rows, Still) = (samples, seconds, rows, still);
        Period = samples.Average(sample => (double)sample.Period);
        Gravity = Math.Clamp(still?.Gravity ?? samples.Select(sample => sample.Accel().Length).Median(), 0.8, 1.2);
        Vec3 up = samples.Mean(sample => sample.Accel()).Unit();
        Tilts = samples.Chunk(10).Select(chunk => (chunk.Mean(sample => sample.Accel()).Unit() - up).Length).RootMeanSquare() > double.DegreesToRadians(3);
    }

    /// <summary>The stretch to fit. Rows that come faster than the board's 100 Hz are averaged to about that rate.</summary>
    public LogSample[] Samples { get; }

    /// <summary>The mean time that one of <see cref="Samples"/> covers, in seconds.</summary>
    public double Period { get; }

    public double FittedSeconds => Period * Samples.Length;

    /// <summary>What the accelerometer reads for gravity, in g.</summary>
    public double Gravity { get; }

    /// <summary>Whether the accelerometer's direction varies by more than a few degrees.</summary>
    public bool Tilts { get; }

    /// <summary>The length of the whole log.</summary>
    public double Seconds { get; }

    public long Rows { get; }

    public StillReadings? Still { get; }

    public static TuningLog Read(IEnumerable<LogSample> rows)
    {
        var still = new StillMeter();
        var merged = new Merger();
        List<LogSample> stretch = [], best = [];
        double seconds = 0;
        long count = 0;
        foreach (LogSample row in rows)
        {
            still.Add(row);
            (seconds, count) = (seconds + row.Period, count + 1);
            if (merged.Add(row) is { } sample)
            {
                stretch.Add(sample);
            }

            if (stretch.Count == LongestFit)
            {
                (best, stretch) = (Better(best, stretch), []);
            }
        }

        best = Better(best, stretch);
        Check(best, seconds, count);
        return new TuningLog([.. best], seconds, count, still.Readings);
    }

    // A reference counts most, then motion.
    private static List<LogSample> Better(List<LogSample> earlier, List<LogSample> later)
    {
        static (int, double) Worth(List<LogSample> samples) =>
            (samples.Count(s => s.HasReference) / (LongestFit / 4), samples.Zip(samples.Skip(50), (a, b) => (a.Accel().Unit() - b.Accel().Unit()).Length).Sum());

        return earlier.Count == 0 || (later.Count >= LongestFit / 16 && Worth(later).CompareTo(Worth(earlier)) > 0) ? later : earlier;
    }

    private static void Check(List<LogSample> samples, double seconds, long rows)
    {
        if (samples.Count < FewestSamples || seconds < FewestSeconds)
        {
            throw new BadInputException(
                $"The log is too short to tune: {rows} usable rows over {seconds:0.##} s. It takes at least {FewestSamples} rows and {FewestSeconds} s; a few minutes are better.");
        }

        if (samples.All(sample => (sample.Accel().Unit() - samples[^1].Accel().Unit()).Length < 1e-6))
        {
            throw new BadInputException(
                "The accelerometer's direction is constant, so there is no noise to fit. A working sensor varies in its last digits: check that it was awake, and log more decimals.");
        }

        double usable = samples.Count(sample => !sample.BreaksLock) / (double)samples.Count;
        if (usable < 0.25 || usable * samples.Count < 0.9 * FewestSamples)
        {
            throw new BadInputException(
                $"Too little is left to tune: {100 * (1 - usable):F0}% of this {seconds:F0} s log has a clipped gyro or follows a gap. Record again with a wider gyro range, and without losing samples.");
        }
    }

    // Averages rows until they cover about 10 ms. The accelerations are turned to the end of that time, as the reference is.
    private struct Merger
    {
        private Vec3 _accel, _turn;
        private EstimateFlags _flags;
        private double _seconds;

        public LogSample? Add(in LogSample row)
        {
            Vec3 turn = row.Gyro() * row.Period;
            (_accel, _turn, _flags, _seconds) = (_accel.AfterTurn(turn) + (row.Accel() * row.Period), _turn + turn, _flags | row.Flags, _seconds + row.Period);
            if (_seconds + (row.Period / 2) < Constants.Step)
            {
                return null;
            }

            Vec3 a = _accel * (1 / _seconds), g = _turn * (1 / _seconds);
            var sample = new LogSample(row.Time, (float)_seconds, (float)a.X, (float)a.Y, (float)a.Z, (float)g.X, (float)g.Y, (float)g.Z, _flags, row.RefRoll, row.RefPitch);
            this = default;
            return sample;
        }
    }
}
