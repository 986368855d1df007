using System.Diagnostics;
using System.IO.Ports;
using Attitude.Analysis;

namespace Attitude.Cli.Serial;

/// <summary>Listens to a board on a serial port, through unplugs and resets. It never sends it a byte.</summary>
internal sealed class SerialLink : IDisposable
{
    /// <summary>The adapter and the driver hand over what they hold a piece at a time, so one last read would not empty them.</summary>
    private const int PollsAfterStop = 25;

    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan RetryPeriod = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly Func<string> _findPort;
    private readonly int? _givenBaud;
    private readonly BaudSearch _search;
    private readonly Computer _computer;
    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly Queue<BoardLine> _arrived = [];
    private SerialPort _port;
    private LineSplitter _splitter = new();
    private bool _heardAny;

    /// <summary>Opens the port, or throws with what to do.</summary>
    /// <param name="findPort">Asked again after an unplug, because the board may come back under another name.</param>
    /// <param name="baud">Null to have it found.</param>
    /// <param name="computer">Whose port it is.</param>
    public SerialLink(Func<string> findPort, int? baud, Computer computer)
    {
        (_findPort, _givenBaud, _computer) = (findPort, baud, computer);
        _search = new BaudSearch(baud, computer.StartTime);
        _port = computer.OpenPort(findPort(), _search.Baud);
    }

    /// <summary>How long it takes to hear a board start at any of the baud rates.</summary>
    public TimeSpan SearchTime => _search.Round;

    /// <summary>Runs until <paramref name="stop"/>, and then still delivers what had arrived. A later call goes on from the line at which the caller left off.</summary>
    public IEnumerable<LinkEvent> Listen(CancellationToken stop)
    {
        Reclaim();
        do
        {
            yield return new LinkEvent.Opened(_port.PortName);
            foreach (LinkEvent next in ReadUntilLost(stop))
            {
                yield return next;
            }
        }
        while (!stop.WaitHandle.WaitOne(RetryPeriod) && Reopen(stop));
    }

    /// <summary>Forgets what has arrived, and resets the board. False if the port cannot do that.</summary>
    public bool Reset()
    {
        Reclaim();
        Forget();
        try
        {
            _port.DiscardInBuffer();
            _computer.PulseReset(_port);
            _search.ExpectStart();
            return true;
        }
        catch (Exception e) when (IsPortFailure(e))
        {
            return false;
        }
    }

    /// <summary>Closes the port for another program, until it is next needed. The board may then run at another baud rate.</summary>
    public void Release()
    {
        Dispose();
        _search.Doubt();
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception e) when (IsPortFailure(e))
        {
            // Closing an unplugged port can fail, and nothing is left to close then.
        }
    }

    private static bool IsPortFailure(Exception e) =>
        e is IOException or InvalidOperationException or UnauthorizedAccessException or TimeoutException or OperationCanceledException;

    private IEnumerable<LinkEvent> ReadUntilLost(CancellationToken stop)
    {
        var diagnosis = new Diagnosis(_port.PortName, _givenBaud);
        var sinceGoodLine = Stopwatch.StartNew();
        string? advice = null;
        for (int pollsLeft = PollsAfterStop; pollsLeft > 0; pollsLeft -= stop.IsCancellationRequested ? 1 : 0)
        {
            if (ReadArrived() is not int count)
            {
                yield return new LinkEvent.Lost(_port.PortName);
                yield break;
            }

            diagnosis.Add(_buffer.AsSpan(0, count));
            _search.Add(_buffer.AsSpan(0, count));
            _splitter.Add(_buffer.AsSpan(0, count)).Select(BoardLine.Parse).ToList().ForEach(_arrived.Enqueue);
            for (; _arrived.TryPeek(out BoardLine? line); _arrived.Dequeue())
            {
                if (line is not (BoardLine.Noise or BoardLine.Damaged))
                {
                    diagnosis.HeardFirmware();
                    _search.Settle();
                    sinceGoodLine.Restart();

                    // A board without its sensor sends only status lines, and one piece of advice is enough for all the pauses.
                    advice = line is BoardLine.Angles ? null : advice;
                }

                // Attaching in the middle of a line is no fault.
                if (_heardAny || line is not BoardLine.Damaged)
                {
                    yield return new LinkEvent.Received(line);
                }

                _heardAny = true;
            }

            if (_search.MoveOn())
            {
                Retune();
            }

            if (sinceGoodLine.Elapsed > (_search.IsUnderWay ? SearchTime : Patience) && advice != diagnosis.Advice)
            {
                advice = diagnosis.Advice;
                yield return new LinkEvent.Trouble(advice);
            }

            Thread.Sleep(PollPeriod);
        }
    }

    /// <summary>The count of bytes moved into the buffer, or null if the port is gone.</summary>
    private int? ReadArrived()
    {
        try
        {
            // Asking only for what is there means that no read is ever cancelled with bytes in its hands.
            int count = 0;
            int waiting;
            while ((waiting = _port.BytesToRead) > 0 && count < _buffer.Length)
            {
                count += _port.Read(_buffer, count, Math.Min(waiting, _buffer.Length - count));
            }

            return waiting < 0 && count == 0 ? null : count;
        }
        catch (Exception e) when (IsPortFailure(e))
        {
            return null;
        }
    }

    // A start that was waited for has gone by at the wrong rate, so it is repeated.
    private void Retune()
    {
        try
        {
            _port.BaudRate = _search.Baud;
            Forget();
            if (_search.ExpectsStart)
            {
                Reset();
            }
        }
        catch (Exception e) when (IsPortFailure(e) || e is ArgumentException)
        {
            // A port that is gone shows at the next read, and one that lacks the rate stays at the other.
        }
    }

    // After a reset, the port of a chip's own USB takes a moment to come back.
    private void Reclaim()
    {
        if (!_port.IsOpen)
        {
            using var limit = new CancellationTokenSource(_computer.StartTime);
            Reopen(limit.Token);
        }
    }

    private void Forget()
    {
        _arrived.Clear();
        (_splitter, _heardAny) = (new LineSplitter(), false);
    }

    private bool Reopen(CancellationToken stop)
    {
        Release();
        Forget();
        do
        {
            try
            {
                _port = _computer.OpenPort(_findPort(), _search.Baud);
                return true;
            }
            catch (BadInputException)
            {
                // Not back yet, or back but not yet given its permissions.
            }
        }
        while (!stop.WaitHandle.WaitOne(RetryPeriod));

        return false;
    }
}
