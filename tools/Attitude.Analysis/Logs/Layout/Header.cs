using System.Text.RegularExpressions;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>The names of a table's columns, joined with any row of groups above them and any row of units below.</summary>
internal sealed partial record Header(int LineNumber, Separator Separator, string[] Labels, params string[] OwnLines)
{
    public ColumnName[] Names { get; } = [.. Labels.Select(ColumnName.Parse)];

    /// <summary>How many columns it names.</summary>
    public int Count => Labels.Count(label => label != "");

    private int Axes => ColumnName.CountAxes(Names);

    /// <summary>The best header among the lines, with its names lined up with the columns of <paramref name="rows"/>; or null.</summary>
    public static Header? Find(IReadOnlyList<string> lines, Separator separator, CellStyle[] styles, string[][] rows, int readings)
    {
        // The header is above the first long run of rows. Rows from before a reset may be above it in turn.
        List<int> wordy = [];
        int firstRow = -1;
        for (int i = 0, run = 0; i < lines.Count && run < 100; i++)
        {
            bool row = TextLine.IsRich(lines[i], readings) && DelimitedFormat.IsRow(separator.Split(lines[i]), readings);
            run = row ? run + 1 : TextLine.IsIgnorable(lines[i]) ? run : 0;
            firstRow = row && firstRow < 0 ? i : firstRow;
            if (!row && lines[i].Any(char.IsLetter))
            {
                wordy.Add(i);
            }
        }

        int numbers = styles.Count(style => style.Content != Content.Text);
        return wordy.Where(i => i < firstRow).TakeLast(60).Reverse().Concat(wordy.Where(i => i > firstRow).Take(60))
            .SelectMany(i => Separator.All[..^1].Where(other => other != separator).Prepend(separator).SelectMany(by => Readings(lines, i, by)))
            .Where(header => header.Axes >= 3 || (header.Separator == separator && header.LineNumber == firstRow && header.Labels.Length == styles.Length))
            .MaxBy(header => (header.Axes, header.Labels.Length == styles.Length || header.Labels.Length == numbers, header.Names.Count(name => name.Unit is not null)))
            ?.LinedUp(styles, rows);
    }

    /// <summary>Whether a later line is this header again, as after a reset. Refuses a header that puts the samples in other columns.</summary>
    public bool IsRepeatedBy(string line)
    {
        static IEnumerable<(Quantity, int)> Order(IEnumerable<ColumnName> names) => names.Where(name => name.IsAxis).Select(name => (name.Quantity, name.Axis));
        ColumnName[] names = TextLine.CountNumbers(line) > 2 ? [] : [.. Split(line, Separator).Select(ColumnName.Parse)];
        return OwnLines.Contains(line) || (Axes == 6 && ColumnName.CountAxes(names) == 6 && (Order(names).SequenceEqual(Order(Names))
            ? true
            : throw new BadInputException($"A second header, {TextLine.Quote(line)}, orders the columns differently from the first. Split the file there.")));
    }

    private static IEnumerable<Header> Readings(IReadOnlyList<string> lines, int index, Separator separator)
    {
        string[] labels = Split(lines[index], separator);
        if (labels.Length < 3)
        {
            yield break;
        }

        string above = index > 0 ? lines[index - 1] : "", below = index + 1 < lines.Count ? lines[index + 1] : "";
        string[] units = separator.Split(below.TrimStart('#', '%', '/', ' ')), groups = separator.Split(above);
        bool hasUnits = units.Count(unit => ColumnName.UnitOf(unit) is not null) > (TextLine.IsRich(below, 3) && units.Count(CellStyle.HoldsNumber) >= 3 ? units.Length : 0);
        labels = [.. labels.Select((label, i) => hasUnits && i < units.Length && ColumnName.UnitOf(units[i]) is not null && ColumnName.Parse(label).Unit is null ? $"{label} {units[i]}" : label)];
        yield return new Header(index + 1, separator, labels, lines[index], hasUnits ? below : "");

        // "Accel (g),,,Gyro,," above "x,y,z,x,y,z"
        if (groups.Length > 2 && labels.Count(label => ColumnName.Parse(label) is { Quantity: Quantity.Unknown, Axis: >= 0 }) >= 3)
        {
            string[] joined = [.. labels.Select((label, i) => $"{label} {groups.Take(i + 1).LastOrDefault(group => group != "")}".Trim())];
            yield return new Header(index + 1, separator, joined, lines[index], above, hasUnits ? below : "");
        }
    }

    private static string[] Split(string line, Separator separator)
    {
        // Between blanks, a name may take several cells: "Time (s) Accel X (g)".
        List<string> labels = [];
        foreach (string cell in separator.Split(Lead().Replace(line, "")))
        {
            bool continues = separator == Separator.Blanks && labels.Count > 0 && (cell is ['(' or '[', ..] || ColumnName.UnitOf(cell) is not null
                || (ColumnName.Parse(labels[^1]), ColumnName.Parse(cell)) is ({ Quantity: Quantity.Accel or Quantity.Gyro, Axis: < 0 }, { Quantity: Quantity.Unknown, Axis: >= 0 })
                    or ({ Quantity: Quantity.Unknown, Axis: >= 0 }, { Quantity: Quantity.Accel or Quantity.Gyro, Axis: < 0 }));
            labels = continues ? [.. labels[..^1], $"{labels[^1]} {cell}"] : [.. labels, cell];
        }

        return [.. labels];
    }

    // The rows may have cells that the header leaves out: a tag, padding, or a row number or time that a logger put in front.
    private Header LinedUp(CellStyle[] styles, string[][] rows)
    {
        string[] named = [.. Labels.Where(label => label != "")];
        int[] filled = [.. Enumerable.Range(0, styles.Length).Where(i => rows.Any(row => row[i] != ""))];
        int[] numeric = [.. filled.Where(i => styles[i].Content != Content.Text)];
        bool fits = Names.Index().All(name => !name.Item.IsAxis || numeric.Contains(name.Index));
        if (Labels.Length >= styles.Length && fits)
        {
            return this;
        }

        double[] first = [.. rows.Select(row => styles[numeric[0]].Read(row[numeric[0]]))];
        bool unnamedClock = Names[0].Quantity is not (Quantity.Time or Quantity.Temperature or Quantity.Other) && ColumnGuesser.Advances(first);
        bool numbered = Names[0].Quantity == Quantity.Time && numeric.Length > 1 && ColumnGuesser.Advances([.. rows.Select(row => styles[numeric[1]].Read(row[numeric[1]]))]);
        int[] places = named.Length == filled.Length ? filled
            : named.Length == numeric.Length - 1 && (unnamedClock || numbered) ? numeric[1..]
            : fits && named.Length != numeric.Length ? []
            : numeric;
        string[] labels = [.. Enumerable.Range(0, styles.Length).Select(i => named.ElementAtOrDefault(Array.IndexOf(places, i)) ?? ""), .. named.Skip(places.Length)];
        return places is [] ? this : new(LineNumber, Separator, labels, OwnLines);
    }

    [GeneratedRegex(@"^[#%/ ]*((columns|format|header|fields):\s*)?", RegexOptions.IgnoreCase)]
    private static partial Regex Lead();
}
