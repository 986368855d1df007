using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>What went wrong along a file, and which of its rows were not used as they stand. It is summed up once, when the reading ends.</summary>
internal sealed class LogFaults
{
    private readonly LineTally _gyroClipped = new(), _accelClipped = new();
    private readonly Dictionary<Fault, LineTally> _others = [];

    /// <summary>Gaps too long to bridge.</summary>
    public LineTally Gaps { get; } = new();

    public LineTally Restarts { get; } = new();

    /// <summary>Samples that sequence numbers show to be missing.</summary>
    public long LostSamples { get; set; }

    /// <summary>How many rows were timed by their own stamps, and how many as steady in spite of them.</summary>
    public (long Uneven, long Evened) Timing { get; set; }

    public void Add(Fault fault, long line) => (_others.GetValueOrDefault(fault) ?? (_others[fault] = new())).Add(line);

    public void CountClipping(EstimateFlags flags, long line)
    {
        (flags.HasFlag(EstimateFlags.GyroClipped) ? _gyroClipped : null)?.Add(line);
        (flags.HasFlag(EstimateFlags.AccelClipped) ? _accelClipped : null)?.Add(line);
    }

    public void Tell(LogNotes notes)
    {
        (bool IsWarning, long Count, string Text)[] findings =
        [
            (false, Timing.Evened, $"The time stamps of {Timing.Evened} rows jitter, repeat or come in bursts. Those rows are taken as evenly spaced."),
            (false, Timing.Uneven, $"{Timing.Uneven} rows are unevenly spaced, and are timed by their own stamps."),
            .. _others.Select(pair => (pair.Value.Count > pair.Key.Tolerated, pair.Value.Count, pair.Key.Message.Replace("{}", pair.Value.Describe(pair.Key.Noun), StringComparison.Ordinal))),
            (true, LostSamples, $"The sequence numbers show {LostSamples} lost sample{(LostSamples == 1 ? "" : "s")}."),
            (true, Gaps.Count, $"Found {Gaps.Describe("gap")} too long to bridge. The estimator finds gravity again after each."),
            (true, Restarts.Count, $"Found {Restarts.Describe("restart")}, where the clock goes back. Time runs on from the row before, and the estimator finds gravity again."),
            (true, _gyroClipped.Count, $"The gyro is clipped at the end of its range in {_gyroClipped.Describe("row")}. Rotation is lost there: use a wider gyro range."),
            (true, _accelClipped.Count, $"The accelerometer is clipped at the end of its range in {_accelClipped.Describe("row")}. That can skew the angles: use a wider range."),
            (true, notes.Damaged.Count, $"Skipped {notes.Damaged.Describe("damaged line")}."),
        ];
        Array.ForEach(Array.FindAll(findings, finding => finding.Count > 0), finding => notes.Say(finding.Text, finding.IsWarning));
    }
}

/// <summary>A message whose <c>{}</c> stands for a count of the noun and its first lines. It is a warning past the tolerated count.</summary>
internal sealed record Fault(string Message, string Noun = "row", long Tolerated = long.MaxValue);
