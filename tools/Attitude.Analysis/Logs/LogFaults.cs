using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>What went wrong along a log. It is summed up once, when the reading ends.</summary>
internal sealed class LogFaults
{
    private readonly LineTally _gyroClipped = new(), _accelClipped = new();

    /// <summary>Gaps too long to bridge.</summary>
    public LineTally Gaps { get; } = new();

    public LineTally Restarts { get; } = new();

    public LineTally Rollovers { get; } = new();

    /// <summary>Rows that follow a gap that was bridged.</summary>
    public LineTally Dropouts { get; } = new();

    /// <summary>Samples that sequence numbers show to be missing.</summary>
    public long LostSamples { get; set; }

    /// <summary>How many rows were timed by their own stamps, and how many as steady in spite of them.</summary>
    public (long Uneven, long Evened) Timing { get; set; }

    public void CountClipping(EstimateFlags flags, long line)
    {
        if ((flags & EstimateFlags.GyroClipped) != 0)
        {
            _gyroClipped.Add(line);
        }

        if ((flags & EstimateFlags.AccelClipped) != 0)
        {
            _accelClipped.Add(line);
        }
    }

    public void Tell(LogNotes notes)
    {
        static void Say(Action<string> say, long count, string text)
        {
            if (count > 0)
            {
                say(text);
            }
        }

        Say(notes.Note, Timing.Evened, $"The time stamps of {Timing.Evened} rows jitter, repeat or come in bursts. Those rows are taken as evenly spaced.");
        Say(notes.Note, Timing.Uneven, $"{Timing.Uneven} rows are unevenly spaced, and are timed by their own stamps.");
        Say(notes.Note, Rollovers.Count, $"The clock rolls over; undid {Rollovers.Describe("rollover")}.");
        Say(notes.Note, Dropouts.Count, $"Bridged {Dropouts.Describe("short gap")}.");
        Say(notes.Warn, LostSamples, $"The sequence numbers show {LostSamples} lost sample{(LostSamples == 1 ? "" : "s")}.");
        Say(notes.Warn, Gaps.Count, $"Found {Gaps.Describe("gap")} too long to bridge. The estimator finds gravity again after each.");
        Say(notes.Warn, Restarts.Count, $"The clock goes back, as after a reset: {Restarts.Describe("restart")}. Time runs on from the row before, and the estimator finds gravity again.");
        Say(notes.Warn, _gyroClipped.Count, $"The gyro is clipped at the end of its range in {_gyroClipped.Describe("row")}. Rotation is lost there: use a wider gyro range.");
        Say(notes.Warn, _accelClipped.Count, $"The accelerometer is clipped at the end of its range in {_accelClipped.Describe("row")}. That can skew the angles: use a wider range.");
        Say(notes.Warn, notes.Damaged.Count, $"Skipped {notes.Damaged.Describe("damaged line")}.");
    }
}
