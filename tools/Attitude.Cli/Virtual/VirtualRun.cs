using System.Diagnostics;
using Attitude.Analysis;
using Attitude.Simulator;

namespace Attitude.Cli.Virtual;

/// <summary>One run of the virtual board, from power-on until its time or its recording ends.</summary>
/// <param name="board">The board, not yet started.</param>
/// <param name="scored">What moves it, if that is a log.</param>
/// <param name="seconds">When to stop.</param>
/// <param name="events">What is done to the board, and when.</param>
internal sealed class VirtualRun(
    VirtualBoard board,
    ScoredMotion? scored,
    double seconds,
    IEnumerable<(double Seconds, Action<VirtualBoard> Act)> events) : IDisposable
{
    private const double SliceSeconds = AttitudeLoop.PeriodMs / 1000.0;

    // More than a tick can take, even when a transfer times out.
    private const double ReadAheadSeconds = 3;

    /// <summary>The firmware's angles against the recording's reference columns.</summary>
    public TiltScore Score => scored?.Score ?? new();

    /// <summary>Runs the board, giving each line that it prints to <paramref name="onLine"/>.</summary>
    /// <param name="onLine">Gets the lines of both ports, and a message that goes to both only once.</param>
    /// <param name="realTime">Whether to keep to the wall clock.</param>
    /// <param name="stop">Ends the run early.</param>
    public void Run(Action<string> onLine, bool realTime, CancellationToken stop)
    {
        // Lines are handed on after the tick, because the firmware would catch what the receiver throws.
        List<string> lines = [];
        HashSet<string> said = [];
        board.OnLine = line =>
        {
            lines.Add(line);
            if (line.StartsWith('#'))
            {
                said.Add(line);
            }
        };
        board.Uart.OnLine = line =>
        {
            if (!said.Contains(line))
            {
                lines.Add(line);
            }
        };

        var pending = new Queue<(double Seconds, Action<VirtualBoard> Act)>(events.OrderBy(e => e.Seconds));
        var wall = Stopwatch.StartNew();
        double powerOn = board.Now / 1e6;
        while (!stop.IsCancellationRequested)
        {
            double next = board.NextTickMicros() / 1e6;
            if (realTime && Math.Min(next, seconds) - powerOn - wall.Elapsed.TotalSeconds is > 0.001 and double early)
            {
                stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(Math.Min(early, 1)));
                continue;
            }

            while (pending.Count > 0 && pending.Peek().Seconds <= next)
            {
                pending.Dequeue().Act(board);
            }

            if (!board.Step(Math.Min(seconds, scored?.Recording.ReadUntil(next + ReadAheadSeconds) + SliceSeconds ?? seconds)))
            {
                return;
            }

            lines.ForEach(onLine);
            lines.Clear();
            scored?.ScoreLatest(board.Loop);
        }
    }

    public void Dispose() => scored?.Recording.Dispose();
}
