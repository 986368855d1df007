namespace Attitude.Analysis.Logs.Layout;

/// <summary>The user's <c>--columns</c>: either what each column is, in order, or the header's own names for t, ax … gz.</summary>
internal static class ColumnList
{
    private static readonly string[] Roles = ["t", "ax", "ay", "az", "gx", "gy", "gz"];

    /// <summary>The log's columns, named as the list says.</summary>
    public static IReadOnlyList<Column> Apply(string list, IReadOnlyList<Column> columns)
    {
        string[] items = list.Split(',', StringSplitOptions.TrimEntries);
        ColumnName[] names = [.. items.Select(ColumnName.Parse)];
        int[] own = [.. Enumerable.Range(0, columns.Count).Where(i => columns[i].Label != RowReader.PrefixLabel)];
        int[] places = [.. items.Select(item => Array.FindIndex(own, i => item != "" && columns[i].Label.Equals(item, StringComparison.OrdinalIgnoreCase)))];
        bool saysAll = names.Count(name => name is { IsAxis: true, Rest: "" }) == 6 && items.Length >= own.Length;
        if (items.Length is 6 or 7 && !places.Contains(-1) && !items.All(Roles.Contains) && !saysAll)
        {
            names = [.. Roles[^items.Length..].Select(ColumnName.Parse)];
        }
        else
        {
            // A tag such as "a/g:" need not be listed.
            bool Fits(int[] candidates) => names.Index().All(name =>
                !IsUsed(name.Item) || (name.Index < candidates.Length && columns[candidates[name.Index]].Content != Content.Text));
            int[] filled = [.. own.Where(i => columns[i].Content != Content.Text)];
            places = Fits(own) && !(items.Length == filled.Length && columns[0].Content == Content.Text) ? own
                : Fits(filled) ? filled
                : throw new BadInputException($"--columns lists {items.Length} columns, but the log's rows have {filled.Length} numbers.");
        }

        if (names.Where(IsUsed).CountBy(name => (name.Quantity, name.Axis)).Any(pair => pair.Value > 1))
        {
            throw new BadInputException($"--columns names a column twice: {TextLine.Quote(list)}.");
        }

        return [.. columns.Select((column, i) => Rename(column, names.ElementAtOrDefault(Array.IndexOf(places, i))))];
    }

    private static bool IsUsed(ColumnName name) => name.IsAxis || name.Quantity is Quantity.Time or Quantity.Interval;

    // The header's unit holds unless the list gives one. A reference or a prefix that the list does not reach stays what it is.
    private static Column Rename(Column column, ColumnName? name) =>
        name is not null ? column with { Name = name with { Unit = name.Unit ?? column.Name.Unit }, Content = IsUsed(name) ? column.Content : Content.Text }
        : column.Name.Quantity is Quantity.RefRoll or Quantity.RefPitch || column.Label == RowReader.PrefixLabel ? column
        : column with { Name = ColumnName.None, Content = Content.Text };
}
