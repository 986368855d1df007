namespace Attitude.Analysis.Logs.Layout;

/// <summary>A table: one row on each line, its cells in a fixed order.</summary>
internal sealed class DelimitedFormat : ILineFormat
{
    private const int LinesToStudy = 200;

    private readonly Separator _separator;
    private readonly CellStyle[] _styles;
    private readonly Header? _header;
    private readonly int _readings;
    private readonly HashSet<int> _widths;
    private readonly Range[] _ranges = new Range[Separator.MaxCells];

    private DelimitedFormat(Separator separator, IReadOnlyList<string> lines, string[][] rows, int readings)
    {
        (_separator, _readings) = (separator, readings);
        int width = rows.CountBy(row => row.Length).MaxBy(pair => pair.Value).Key;
        rows = [.. rows.Where(row => row.Length == width)];
        _styles = [.. Enumerable.Range(0, width).Select(i => CellStyle.Learn(rows.Select(row => row[i])))];
        bool decimalComma = Enumerable.Range(0, width).Any(i =>
            _styles[i] is { Content: Content.Number, DecimalComma: true } && rows.Count(row => row[i].Contains(',', StringComparison.Ordinal)) > rows.Length / 10);
        _header = Header.Find(lines, separator, _styles, rows, readings);
        if (separator == Separator.Commas && _header?.Count is { } names && names >= readings && width >= (2 * names) - 1 && rows.All(row => row.All(cell => !cell.Contains('.', StringComparison.Ordinal))))
        {
            throw new BadInputException($"The header has {names} names but the rows have {width} cells, as if commas were both separators and decimal marks. Save the log with semicolons or decimal points.");
        }

        // Columns at the end, such as a reference, may be left out of some rows.
        _widths = [width, .. SteadyWidths(lines)];
        _widths.UnionWith(_header is null ? [] : [_header.Labels.Length, _header.Labels.Length - _header.Names.Reverse().TakeWhile(IsReference).Count()]);
        _styles = [.. _styles.Concat(Enumerable.Repeat(new CellStyle(Content.Number), _widths.Max() - width))
            .Select(style => style with { DecimalComma = decimalComma || style.Content == Content.Text })];
        Columns = [.. _styles.Select(ColumnAt)];
        Description = $"{separator.Name}{(decimalComma ? " with decimal commas" : "")}, {(_header is null ? "no header" : $"header on line {_header.LineNumber}")}";
    }

    public string Description { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>The format of a log that starts with these lines, or null if they are no table with this many readings in a row.</summary>
    public static DelimitedFormat? Detect(IReadOnlyList<string> lines, int readings)
    {
        string[] rich = [.. lines.Where(line => TextLine.IsRich(line, readings))];
        string[] some = [.. rich.Where((_, i) => i % ((rich.Length / LinesToStudy) + 1) == 0)];
        var tables = Separator.All.Select(separator => (Separator: separator, Rows: some.Select(separator.Split).Where(cells => IsRow(cells, readings)).ToArray())).ToList();
        int most = tables.Max(table => table.Rows.Length);
        tables.RemoveAll(table => table.Rows.Length == 0 || table.Rows.Length < 0.7 * most);
        if (tables.Count == 0)
        {
            return null;
        }

        // Blanks are the better reading where tabs pad a table and so vary in number, and for the decimal commas of "1,5, 2,5".
        var (best, blanks) = (tables[0], tables.Find(table => table.Separator == Separator.Blanks));
        best = blanks.Rows is not null && (Regularity(blanks.Rows) > Regularity(best.Rows) + 0.1 || blanks.Rows.All(HasCommasWithin)) ? blanks : best;
        return new DelimitedFormat(best.Separator, lines, best.Rows, readings);
    }

    public static bool IsRow(string[] cells, int readings) => cells.Length >= readings && cells.Count(CellStyle.HoldsNumber) >= readings;

    public LineKind Parse(string line, double[] cells)
    {
        int count = _separator.Split(line, _ranges);
        while (count > 0 && !_widths.Contains(count) && Cell.Bare(line.AsSpan(_ranges[count - 1])).IsEmpty)
        {
            count--;
        }

        int numbers = 0;
        for (int i = 0; i < _styles.Length; i++)
        {
            cells[i] = i < count ? _styles[i].Read(line.AsSpan(_ranges[i])) : double.NaN;
            numbers += double.IsNaN(cells[i]) ? 0 : 1;
        }

        return numbers < _readings && _header?.IsRepeatedBy(line) == true ? LineKind.Other
            : _widths.Contains(count) || LacksOnlyEmptyCells(count) ? LineKind.Row
            : LineKind.Damaged;
    }

    private static bool IsReference(ColumnName name) => name.Quantity is Quantity.RefRoll or Quantity.RefPitch;

    private static bool HasCommasWithin(string[] cells) => cells.Any(cell => cell.Trim(',').Contains(',', StringComparison.Ordinal)) && cells[0].EndsWith(',')
        && !cells.Skip(1).Any(cell => cell.Contains('.', StringComparison.Ordinal));

    private static double Regularity(string[][] rows) => (double)rows.CountBy(row => row.Length).Max(pair => pair.Value) / rows.Length;

    private bool LacksOnlyEmptyCells(int count) =>
        count < Columns.Count && Columns.Skip(count).All(column => column is { Content: Content.Text, Name.Quantity: not (Quantity.Accel or Quantity.Gyro) });

    // Damage does not give many lines in a row the same number of cells.
    private IEnumerable<int> SteadyWidths(IReadOnlyList<string> lines)
    {
        int width = 0, run = 0;
        foreach (string line in lines)
        {
            int count = _separator.Split(line, _ranges);
            (width, run) = (count, count == width ? run + 1 : 1);
            if (run == 20 && IsRow(_separator.Split(line), _readings))
            {
                yield return width;
            }
        }
    }

    private Column ColumnAt(CellStyle style, int index)
    {
        string label = _header?.Labels.ElementAtOrDefault(index) ?? "";
        ColumnName name = _header?.Names.ElementAtOrDefault(index) ?? ColumnName.None;
        return new Column(label, name with { Unit = name.Unit ?? ColumnName.UnitOf(style.After) }, style.Content);
    }
}
