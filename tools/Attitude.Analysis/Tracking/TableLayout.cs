using System.Text.RegularExpressions;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Tracking;

/// <summary>Where the points are in a table.</summary>
/// <param name="Rows">How its lines are split.</param>
/// <param name="FirstLine">The line of the first row after the header and any title.</param>
/// <param name="Names">The names of its columns, made up where it has none.</param>
/// <param name="Axes">The columns of x, y and perhaps z.</param>
/// <param name="DecimalComma">For each column, whether a comma in a number is its decimal mark.</param>
internal sealed partial record TableLayout(TableRows Rows, long FirstLine, string[] Names, int[] Axes, bool[] DecimalComma)
{
    private const string Hint = "List the columns in order, with _ for one that is not a coordinate: --columns _,x,y";
    private static readonly string[] AxisNames = ["x", "y", "z"];

    /// <summary>Works the layout out from the first lines, and from the user's list of columns if there is one.</summary>
    public static TableLayout Detect(List<NumberedLine> head, string? listed, LogNotes notes)
    {
        // The right separator gives the most rows with a point in them. Of equals, the first is taken.
        var (splitter, rows) = TableRows.All.Select(s => (s, Rows: s.Of(head, strict: false).ToArray())).MaxBy(split => split.Rows.Count(HasPoint));
        TableRow[] data = [.. rows.Where(HasPoint)];
        if (data.Length == 0)
        {
            throw new BadInputException(rows.Length == 0 ? "The file has no points: it is empty." : "The file has no points: no line has two or three numbers. Give a CSV table, or 'v x y z' lines.");
        }

        int width = data.CountBy(row => row.Cells.Length).MaxBy(pair => pair.Value).Key;
        TableRow[] above = [.. rows.TakeWhile(row => !HasPoint(row))];
        TableRow? header = above.LastOrDefault(row => Named(row.Cells) is not null)
            ?? above.LastOrDefault(row => row.Cells.Length >= width && !row.Cells.Any(IsNumber) && row.Cells.Count(cell => cell != "") > 1)
            ?? CommentedHeader(head, splitter, data[0].Line, width);
        width = Math.Max(header?.Cells.Length ?? 0, header is null ? data.Max(row => Array.FindLastIndex(row.Cells, cell => cell != "") + 1) : 0);
        string[] names = [.. Enumerable.Range(0, width).Select(i => header?[i] ?? "")];
        int[] numeric = [.. Enumerable.Range(0, width).Where(i => 2 * data.Count(row => IsNumber(row[i])) >= data.Length)];
        int[] axes = listed is null ? Named(names) ?? Guessed(names, numeric, data, notes) : Listed(listed, names);

        string[] given = listed?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        string MadeUp(int i) => axes.Contains(i) ? AxisNames[Array.IndexOf(axes, i)] : i < given.Length && given[i] is not ("" or "_") ? given[i] : $"column_{i + 1}";
        long firstLine = above.FirstOrDefault(row => row.Line > (header?.Line ?? 0) && axes.Any(i => IsNumber(row[i]) || IsMissing(row[i])) && row.Cells.Length >= width)?.Line ?? data[0].Line;
        return new(
            splitter,
            firstLine,
            header is null ? [.. Enumerable.Range(0, width).Select(MadeUp)] : names,
            axes,
            [.. Enumerable.Range(0, width).Select(i => CommaIsDecimal(data, i, splitter.Separator))]);
    }

    /// <summary>Whether a cell is empty, or is a program's word for that.</summary>
    public static bool IsMissing(string cell) => MissingPattern().IsMatch(cell);

    private static bool IsNumber(string cell) => !double.IsNaN(Cell.Number(cell));

    private static bool HasPoint(TableRow row) => row.Cells.Count(IsNumber) >= 2;

    // Beside semicolons 1,234 is a decimal. Elsewhere it is a thousand and more, unless the column has commas that cannot be that.
    private static bool CommaIsDecimal(TableRow[] data, int column, char separator) =>
        (separator != ',' && !data.Any(row => row[column].Contains('.', StringComparison.Ordinal))) || CellStyle.Learn(data.Select(row => row[column])).DecimalComma;

