using System.Globalization;
using Attitude.Analysis;
using Attitude.Cli.Boards;
using Attitude.Cli.Serial;

namespace Attitude.Cli.Check;

/// <summary>A status line's numbers, and whether the angles before it showed a board at rest.</summary>
internal sealed record Status(string Text, Dictionary<string, long> Values, bool WasStill)
{
    /// <summary>A field's value, or 0 if the line lacks it.</summary>
    public long this[string name] => Values.GetValueOrDefault(name);
}

/// <summary>What a board has said since it was first heard to start or, if it was not, since listening began.</summary>
internal sealed class Observation
{
    private const int RecentLines = 200;
    private const double StillDegrees = 1;

    private readonly Queue<BoardLine.Angles> _recent = [];

    public BoardStart? Start { get; private set; }

    public int Restarts { get; private set; }

    public long AngleLines { get; private set; }

    public long DamagedLines { get; private set; }

    public BoardLine.Angles? Latest { get; private set; }

    public List<Status> Statuses { get; } = [];

    /// <summary>The other <c>#</c> lines, each once.</summary>
    public List<string> Messages { get; } = [];

    /// <summary>Whether the board told of a bus timeout before it found its sensor, and of none later.</summary>
    public bool TimedOutOnlyAtStart { get; private set; }

    public bool WasLost { get; private set; }

    /// <summary>Why nothing usable came, if there was such a time.</summary>
    public string? Trouble { get; private set; }

    public bool HeardFirmware => Start is not null || AngleLines > 0 || Messages.Count + Statuses.Count > 0;

    /// <summary>Resets a board and listens to it for a time or, unless <paramref name="wholeTime"/>, until its second status line.</summary>
    public static Observation Of(Board board, TimeSpan time, bool wholeTime)
    {
        board.Notes.WriteLine($"Listening to {board.Port} for {time.TotalSeconds:0.#} s. Leave the board lying still.");
        board.Reset();
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(board.Stop);
        limit.CancelAfter(time);
        var seen = new Observation();
        foreach (LinkEvent next in board.Link.Listen(limit.Token))
        {
            // The time counts from the start. Until then even a lost port is no fault: a reset takes an S3's own USB away.
            if (seen.Start is null && next is LinkEvent.Received { Line: BoardLine.Message { IsBanner: true } })
            {
                seen = new Observation();
                limit.CancelAfter(time);
            }

            seen.Add(next);
            if (!wholeTime && seen is { Start: not null, Statuses.Count: >= 2 })
            {
                break;
            }
        }

        return seen;
    }

    public void Add(LinkEvent next)
    {
        WasLost |= next is LinkEvent.Lost;
        Trouble = (next as LinkEvent.Trouble)?.Advice ?? Trouble;
        if (next is LinkEvent.Received received)
        {
            Add(received.Line);
        }
    }

    public void Add(BoardLine line)
    {
        if (line.Text.StartsWith("# fault timeout", StringComparison.Ordinal))
        {
            TimedOutOnlyAtStart = Start is not null && !Messages.Any(NamesTheChip);
        }

        switch (line)
        {
            case BoardLine.Angles angles:
                // Silence before the first angle is no trouble: nmea prints nothing while the estimator settles.
                Trouble = AngleLines == 0 ? null : Trouble;
                AngleLines++;
                _recent.Enqueue(Latest = angles);
                _ = _recent.Count > RecentLines && _recent.TryDequeue(out _);
                break;
            case BoardLine.Damaged:
                DamagedLines++;
                break;
            case BoardLine.Message { IsBanner: true }:
                Restarts += Start is null ? 0 : 1;
                break;
            case BoardLine.Message { IsStatus: true }:
                bool still = Latest is { } last && _recent.All(each => TiltScore.Between(each.Roll, each.Pitch, last.Roll, last.Pitch) < StillDegrees);
                Statuses.Add(new Status(line.Text, Numbers(line.Text), still));
                break;
            case BoardLine.Message { IsNews: true } when !Messages.Contains(line.Text):
                Messages.Add(line.Text);
                break;
        }

        Start = BoardStart.Follow(Start, line);
    }

    private static bool NamesTheChip(string message) =>
        message.StartsWith("# sensor: ", StringComparison.Ordinal) || message.StartsWith(BoardStart.UnknownChip, StringComparison.Ordinal);

    private static Dictionary<string, long> Numbers(string line) => MessageFields.Of(line)
        .Where(field => long.TryParse(field.Value, CultureInfo.InvariantCulture, out _))
        .ToDictionary(field => field.Key, field => long.Parse(field.Value, CultureInfo.InvariantCulture));
}
