using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the units of a log's sensors from its first rows, then turns each row into a sample and checks it.</summary>
internal sealed class SampleConverter
{
    // The most rows that are held back while the gyro's unit waits for motion: 40 minutes at 100 Hz.
    private const int FirstRows = 30_000, MostRows = 240_000;

    // No sensor of this kind reads more, so such a value has lost its decimal point.
    private const float MostG = 64, MostDegreesPerSecond = 5000;

    private readonly Lookahead _rows;
    private readonly LogNotes _notes;
    private readonly Unit _accel, _gyro;
    private readonly GyroScale _scale;
    private readonly ClipDetector _accelClips, _gyroClips;
    private readonly GyroFit _fit;
    private readonly float _mostG, _mostDegreesPerSecond = MostDegreesPerSecond;
    private readonly int _studied;

    /// <param name="rows">Rows with their periods.</param>
    /// <param name="given">The units that the options allow for the accelerometer and the gyro.</param>
    /// <param name="named">The units in the header.</param>
    /// <param name="notes">Where the choices are told.</param>
    public SampleConverter(Lookahead rows, (Unit[] Accel, Unit[] Gyro) given, (string? Accel, string? Gyro) named, LogNotes notes)
    {
        (_rows, _notes) = (rows, notes);
        Span<RawRow> head = rows.Peek(FirstRows);
        Rest rest = Rest.Of(head);
        _accel = AccelScale.Choose(rest, given.Accel, named.Accel, notes);
        _mostG = MostG * (float)Math.Max(1, rest.Gravity / _accel.PerStandard);
        _scale = GyroScale.Choose(head, rest, _accel, given.Gyro, named.Gyro);
        if (_scale.IsOpen && rows.Peek(MostRows).Length > head.Length)
        {
            head = rows.Peek(MostRows);
            _scale = GyroScale.Choose(head, rest, _accel, given.Gyro, named.Gyro);
        }

        (_scale.IsDoubtful ? (Action<string>)notes.Warn : notes.Note)(_scale.Note);
        _gyro = _scale.Unit;
        _fit = new GyroFit(rest.Gravity / _accel.PerStandard, rest.GyroBias / (float)_gyro.PerStandard);
        _accelClips = new ClipDetector(2, FullScale(_accel));
        _gyroClips = new ClipDetector(250, FullScale(_gyro));
        _studied = head.Length;
        int impossible = 0;
        foreach (RawRow row in head)
        {
            RawRow converted = Convert(row);
            impossible += ClipDetector.Peak(converted.Gyro) > MostDegreesPerSecond ? 1 : 0;
            Learn(converted);
        }

        if (impossible > 2 + (head.Length / 100))
        {
            _mostDegreesPerSecond = 1e7f;
            notes.Warn($"Read as {_gyro.Text}, the gyro often shows over {MostDegreesPerSecond} °/s. Check --gyro-unit.");
        }
    }

    public IEnumerable<LogSample> Samples(LogFaults faults)
    {
        long index = 0;
        RawRow skipped = default;
        foreach (RawRow raw in _rows.All())
        {
            RawRow row = Convert(raw);
            if (index++ >= _studied)
            {
                Learn(row);
            }

            // The next row takes over the time of one that is skipped.
            row.Period += skipped.Period;
            row.Flags |= skipped.Flags;
            skipped = IsPossible(row) ? default : row with { Period = Math.Min(row.Period, Estimator.LongestBridgedGap) };
            if (skipped.Period > 0)
            {
                _notes.Damaged.Add(row.Line);
                continue;
            }

            row.Flags |= (_accelClips.IsClipped(row.Accel) ? EstimateFlags.AccelClipped : 0) | (_gyroClips.IsClipped(row.Gyro) ? EstimateFlags.GyroClipped : 0);
            faults.CountClipping(row.Flags, row.Line);
            _fit.Add(row);
            var (a, g, reference) = (row.Accel, row.Gyro, float.IsFinite(row.Reference.X + row.Reference.Y) ? row.Reference : Vector2.NaN);
            yield return new LogSample(row.Time, row.Period, a.X, a.Y, a.Z, g.X, g.Y, g.Z, row.Flags, reference.X, reference.Y);
        }

        _scale.Check(_fit.Judge(), _notes);
    }

    private static float FullScale(Unit unit) => unit.IsCounts ? (float)(32767 / unit.PerStandard) : float.PositiveInfinity;

    private RawRow Convert(in RawRow row) => row with { Accel = row.Accel / (float)_accel.PerStandard, Gyro = row.Gyro / (float)_gyro.PerStandard };

    private bool IsPossible(in RawRow row) => ClipDetector.Peak(row.Accel) <= _mostG && ClipDetector.Peak(row.Gyro) <= _mostDegreesPerSecond;

    private void Learn(in RawRow row)
    {
        if (IsPossible(row))
        {
            _accelClips.Learn(row.Accel);
            _gyroClips.Learn(row.Gyro);
        }
    }
}