    // NumPy writes its header as a comment.
    private static TableRow? CommentedHeader(List<NumberedLine> head, TableRows splitter, long before, int width) =>
        splitter.Of(head.Where(line => line.Number < before).Select(line => line with { Text = line.Text.TrimStart('#', '%', '/', ' ') }), strict: false)
            .LastOrDefault(row => row.Cells.Length == width && Named(row.Cells) is not null);

    // The x, y and z with the shortest of names that are otherwise alike: "x" before "pos_x" before "filtered_x".
    private static int[]? Named(string[] names) => names
        .Select((name, column) => (Column: column, Match: AxisPattern().Match(name)))
        .Where(found => found.Match.Success)
        .GroupBy(found => found.Match.Result("$`$'").Trim().ToUpperInvariant())
        .OrderBy(set => !PositionPattern().IsMatch(set.Key)).ThenBy(set => set.Key.Length)
        .Select(set => AxisNames.SelectMany(axis => set.Where(found => found.Match.Value.Equals(axis, StringComparison.OrdinalIgnoreCase)).Take(1)).Select(found => found.Column).ToArray())
        .FirstOrDefault(axes => axes.Length >= 2);

    private static int[] Guessed(string[] names, int[] numeric, TableRow[] data, LogNotes notes)
    {
        int[] axes = [.. numeric.Where(i => ColumnName.Parse(names[i]).Quantity is not (Quantity.Time or Quantity.Interval) && !CounterPattern().IsMatch(names[i]))];
        if (axes.Length is not (2 or 3))
        {
            throw new BadInputException($"No columns are named x and y, and {axes.Length} of {data[0].Cells.Length} could be coordinates. {Hint}");
        }

        notes.Note($"No columns are named x and y, so columns {string.Join(", ", axes.Select(i => i + 1))} are taken as {string.Join(", ", AxisNames[..axes.Length])}. Change that with --columns.");
        return axes;
    }

    // Either the header's own names for x, y and z, or what each column is.
    private static int[] Listed(string listed, string[] names)
    {
        string[] items = listed.Split(',', StringSplitOptions.TrimEntries);
        int Find(string[] among, string name) => Array.FindIndex(among, other => name != "" && other.Equals(name, StringComparison.OrdinalIgnoreCase));
        int[] byName = [.. items.Select(item => Find(names, item))], byPlace = [.. AxisNames.Select(axis => Find(items, axis)).TakeWhile(i => i >= 0)];
        bool namesOnlyAxes = byName.Length is 2 or 3 && !byName.Contains(-1) && byName.Distinct().Count() == byName.Length && (byPlace.Length < 2 || byPlace.Length == items.Length);
        return namesOnlyAxes ? byName
            : byPlace.Length < 2 ? throw new BadInputException($"--columns has no x and y, and does not name two or three of the file's columns. {Hint}")
            : byPlace.Max() >= names.Length ? throw new BadInputException($"--columns lists {items.Length} columns, but the file has {names.Length}.")
            : byPlace;
    }

    // x alone, in pos_x or "X (mm)", at the end of posX, or in px
    [GeneratedRegex(@"(?<!\p{L})[xyzXYZ](?!\p{L})|(?<=\p{Ll})[XYZ](?!\p{Ll})|(?<=^(?i:p|pos))[xyzXYZ]$|^[xyzXYZ](?=(?i:pos|coord))")]
    private static partial Regex AxisPattern();

    [GeneratedRegex(@"^\s*(|-|-?nan|na|#?n/a|null|none)\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex MissingPattern();

    [GeneratedRegex(@"^P?([\W_]|$)|POS|COORD")]
    private static partial Regex PositionPattern();

    [GeneratedRegex("^(#|i|n|no|id|idx|index|frame|step|seq|sample|row)$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterPattern();
}
