using System.Buffers;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>
/// Lines in which each value has its name beside it: <c>ax:1,ay:2</c>, <c>AcX = 1 | AcY = 2</c>, or <c>Acceleration X: 1, Y: 2, Z: 3 m/s^2</c>
/// with the gyro on the next line. A line counts only if the text around its numbers is that of the other lines.
/// </summary>
internal sealed class LabelledFormat : ILineFormat
{
    private const int MostPatterns = 500;

    private static readonly SearchValues<char> LabelCharacters = SearchValues.Create("aAgGxXyYzZ:=");

    private readonly Dictionary<string, int[]?> _slotsByPattern = [];
    private readonly List<Column> _columns = [];
    private readonly LabelScanner _scanner;
    private readonly int[] _parts;
    private readonly int _opening;
    private readonly bool _spansLines;

    private LabelledFormat(LabelScanner scanner, List<(string Pattern, Column[] Columns)> usual, int readings)
    {
        _scanner = scanner;
        foreach (var (pattern, columns) in usual)
        {
            // A line that holds no part of a sample, such as a temperature, is passed over.
            Column[] used = columns.Any(IsPartOfSample) ? columns : [];
            _columns.AddRange([.. used.Where(column => IndexOf(column) < 0).DistinctBy(column => (column.Label, column.Name))]);
            _slotsByPattern[pattern] = [.. used.Select(IndexOf)];
        }

        // A sample starts with its first part that is not on several of its lines, as a time may be.
        _spansLines = !_slotsByPattern.Values.Any(slots => slots!.Count(slot => _columns[slot].Name.IsAxis) >= readings);
        _parts = [.. Enumerable.Range(0, _columns.Count).Where(i => IsPartOfSample(_columns[i]))];
        _opening = _parts.FirstOrDefault(i => _slotsByPattern.Values.Count(slots => slots!.Contains(i)) == 1, _parts[0]);
        _columns.AddRange([.. ((Quantity[])[Quantity.RefRoll, Quantity.RefPitch])
            .Where(quantity => !_columns.Exists(column => column.Name.Quantity == quantity))
            .Select(quantity => new Column("", new ColumnName(quantity), Content.Text))]);
    }

    public string Description => _spansLines ? "labelled values, each sample on several lines" : "labelled values";

    /// <summary>Whether the line last parsed names an axis again. Only the first value is read.</summary>
    public bool Repeats { get; private set; }

    public IReadOnlyList<Column> Columns => _columns;

    /// <summary>The format of a log that starts with these lines, or null if they do not name this many axes.</summary>
    public static LabelledFormat? Detect(IReadOnlyList<string> lines, int readings)
    {
        string[] worded = [.. lines.Where(line => line.AsSpan().ContainsAny(LabelCharacters) && !TextLine.IsIgnorable(line))];
        var scanner = new LabelScanner(worded);
        var patterns = worded.GroupBy(line => scanner.Scan(line).ToString()).Select(group => (Pattern: group.Key, Count: group.Count(), Line: group.First())).ToList();
        int most = patterns.OrderByDescending(seen => seen.Count).Take(40).FirstOrDefault(seen => scanner.Name(seen.Line).Any(column => column.Name.IsAxis)).Count;
        var usual = patterns.Where(seen => seen.Count >= 0.3 * most).Take(most > 0 ? MostPatterns : 0).Select(seen => (seen.Pattern, Columns: scanner.Name(seen.Line))).ToList();
        return ColumnName.CountAxes(usual.SelectMany(line => line.Columns).Select(column => column.Name)) >= readings && most >= 0.2 * lines.Count(line => TextLine.IsRich(line))
            ? new LabelledFormat(scanner, usual, readings)
            : null;
    }

    public LineKind Parse(string line, double[] cells)
    {
        ReadOnlySpan<char> pattern = _scanner.Scan(line);
        if (!_slotsByPattern.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(pattern, out int[]? slots))
        {
            string key = pattern.ToString();
            slots = SlotsOfUnusual(line);
            if (_slotsByPattern.Count < MostPatterns)
            {
                _slotsByPattern[key] = slots;
            }
        }

        if (slots is null or [])
        {
            return slots is null ? LineKind.Damaged : LineKind.Other;
        }

        // Readings are lost where a sample starts before the last one is complete, or a sensor reports twice in one.
        bool wasComplete = IsComplete(cells), opens = wasComplete || slots.Contains(_opening);
        bool loses = !wasComplete && _parts.Any(part => _columns[part].Name.IsAxis && !double.IsNaN(cells[part]) && (opens || slots.Contains(part)));
        cells.AsSpan(0, opens ? cells.Length : 0).Fill(double.NaN);
        Repeats = false;
        for (int i = 0; i < slots.Length; i++)
        {
            Repeats |= slots[i] >= 0 && !double.IsNaN(cells[slots[i]]) && _columns[slots[i]].Name.IsAxis;
            if (slots[i] >= 0 && double.IsNaN(cells[slots[i]]))
            {
                cells[slots[i]] = _scanner.Values[i];
            }
        }

        return IsComplete(cells) ? LineKind.Row : loses ? LineKind.Damaged : LineKind.Other;
    }

    private static bool IsPartOfSample(Column column) => column.Name.IsAxis || column.Name.Quantity == Quantity.Time;

    private bool IsComplete(double[] cells) => !_spansLines || !_parts.Any(part => double.IsNaN(cells[part]));

    private int IndexOf(Column column) => _columns.FindIndex(known => known.Name == column.Name && known.Label == column.Label);

    // A line of a new pattern is good if it is clean text with the same names, beside others that come and go.
    private int[]? SlotsOfUnusual(string line)
    {
        Column[] columns = _scanner.Name(line);
        int[] slots = [.. columns.Select(column => column.Name.Quantity is Quantity.RefRoll or Quantity.RefPitch && column.Name.Unit != "rad"
            ? _columns.FindIndex(known => known.Name.Quantity == column.Name.Quantity)
            : IndexOf(column))];
        bool clean = line.All(c => c is (>= ' ' and <= '~') or '\t' or '°' or '²' or 'µ') && !_scanner.HasTextStuckToNumber;
        return clean && slots.Where((_, i) => IsPartOfSample(columns[i])).Order().SequenceEqual(_parts) ? slots : null;
    }
}
