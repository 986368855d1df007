using System.Numerics;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs;

/// <summary>Finds the format and the columns of a log, and reads its rows in the log's own units.</summary>
internal sealed class RowReader
{
    /// <summary>The label of the extra column that holds a serial monitor's time prefix.</summary>
    public const string PrefixLabel = "serial monitor's prefix";

    private readonly LogHead _head;
    private readonly LogNotes _notes;
    private readonly LineFormat _format;

    public RowReader(LogHead head, LogOptions options, LogNotes notes)
    {
        (_head, _notes) = (head, notes);
        LineFormat? labelled = LabelledFormat.Detect(head.Lines);
        _format = (options.Columns is null ? labelled : null) ?? DelimitedFormat.Detect(head.Lines) ?? labelled ?? throw head.NoSamples();
        List<double[]> rows = FirstRows();
        if (rows.Count == 0 || (labelled is null && head.Lines.Count(LogHead.AnglesOnly().IsMatch) > (head.Lines[0].StartsWith("t_s,", StringComparison.Ordinal) ? 0 : rows.Count)))
        {
            throw head.NoSamples();
        }

        notes.Note($"Format: {_format.Description}{(head.HasPrefixes ? ", with a serial monitor's time prefixes" : "")}.");
        var prefix = new Column(PrefixLabel, ColumnName.None, head.HasPrefixes ? Content.ClockTime : Content.Text);
        Map = ColumnMap.Choose([.. _format.Columns, prefix], rows, options.Columns, notes);
    }

    public ColumnMap Map { get; }

    /// <summary>The rows. In a log without a clock, their time counts them, damaged ones included.</summary>
    public IEnumerable<RawRow> Rows()
    {
        double[] cells = new double[Map.Columns.Count];
        double count = 0, elapsed = 0;
        bool started = false, intervals = Map.Time >= 0 && Map.Columns[Map.Time].Name.Quantity == Quantity.Interval;
        float toDegrees = Map.UnitOf(Map.RefRoll, Map.RefPitch) == "rad" ? float.RadiansToDegrees(1) : 1;
        _format.Restart();
        while (_head.TryRead(out ReadOnlySpan<char> line, out cells[^1]))
        {
            LineKind kind = TextLine.IsIgnorable(line) ? LineKind.Other : _format.Parse(line, cells.AsSpan(..^1));
            if (kind == LineKind.Other)
            {
                continue;
            }

            var row = new RawRow
            {
                Line = _head.LineNumber,
                Time = Map.Time < 0 ? count : intervals ? elapsed + cells[Map.Time] : cells[Map.Time],
                Accel = At(cells, Map.Accel),
                Gyro = At(cells, Map.Gyro),
                Reference = Map.RefRoll < 0 || Map.RefPitch < 0 ? Vector2.NaN : new Vector2((float)cells[Map.RefRoll], (float)cells[Map.RefPitch]) * toDegrees,
            };
            if (kind == LineKind.Row && Math.Abs(row.Time) < 1e20 && float.IsFinite(row.Accel.LengthSquared() + row.Gyro.LengthSquared()) && !row.IsBlank)
            {
                (started, elapsed) = (true, row.Time);
                count++;
                yield return row;
            }
            else if (started || (kind == LineKind.Row && TextLine.CountNumbers(line) >= TextLine.SampleWidth - 1))
            {
                // Above the first row, a line that is not shaped like one is a title or boot noise, not damage.
                _notes.Damaged.Add(row.Line);
                count += started && TextLine.CountNumbers(line) >= 3 ? 1 : 0;
            }
        }
    }

    /// <summary>Three columns of a row.</summary>
    public static Vector3 At(double[] cells, int[] columns) => new((float)cells[columns[0]], (float)cells[columns[1]], (float)cells[columns[2]]);

    private List<double[]> FirstRows()
    {
        List<double[]> rows = [];
        double[] cells = new double[_format.Columns.Count];
        foreach (var (line, prefix) in _head.Lines.Zip(_head.Prefixes))
        {
            if (!TextLine.IsIgnorable(line) && _format.Parse(line, cells) == LineKind.Row && cells.Count(double.IsFinite) >= TextLine.SampleWidth)
            {
                rows.Add([.. cells, prefix]);
            }
        }

        return rows;
    }
}
