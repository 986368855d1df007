namespace Attitude.Analysis.Logs.Layout;

/// <summary>The user's <c>--columns</c>: either what each column is, in order, or the header's own names for the time and the axes. A minus flips an axis.</summary>
internal static class ColumnList
{
    /// <summary>The log's columns, the last of which is the prefix's, named as the list says.</summary>
    public static Column[] Apply(string list, Column[] columns, int width)
    {
        string[] roles = width == 3 ? ["t", "x", "y", "z"] : ["t", "ax", "ay", "az", "gx", "gy", "gz"];
        string[] signed = list.Replace('−', '-').Split(',', StringSplitOptions.TrimEntries), items = [.. signed.Select(item => item.TrimStart('-', '+'))];
        ColumnName[] names = [.. items.Select(ColumnName.Parse)];
        int[] own = [.. Enumerable.Range(0, columns.Length - 1)];
        int[] places = [.. items.Select(item => Array.FindIndex(own, i => item != "" && columns[i].Label.Equals(item, StringComparison.OrdinalIgnoreCase)))];
        bool IsUsed(ColumnName name) => name.IsAxis || name.Quantity is Quantity.Time or Quantity.Interval || (width == 3 && name.Axis >= 0);
        bool saysAll = names.Count(name => name is { IsAxis: true, Rest: "" }) == 6 && items.Length >= own.Length;
        if (items.Length - width is 0 or 1 && !places.Contains(-1) && !items.All(roles.Contains) && !saysAll)
        {
            names = [.. roles[^items.Length..].Select(ColumnName.Parse)];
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

        if (names.Where((name, i) => signed[i] is ['-', _, ..] && name.Quantity is Quantity.Time or Quantity.Interval).Any())
        {
            throw new BadInputException($"--columns can flip an axis, but not the time: {TextLine.Quote(list)}.");
        }

        // The header's unit holds unless the list gives one. Gravity stays what it is, and so does a reference, a temperature or a prefix that the list does not reach.
        return [.. columns.Select((column, i) => Array.IndexOf(places, i) is >= 0 and var item && item < names.Length && names[item] is var name
            && (IsUsed(name) || column.Name.Quantity != Quantity.Gravity)
            ? new Column(column.Label, name with { Unit = name.Unit ?? column.Name.Unit }, IsUsed(name) ? column.Content : Content.Text, signed[item].StartsWith('-'))
            : column.Name.Quantity is Quantity.RefRoll or Quantity.RefPitch or Quantity.Temperature or Quantity.Gravity || i == own.Length ? column
            : column with { Name = ColumnName.None, Content = Content.Text })];
    }
}
