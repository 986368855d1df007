using System.Diagnostics;

namespace Attitude.Cli.Serial;

/// <summary>
/// Finds the console's baud rate, which is 921600 except on a PICO. Garbage alone proves nothing, because the boot ROM speaks
/// at 115200 after every reset. A rate is wrong when no line of the firmware's follows garbage, or a reset, in the time of a start.
/// </summary>
internal sealed class BaudSearch(int? given, TimeSpan startTime)
{
    private readonly int[] _rates = given is { } only ? [only] : [921600, 115200];
    private readonly Stopwatch _unanswered = new();
    private int _moves;
    private bool _heard;

    public int Baud => _rates[_moves % _rates.Length];

    /// <summary>Whether it is too early to say that no rate works.</summary>
    public bool IsUnderWay => !IsSettled && (_moves > 0 || _unanswered.IsRunning);

    /// <summary>Whether the board has been reset, and not heard since.</summary>
    public bool ExpectsStart { get; private set; }

    /// <summary>The time that it takes to try every rate, with some to spare.</summary>
    public TimeSpan Round => 3 * startTime;

    private bool IsSettled => _heard || _rates.Length == 1;

    // Each round is more patient than the one before, so that a slow start is heard in the end.
    private TimeSpan Patience => startTime * Math.Min(1 + (_moves / _rates.Length), 3);

    public void ExpectStart()
    {
        (_heard, ExpectsStart) = (false, true);
        _unanswered.Restart();
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.IsEmpty)
        {
            _unanswered.Start();
        }

        // The runtime sends one packet at its own rate, well before it has loaded the firmware.
        if (bytes.IndexOf(Diagnosis.PacketMarker) >= 0)
        {
            Settle();
        }
    }

    /// <summary>The board has been heard at the present rate.</summary>
    public void Settle()
    {
        (_heard, ExpectsStart) = (true, false);
        _moves %= _rates.Length;
    }

    /// <summary>The board may have changed.</summary>
    public void Doubt()
    {
        (_heard, ExpectsStart) = (false, false);
        _unanswered.Reset();
    }

    /// <summary>Goes on to the next rate if the present one has had its time. Returns whether it did.</summary>
    public bool MoveOn()
    {
        if (IsSettled || _unanswered.Elapsed < Patience)
        {
            return false;
        }

        _moves++;
        _unanswered.Reset();
        return true;
    }
}
