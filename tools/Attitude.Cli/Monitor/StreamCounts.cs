using Attitude.Analysis.Logs;
using Attitude.Cli.Serial;

namespace Attitude.Cli.Monitor;

/// <summary>What has arrived from a board so far, and what has not.</summary>
/// <param name="Lines">Lines of angles.</param>
/// <param name="Gaps">Jumps in the <c>record</c> format's sequence number.</param>
/// <param name="Missing">The samples that those jumps skipped.</param>
/// <param name="Sequence">The last sequence number since the board started.</param>
internal sealed record StreamCounts(long Lines = 0, long Gaps = 0, long Missing = 0, long Damaged = 0, long Restarts = 0, int? Sequence = null)
{
    public StreamCounts After(BoardLine line) => line switch
    {
        BoardLine.Damaged => this with { Damaged = Damaged + 1 },
        BoardLine.Message { IsBanner: true } => this with { Restarts = Restarts + (Lines > 0 ? 1 : 0), Sequence = null },
        BoardLine.Angles { Sample: { } sample } => After(sample.Sequence),
        BoardLine.Angles => this with { Lines = Lines + 1 },
        _ => this,
    };

    private StreamCounts After(int sequence)
    {
        const long Modulus = RecordLine.SequenceModulus;
        long skipped = Sequence is int last ? (Modulus + sequence - last - 1) % Modulus : 0;
        StreamCounts next = this with { Lines = Lines + 1, Sequence = sequence };
        return skipped switch
        {
            0 => next,

            // A step back: the board restarted, and its banner was missed.
            > Modulus / 2 => next with { Restarts = Restarts + 1 },
            _ => next with { Gaps = Gaps + 1, Missing = Missing + skipped },
        };
    }
}
