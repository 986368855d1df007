using System.Buffers;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>
/// Lines in which each value has its name beside it: <c>ax:1,ay:2</c>, <c>AcX = 1 | AcY = 2</c>, JSON, or
/// <c>Acceleration X: 1, Y: 2, Z: 3 m/s^2</c> with the gyro on the next line. A line counts only if the text around its numbers
/// is that of the other lines.
/// </summary>
internal sealed class LabelledFormat : LineFormat
{
    private const int MostPatterns = 500;

    private static readonly SearchValues<char> LabelCharacters = SearchValues.Create("aAgGxXyYzZ:=");

    private readonly Dictionary<string, int[]?> _slotsByPattern = [];
    private readonly List<Column> _columns = [];
    private readonly LabelScanner _scanner;
    private readonly int _sampleWidth;
    private readonly int _opening;
    private readonly bool _spansLines;
    private int _filled;

    private LabelledFormat(LabelScanner scanner, List<(string Pattern, Column[] Columns)> usual)
    {
        _scanner = scanner;
        foreach (var (pattern, columns) in usual)
        {
            // A line that holds no part of a sample, such as a temperature, is passed over.
            Column[] used = columns.Any(IsPartOfSample) ? columns : [];
            _columns.AddRange([.. used.Where(column => IndexOf(column) < 0).DistinctBy(column => (column.Label, column.Name))]);
            _slotsByPattern[pattern] = [.. used.Select(IndexOf)];
        }

        int[][] parts = [.. _slotsByPattern.Values.OfType<int[]>().Where(slots => slots.Length > 0)];
        _spansLines = !parts.Any(slots => slots.Count(slot => _columns[slot].Name.IsAxis) >= TextLine.SampleWidth);
        _sampleWidth = _columns.Count(IsPartOfSample);
        _opening = _columns.FindIndex(IsPartOfSample);
        _columns.AddRange([.. ((Quantity[])[Quantity.RefRoll, Quantity.RefPitch])
            .Where(quantity => !_columns.Exists(column => column.Name.Quantity == quantity))
            .Select(quantity => new Column("", new ColumnName(quantity), Content.Text))]);
    }

    public override string Description => _spansLines ? "labelled values, each sample on several lines" : "labelled values";

    public override IReadOnlyList<Column> Columns => _columns;

    /// <summary>The format of a log that starts with these lines, or null if they do not name all six axes.</summary>
    public static LabelledFormat? Detect(IReadOnlyList<string> lines)
    {
        string[] worded = [.. lines.Where(line => line.AsSpan().ContainsAny(LabelCharacters) && !TextLine.IsIgnorable(line))];
        var scanner = new LabelScanner(worded);
        var patterns = worded.GroupBy(line => scanner.Scan(line).ToString()).Select(group => (Pattern: group.Key, Count: group.Count(), Line: group.First())).ToList();
        int most = patterns.Where(seen => TextLine.CountNumbers(seen.Line) > 0).Select(seen => seen.Count).DefaultIfEmpty().Max();
        var usual = patterns.Where(seen => seen.Count >= 0.3 * most).Take(MostPatterns).Select(seen => (seen.Pattern, Columns: scanner.Name(seen.Line))).ToList();
        int axes = usual.SelectMany(line => line.Columns).Where(column => column.Name.IsAxis).DistinctBy(column => (column.Name.Quantity, column.Name.Axis)).Count();
        return axes == TextLine.SampleWidth && most >= 0.2 * lines.Count(line => TextLine.IsRich(line)) ? new LabelledFormat(scanner, usual) : null;
    }

    public override LineKind Parse(ReadOnlySpan<char> line, Span<double> cells)
    {
        ReadOnlySpan<char> pattern = _scanner.Scan(line);
        if (!_slotsByPattern.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(pattern, out int[]? slots))
        {
            string key = pattern.ToString();
            slots = SlotsOfUnusual(line.ToString());
            if (_slotsByPattern.Count < MostPatterns)
            {
                _slotsByPattern[key] = slots;
            }
        }

        if (slots is null or [])
        {
            return slots is null ? LineKind.Damaged : LineKind.Other;
        }

        if (!_spansLines || _filled == 0 || slots.Contains(_opening))
        {
            cells.Fill(double.NaN);
            _filled = 0;
        }

        for (int i = 0; i < slots.Length; i++)
        {
            if (slots[i] >= 0 && double.IsNaN(cells[slots[i]]))
            {
                cells[slots[i]] = _scanner.Values[i];
                _filled += IsPartOfSample(_columns[slots[i]]) ? 1 : 0;
            }
        }

        bool complete = _filled == _sampleWidth || (!_spansLines && _filled >= TextLine.SampleWidth);
        _filled = complete ? 0 : _filled;
        return complete ? LineKind.Row : LineKind.Other;
    }

    public override void Restart() => _filled = 0;

    private static bool IsPartOfSample(Column column) => column.Name.IsAxis || column.Name.Quantity == Quantity.Time;

    private int IndexOf(Column column) => _columns.FindIndex(known => known.Name == column.Name && known.Label == column.Label);

    // A line of a new pattern is good if it is clean text with the same names, beside others that come and go.
    private int[]? SlotsOfUnusual(string line)
    {
        Column[] columns = _scanner.Name(line);
        int[] slots = [.. columns.Select(column => column.Name.Quantity is Quantity.RefRoll or Quantity.RefPitch && column.Name.Unit != "rad"
            ? _columns.FindIndex(known => known.Name.Quantity == column.Name.Quantity)
            : IndexOf(column))];
        int[] parts = [.. slots.Where((slot, i) => IsPartOfSample(columns[i]))];
        bool clean = line.All(c => c is (>= ' ' and <= '~') or '\t' or '°' or '²' or 'µ') && !_scanner.HasTextStuckToNumber;
        return clean && parts.Length == _sampleWidth && !parts.Contains(-1) && parts.Distinct().Count() == parts.Length ? slots : null;
    }
}
