using Attitude.Analysis.Logs.Layout;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>Reads the firmware's <c>record</c> and <c>packed</c> formats. Nothing in them needs detecting, so each row is passed on as it comes.</summary>
internal static class RecordReader
{
    // The board nudges its stamps, so the period is their mean over a span of samples, as it is on the board.
    private const double NominalPeriod = 0.01;
    private const int ShortestSpan = 400, LongestSpan = 6000;

    private static readonly Fault Lost = new("The sequence numbers show {}.", "lost sample");

    public static IEnumerable<LogSample> Read(LogHead head, LogOptions options)
    {
        LogNotes notes = head.Notes;
        if (options with { AssumedRateHz = null } != new LogOptions())
        {
            notes.Warn("A record log states its own columns, units and clock, so the options for those are not used.");
        }

        notes.Note("Format: Attitude's record or packed format. It is in s, g and °/s, and each row has a checksum.");
        RecordLine? before = null;
        double offset = 0, period = NominalPeriod, spanSamples = 0, spanSeconds = 0;
        foreach (var (row, line, setup) in Rows(head))
        {
            EstimateFlags flags = row.Flags & (EstimateFlags.GyroClipped | EstimateFlags.AccelClipped | EstimateFlags.Repeated);
            int count = before is null ? 1 : SamplesBetween(before.Value, row);
            double step = row.Time - before?.Time ?? period;
            if (count == 0)
            {
                offset += period - step;
                notes[Fault.Restart].Add(line);
                flags |= EstimateFlags.Gap;
            }
            else if (Math.Max(step, count * period) >= Estimator.LongestBridgedGap)
            {
                notes[Fault.Gap].Add(line);
                flags |= EstimateFlags.Gap;
            }
            else if (before is not null)
            {
                double keep = spanSamples > LongestSpan ? 0.5 : 1;
                (spanSamples, spanSeconds) = ((spanSamples * keep) + count, (spanSeconds * keep) + step);
                period = spanSamples < ShortestSpan && Math.Abs((spanSeconds / spanSamples / NominalPeriod) - 1) < 0.2 ? NominalPeriod : spanSeconds / spanSamples;
            }

            notes[Lost].Count += Math.Max(0, count - 1);
            notes.CountClipping(flags, line);
            float covered = (float)(flags.HasFlag(EstimateFlags.Gap) ? period : count * period);
            yield return row.ToSample(covered, flags, setup) with { Time = row.Time + offset };
            before = row;
        }
    }

    // How many samples on the later row is; 0 if the board was reset in between.
    private static int SamplesBetween(in RecordLine before, in RecordLine after)
    {
        int count = (after.Sequence - before.Sequence + RecordLine.SequenceModulus) % RecordLine.SequenceModulus;
        return after.Time > before.Time && count < RecordLine.SequenceModulus / 2 ? count : 0;
    }

    private static IEnumerable<(RecordLine, long, string?)> Rows(LogHead head)
    {
        string? setup = null;
        bool started = false;
        foreach (var (line, _, number) in head.All())
        {
            if (RecordLine.TryParse(line, out RecordLine row))
            {
                started = true;
                yield return (row, number, setup);
            }
            else if (line.StartsWith("# setup ", StringComparison.Ordinal))
            {
                setup = line == setup ? setup : line;
            }
            else if (!TextLine.IsIgnorable(line) && !line.StartsWith("seq,", StringComparison.Ordinal) && (started || RecordLine.HasChecksum(line)))
            {
                head.Notes[Fault.Damaged].Add(number);
            }
        }
    }
}
