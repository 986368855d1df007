using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs;

/// <summary>Finds the format and the columns of a file, and reads its rows in its own units.</summary>
internal sealed class RowReader
{
    /// <summary>The label of the extra column that holds a serial monitor's time prefix.</summary>
    public const string PrefixLabel = "serial monitor's prefix";

    private static readonly Fault Preamble = new("Skipped {} above the first sample, because those numbers are no samples.", "line", Fault.Any);

    private readonly LogHead _head;
    private readonly ILineFormat _format;
    private readonly Column[] _columns;
    private readonly Device? _device;
    private readonly Fault _crowded;
    private readonly int _width, _seconds, _nanoseconds, _second;

    /// <param name="width">The readings in a row: 6, or 3 for a file of one sensor, which then stands for both.</param>
    public RowReader(LogHead head, int width, LogOptions options)
    {
        (_head, _width) = (head, width);
        Separator.RefuseIfTooWide(head.Name, [.. head.Lines.Where(line => line != "")]);
        ILineFormat? labelled = LabelledFormat.Detect(head.Lines, width);
        _format = (options.Columns is null ? labelled : null) ?? DelimitedFormat.Detect(head.Lines, width) ?? labelled ?? throw head.NoSamples(width);
        _columns = [.. _format.Columns.Select(column => head.Known?.Explain(column, head.Lines) ?? column), new(PrefixLabel, ColumnName.None, head.HasPrefixes ? Content.ClockTime : Content.Text)];
        _nanoseconds = Array.FindIndex(_columns, column => column.Name.Rest == "nanopart");
        _seconds = Array.FindIndex(_columns, column => column.Name is { Quantity: Quantity.Time, Unit: "s", Rest: "" });

        // Some lines of a format that holds no samples can pass for rows.
        List<(string Line, double[] Cells)> rows = FirstRows();
        string[] some = [.. head.Lines.Where((_, i) => i % ((head.Lines.Length / 300) + 1) == 0)];
        if (rows.Count == 0 || (KnownFormat.Unreadable(some) is { } other && head.Lines.Count(other.Matches) > 1.5 * rows.Count(row => !other.Matches(row.Line))))
        {
            throw head.NoSamples(width);
        }

        head.Notes.Note($"Format: {head.Known?.Name}{(head.Known is null ? "" : "; ")}{_format.Description}{(head.HasPrefixes ? ", with a serial monitor's time prefixes" : "")}.");
        double[][] table = [.. rows.Select(row => row.Cells)];
        Map = ColumnMap.Choose(_columns, table, width, options, head.StatedRate, head.Notes);
        _second = Map.SecondSample(table);
        _crowded = new("A second sample is left unread on {}. Put each sample on a line of its own.", "line", Tolerated: options.Columns is null ? 0 : Fault.Any);
        _device = Device.FirstOfSeveral([.. rows.Take(1000).Select(row => row.Line)], [.. table.Take(1000).Select(Map.Row)], head.Notes);
    }

    public ColumnMap Map { get; }

    /// <summary>The rows. In a log without a clock, their time counts them, damaged ones included.</summary>
    public IEnumerable<RawRow> Rows()
    {
        double count = 0, elapsed = 0;
        bool started = false, intervals = Map.Time >= 0 && Map.Columns[Map.Time].Name.Quantity == Quantity.Interval;
        foreach (var (line, number, kind, cells) in Parsed(_head.All()))
        {
            RawRow row = Map.Row(cells);
            (row.Line, row.Time) = (number, Map.Time < 0 ? count : intervals ? elapsed + row.Time : row.Time);
            if (kind == LineKind.Row && _device?.Wrote(line) == false)
            {
                elapsed = row.Time;
                _head.Notes[_device.Others].Add(row.Line);
            }
            else if (kind == LineKind.Row && Math.Abs(row.Time) < 1e20 && row.IsFinite && !(row.IsBlank && _width > 3))
            {
                (started, elapsed) = (true, row.Time);
                count++;
                if (_format is LabelledFormat { Repeats: true } || (_second >= 0 && !double.IsNaN(cells[_second])))
                {
                    _head.Notes[_crowded].Add(row.Line);
                }

                yield return row;
            }
            else if (started || (kind == LineKind.Row && TextLine.CountNumbers(line) >= _width - 1))
            {
                _head.Notes[Fault.Damaged].Add(row.Line);
                count += started && TextLine.CountNumbers(line) >= 3 ? 1 : 0;
            }
            else if (TextLine.CountNumbers(line) >= 3)
            {
                _head.Notes[Preamble].Add(row.Line);
            }
        }
    }

    // The lines that end a row or are damaged. They all share one array of cells.
    private IEnumerable<(string Line, uint Number, LineKind Kind, double[] Cells)> Parsed(IEnumerable<LogLine> lines)
    {
        double[] cells = [.. _columns.Select(_ => double.NaN)];
        foreach (var (line, prefix, number) in lines.Where(line => !TextLine.IsIgnorable(line.Text)))
        {
            LineKind kind = _format.Parse(line, cells);
            cells[^1] = prefix;
            if (kind == LineKind.Row && _nanoseconds >= 0 && _seconds >= 0)
            {
                cells[_seconds] += cells[_nanoseconds] * 1e-9;
            }

            if (kind != LineKind.Other)
            {
                yield return (line, number, kind, cells);
            }
        }
    }

    private List<(string, double[])> FirstRows()
    {
        // Very many numbers on a line are many samples, unless they are the cells of a table that has names or many rows.
        bool isTable = _head.Lines.Length > 20 || _columns.Any(column => column.Name.IsAxis);
        int mostNumbers = Math.Max(TextLine.MostNumbers, isTable ? 3 * _columns.Length : 0);
        bool HoldsOneSample(string line) => line.Length < 2 * mostNumbers || TextLine.CountNumbers(line) <= mostNumbers;
        return [.. Parsed(_head.Held).Where(row => row.Kind == LineKind.Row && row.Cells.SkipLast(1).Count(double.IsFinite) >= _width && HoldsOneSample(row.Line))
            .Select(row => (row.Line, row.Cells.ToArray()))];
    }
}
