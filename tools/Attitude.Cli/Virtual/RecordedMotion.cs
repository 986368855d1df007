using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Estimation;
using Attitude.Simulator;

namespace Attitude.Cli.Virtual;

/// <summary>Moves the simulated sensor as a log says, reading it as it goes. The log's first row is time 0.</summary>
internal sealed class RecordedMotion : Motion, IDisposable
{
    private const double SampleSeconds = 0.01;

    // Rows are laid out by their periods, and drawn this much towards their time stamps, which may be jittery.
    private const double StampWeight = 0.01;

    private readonly IEnumerator<LogSample> _rows;
    private readonly List<(double End, LogSample Row)> _window = [];
    private double _stampAtZero;
    private bool _exhausted;

    public RecordedMotion(IEnumerable<LogSample> rows)
    {
        _rows = rows.GetEnumerator();
        LogSample first = _rows.MoveNext() ? _rows.Current : throw new BadInputException("The recording has no samples.");
        _stampAtZero = first.Time;
        _window.Add((0, first));
    }

    public override bool IsMeasured => true;

    /// <summary>The row that is nearest in time to the latest sample.</summary>
    public LogSample Latest { get; private set; }

    /// <summary>
    /// Reads on to a time, and returns when the log ends if it does so before then. Reading is done here, outside the tick,
    /// because the firmware would catch the reader's errors.
    /// </summary>
    public double ReadUntil(double seconds)
    {
        while (!_exhausted && _window[^1].End < seconds)
        {
            _exhausted = !_rows.MoveNext();
            if (!_exhausted)
            {
                Append(_rows.Current);
            }
        }

        return _exhausted ? _window[^1].End : double.PositiveInfinity;
    }

    /// <summary>The mean of the rows over the sample period that ends at <paramref name="seconds"/>.</summary>
    public override void Sense(double seconds, double[] values)
    {
        double from = seconds - SampleSeconds;
        while (_window.Count > 1 && _window[0].End <= from)
        {
            _window.RemoveAt(0);
        }

        Array.Clear(values);
        for (int i = 0; i < _window.Count && from < seconds - 1e-6; i++)
        {
            var (end, row) = _window[i];
            double to = i == _window.Count - 1 ? seconds : Math.Min(end, seconds);
            ReadOnlySpan<float> reading = [row.Ax, row.Ay, row.Az, row.Gx, row.Gy, row.Gz];
            for (int axis = 0; axis < reading.Length; axis++)
            {
                values[axis] += reading[axis] * (to - from) / SampleSeconds;
            }

            Latest = i == 0 || end - seconds < seconds - from ? row : Latest;
            from = to;
        }
    }

    public void Dispose() => _rows.Dispose();

    private void Append(LogSample row)
    {
        double end = _window[^1].End + row.Period;

        // A gap or a restarted clock is closed up: the simulated sensor cannot know what happened in it.
        if (row.Flags.HasFlag(EstimateFlags.Gap) || Math.Abs(row.Time - _stampAtZero - end) > 1)
        {
            _stampAtZero = row.Time - end;
        }

        _window.Add((end + Math.Max(-row.Period / 2, StampWeight * (row.Time - _stampAtZero - end)), row));
    }
}
