using Attitude.Analysis.Logs.Layout;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>Reads the firmware's <c>record</c> format. Nothing in it needs detecting, so it is never more than one row behind its input.</summary>
internal static class RecordReader
{
    private const float DefaultPeriod = 0.01f;

    public static IEnumerable<LogSample> Read(LogHead head, LogNotes notes, LogFaults faults)
    {
        notes.Note("Format: Attitude's record format, in s, g and °/s, with a checksum on each row.");
        using IEnumerator<(RecordLine Row, long Line, string? Setup)> rows = Rows(head, notes).GetEnumerator();
        RecordLine? before = null;
        double offset = 0, period = DefaultPeriod;
        for (bool more = rows.MoveNext(); more;)
        {
            var (row, line, setup) = rows.Current;
            EstimateFlags flags = row.Flags & (EstimateFlags.GyroClipped | EstimateFlags.AccelClipped | EstimateFlags.Repeated);
            int count = before is null ? 0 : SamplesBetween(before.Value, row);
            double covered = row.Time - before?.Time ?? 0;
            if (count == 0)
            {
                // The first row after a start takes its period from the next.
                more = rows.MoveNext();
                period = more && SamplesBetween(row, rows.Current.Row) is > 0 and var next ? (rows.Current.Row.Time - row.Time) / next : period;
            }
            else
            {
                period = count == 1 && covered < 3 * period ? covered : period;
            }

            if (before is not null && count == 0)
            {
                offset += period - covered;
                faults.Restarts.Add(line);
                flags |= EstimateFlags.Gap;
            }
            else if (before is not null && covered - period > Estimator.LongestBridgedGap)
            {
                faults.Gaps.Add(line);
                flags |= EstimateFlags.Gap;
            }

            faults.LostSamples += Math.Max(0, count - 1);
            faults.CountClipping(flags, line);
            float samplePeriod = (float)(count == 0 || flags.HasFlag(EstimateFlags.Gap) ? period : covered);
            yield return new LogSample(row.Time + offset, samplePeriod, row.Ax, row.Ay, row.Az, row.Gx, row.Gy, row.Gz, flags, Setup: setup);
            before = row;
            more = count == 0 ? more : rows.MoveNext();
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
