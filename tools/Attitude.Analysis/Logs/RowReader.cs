using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs;

/// <summary>Finds the format and the columns of a file, and reads its rows in its own units.</summary>
internal sealed class RowReader
{
    /// <summary>The label of the extra column that holds a serial monitor's time prefix.</summary>
    public const string PrefixLabel = "serial monitor's prefix";

    private static readonly Fault Preamble = new("Skipped {} above the first sample, because those numbers are no samples.", "line");

    private readonly LogHead _head;
    private readonly LogNotes _notes;
    private readonly ILineFormat _format;
    private readonly Column[] _columns;
    private readonly Device? _device;
    private readonly Fault _crowded;
    private readonly int _width, _seconds, _nanoseconds, _second;

    /// <param name="width">The readings in a row: 6, or 3 for a file of one sensor, which then stands for both.</param>
    public RowReader(LogHead head, int width, LogOptions options, LogNotes notes)
    {
        (_head, _width, _notes) = (head, width, notes);
        Separator.RefuseIfTooWide(head.Name, [.. head.Lines.Where(line => line != "")]);
        ILineFormat? labelled = LabelledFormat.Detect(head.Lines, width);
        _format = (options.Columns is null ? labelled : null) ?? DelimitedFormat.Detect(head.Lines, width) ?? labelled ?? throw head.NoSamples(width);
        _columns = [.. _format.Columns.Select(column => head.Known?.Explain(column, head.Lines) ?? column), new(PrefixLabel, ColumnName.None, head.HasPrefixes ? Content.ClockTime : Content.Text)];
        _nanoseconds = Array.FindIndex(_columns, column => column.Name.Rest == "nanopart");
        _seconds = Array.FindIndex(_columns, column => column.Name is { Quantity: Quantity.Time, Unit: "s", Rest: "" });

        // Some lines of a format that holds no samples can pass for rows.
        List<(string Line, double[] Cells)> rows = FirstRows();
        string[] some = [.. head.Lines.Where((_, i) => i % ((head.Lines.Count / 300) + 1) == 0)];
        if (rows.Count == 0 || (KnownFormat.Unreadable(some) is { } other && head.Lines.Count(other.Matches) > 1.5 * rows.Count(row => !other.Matches(row.Line))))
        {
            throw head.NoSamples(width);
        }

        notes.Note($"Format: {head.Known?.Name}{(head.Known is null ? "" : "; ")}{_format.Description}{(head.HasPrefixes ? ", with a serial monitor's time prefixes" : "")}.");
        double[][] table = [.. rows.Select(row => row.Cells)];
        Map = ColumnMap.Choose(_columns, table, width, options, head.StatedRate, notes);
        _second = Map.SecondSample(table);
        _crowded = new("A second sample is left unread on {}. Put each sample on a line of its own.", "line", Tolerated: options.Columns is null ? 0 : long.MaxValue);
        _device = Device.FirstOfSeveral([.. rows.Take(1000).Select(row => row.Line)], [.. table.Take(1000).Select(Map.Row)], notes);
    }

    public ColumnMap Map { get; }

    /// <summary>The rows. In a log without a clock, their time counts them, damaged ones included.</summary>
    public IEnumerable<RawRow> Rows(LogFaults faults)
    {
        double[] cells = [.. _columns.Select(_ => double.NaN)];
        double count = 0, elapsed = 0;
        bool started = false, intervals = Map.Time >= 0 && Map.Columns[Map.Time].Name.Quantity == Quantity.Interval;
        while (_head.TryRead(out ReadOnlySpan<char> line, out cells[^1]))
        {
            LineKind kind = Parse(line, cells);
            if (kind == LineKind.Other)
            {
                continue;
            }

            RawRow row = Map.Row(cells);
            (row.Line, row.Time) = ((uint)_head.LineNumber, Map.Time < 0 ? count : intervals ? elapsed + row.Time : row.Time);
            if (kind == LineKind.Row && _device?.Wrote(line) == false)
            {
                elapsed = row.Time;
                faults.Add(_device.Others, row.Line);
            }
            else if (kind == LineKind.Row && Math.Abs(row.Time) < 1e20 && row.IsFinite && !(row.IsBlank && _width > 3))
            {
                (started, elapsed) = (true, row.Time);
                count++;
                if (_format is LabelledFormat { Repeats: true } || (_second >= 0 && !double.IsNaN(cells[_second])))
                {
                    faults.Add(_crowded, row.Line);
                }

                yield return row;
            }
            else if (started || (kind == LineKind.Row && TextLine.CountNumbers(line) >= _width - 1))
            {
                _notes.Damaged.Add(row.Line);
                count += started && TextLine.CountNumbers(line) >= 3 ? 1 : 0;
            }
            else if (TextLine.CountNumbers(line) >= 3)
            {
                faults.Add(Preamble, row.Line);
            }
        }
    }

    private LineKind Parse(ReadOnlySpan<char> line, double[] cells)
    {
        LineKind kind = TextLine.IsIgnorable(line) ? LineKind.Other : _format.Parse(line, cells.AsSpan(..^1));
        if (kind == LineKind.Row && _nanoseconds >= 0 && _seconds >= 0)
        {
            cells[_seconds] += cells[_nanoseconds] * 1e-9;
        }

        return kind;
    }

    private List<(string, double[])> FirstRows()
    {
        // Very many numbers on a line are many samples, unless they are the cells of a table that has names or many rows.
        bool isTable = _head.Lines.Count > 20 || _columns.Any(column => column.Name.IsAxis);
        int mostNumbers = Math.Max(TextLine.MostNumbers, isTable ? 3 * _columns.Length : 0);
        List<(string, double[])> rows = [];
        double[] cells = [.. _columns.Select(_ => double.NaN)];
        foreach (var (line, prefix) in _head.Lines.Zip(_head.Prefixes))
        {
            cells[^1] = prefix;
            if (Parse(line, cells) == LineKind.Row && cells.SkipLast(1).Count(double.IsFinite) >= _width && (line.Length < 2 * mostNumbers || TextLine.CountNumbers(line) <= mostNumbers))
            {
                rows.Add((line, [.. cells]));
            }
        }

        return rows;
    }
}
