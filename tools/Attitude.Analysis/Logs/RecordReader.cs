using Attitude.Analysis.Logs.Layout;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>Reads the firmware's <c>record</c> and <c>packed</c> formats. Nothing in them needs detecting, so each row is passed on as it comes.</summary>
internal static class RecordReader
{
    // The board nudges its stamps, so the period is their mean over a span of samples, as it is on the board.
    private const double NominalPeriod = 0.01;
    private const int ShortestSpan = 400, LongestSpan = 6000;

    public static IEnumerable<LogSample> Read(LogHead head, LogNotes notes, LogFaults faults)
    {
        notes.Note("Format: Attitude's record or packed format. It is in s, g and °/s, and each row has a checksum.");
        RecordLine? before = null;
        double offset = 0, period = NominalPeriod, spanSamples = 0, spanSeconds = 0;
        foreach (var (row, line, setup) in Rows(head, notes))
        {
            EstimateFlags flags = row.Flags & (EstimateFlags.GyroClipped | EstimateFlags.AccelClipped | EstimateFlags.Repeated);
            int count = before is null ? 1 : SamplesBetween(before.Value, row);
            double step = row.Time - before?.Time ?? period;
            if (count == 0)
            {
                offset += period - step;
                faults.Restarts.Add(line);
                flags |= EstimateFlags.Gap;
            }
            else if (Math.Max(step, count * period) >= Estimator.LongestBridgedGap)
            {
                faults.Gaps.Add(line);
                flags |= EstimateFlags.Gap;
            }
            else if (before is not null)
            {
                double keep = spanSamples > LongestSpan ? 0.5 : 1;
                (spanSamples, spanSeconds) = ((spanSamples * keep) + count, (spanSeconds * keep) + step);
                period = spanSamples < ShortestSpan && Math.Abs((spanSeconds / spanSamples / NominalPeriod) - 1) < 0.2 ? NominalPeriod : spanSeconds / spanSamples;
            }

            faults.LostSamples += Math.Max(0, count - 1);
            faults.CountClipping(flags, line);
            float covered = (float)(flags.HasFlag(EstimateFlags.Gap) ? period : count * period);
            yield return new LogSample(row.Time + offset, covered, row.Ax, row.Ay, row.Az, row.Gx, row.Gy, row.Gz, flags, Setup: setup, Temperature: row.Temperature);
            before = row;
        }
    }

    // How many samples on the later row is; 0 if the board was reset in between.
    private static int SamplesBetween(in RecordLine before, in RecordLine after)
    {
        int count = (after.Sequence - before.Sequence + RecordLine.SequenceModulus) % RecordLine.SequenceModulus;
        return after.Time > before.Time && count < RecordLine.SequenceModulus / 2 ? count : 0;
    }

    private static IEnumerable<(RecordLine, long, string?)> Rows(LogHead head, LogNotes notes)
    {
        string? setup = null;
        bool started = false;
        while (head.TryRead(out ReadOnlySpan<char> line, out _))
        {
            if (RecordLine.TryParse(line, out RecordLine row))
            {
                started = true;
                yield return (row, head.LineNumber, setup);
            }
            else if (line.StartsWith("# setup "))
            {
                setup = line.SequenceEqual(setup) ? setup : line.ToString();
            }
            else if (!TextLine.IsIgnorable(line) && !line.StartsWith("seq,") && (started || RecordLine.HasChecksum(line)))
            {
                notes.Damaged.Add(head.LineNumber);
            }
        }
    }
}
