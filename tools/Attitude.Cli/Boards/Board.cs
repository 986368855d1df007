using Attitude.Analysis;
using Attitude.Cli.Serial;
using Attitude.NanoRunner;
using Attitude.Settings;

namespace Attitude.Cli.Boards;

/// <summary>
/// A real board. Its USB port takes no text, so its settings are read from what it prints after a reset,
/// and changed by a parcel that nanoff writes and the firmware's <see cref="Delivery"/> takes.
/// </summary>
internal sealed class Board : IDisposable
{
    public const string PressReset = "Press the board's reset button (EN) now.";

    // A second's worth, which is more than can have been on its way when the board was reset.
    private const int LinesWithoutReset = 100;

    private string _trouble = "";
    private bool _isRunning;

    /// <summary>Opens the port, or throws with what to do.</summary>
    public Board(string port, int? baud, Computer computer, Terminal terminal, CancellationToken stop)
    {
        (Port, Patience, Notes, Stop) = (port, computer.Patience, terminal.Error, stop);
        Link = new SerialLink(() => port, baud, computer);
        Nanoff = new Nanoff(port, Link, computer, terminal, stop);
    }

    public string Port { get; }

    /// <summary>Where to tell the user what is going on, and what to do.</summary>
    public TextWriter Notes { get; }

    public TimeSpan Patience { get; }

    public CancellationToken Stop { get; }

    public SerialLink Link { get; }

    public Nanoff Nanoff { get; }

    /// <summary>Resets the board, or asks the user to.</summary>
    public void Reset()
    {
        if (!Link.Reset())
        {
            Notes.WriteLine(PressReset);
        }
    }

    /// <summary>Resets the board and hears it start, without the user's help. Null if that cannot be done.</summary>
    public BoardStart? RestartUnaided() => Link.Reset() ? Hear(Link.SearchTime, LinesWithoutReset) : null;

    /// <summary>Resets the board and hears it start, or returns null. One that <paramref name="mayBeBlank"/> is waited for only if the firmware is heard.</summary>
    public BoardStart? TryRestart(bool mayBeBlank = false)
    {
        Reset();
        BoardStart? start = Hear(Link.SearchTime, LinesWithoutReset);
        if (start is not null || (mayBeBlank && !_isRunning))
        {
            return start;
        }

        // A board may have the lines for a reset and no circuit behind them.
        Notes.WriteLine(PressReset);
        return Hear(Patience, int.MaxValue);
    }

    /// <summary>The same, or an error that ends with <paramref name="outcome"/>.</summary>
    public BoardStart Restart(string outcome)
    {
        try
        {
            BoardStart start = TryRestart()
                ?? throw new BadInputException($"The Attitude firmware was not heard to start. {_trouble}If the board lacks it, run attitude flash.");
            return start.ReportsSettings ? start : throw TooOld(start);
        }
        catch (BadInputException error)
        {
            throw new BadInputException($"{error.Message} {outcome}");
        }
    }

    /// <summary>Stores changes on a board that has <paramref name="before"/>, and makes sure that it took them.</summary>
    public BoardStart Change(BoardStart before, SettingChanges changes)
    {
        changes = changes.NotIn(before.Settings);
        if (changes.IsEmpty)
        {
            return before;
        }

        changes.Review(before.Settings, TargetOf(before), Notes);
        Send(before, Delivery.Keep, changes);
        BoardStart after = Restart("The changes were sent, and take effect when the board next starts.");
        if (changes.NotIn(after.Settings) is { IsEmpty: false } missing)
        {
            string why = string.Concat(after.Warnings.Select(text => $"It says: {text}. ").DefaultIfEmpty("Its settings file may be too large. "));
            throw new BadInputException($"The board did not take {missing}. {why}Its other settings are as they were.");
        }

        foreach (string key in changes.Keys)
        {
            Notes.WriteLine($"Changed {key} from {before.Settings.Get(key)} to {after.Settings.Get(key)}.");
        }

        return after;
    }

    /// <summary>Restarts the board with settings that its banner shows. They last until it next starts, however that comes about.</summary>
    public void RestartOnceWith(BoardStart before, SettingChanges overrides)
    {
        Send(before, Delivery.Try, overrides);
        for (int starts = 0; starts < Delivery.TrialStart; starts++)
        {
            if (!overrides.Words.Except(Restart("Its settings are as they were.").Banner.Split(' ')).Any())
            {
                return;
            }
        }
    }

    public void Dispose() => Link.Dispose();

    private static BadInputException TooOld(BoardStart start) =>
        new($"The board runs {start.Banner}, which takes no settings from this tool. Run attitude flash: it keeps the settings.");

    private static string TargetOf(BoardStart start) => start.Target ?? throw TooOld(start);

    private void Send(BoardStart board, string kind, SettingChanges changes) =>
        Nanoff.Write("Sending settings", TargetOf(board), Parcel.Address, Parcel.Of($"{Guid.NewGuid():N} {kind} {changes}"));

    private BoardStart? Hear(TimeSpan wait, int mostAngles)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(Stop);
        limit.CancelAfter(wait);
        BoardStart? start = null;
        int angles = 0;
        foreach (LinkEvent next in Link.Listen(limit.Token))
        {
            _trouble = next switch { LinkEvent.Lost => $"{Port} is gone: check the cable. ", LinkEvent.Trouble trouble => $"{trouble.Advice} ", LinkEvent.Opened => "", _ => _trouble };
            if (next is LinkEvent.Received { Line: var line })
            {
                _isRunning |= line is BoardLine.Angles or BoardLine.Message { IsStatus: true };
                angles += line is BoardLine.Angles ? 1 : 0;
                start = BoardStart.Follow(start, line);
            }

            if (start is { IsComplete: true } || angles > mostAngles)
            {
                return start;
            }
        }

        return Stop.IsCancellationRequested ? throw new BadInputException("Stopped.") : null;
    }
}
