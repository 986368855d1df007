namespace Attitude.Benchmarks.Tick;

/// <summary>Writes the benchmark's tables.</summary>
internal static class Markdown
{
    /// <summary>The first row is the header. Every column but the first is aligned to the right.</summary>
    public static void Table(TextWriter output, params IEnumerable<string[]> table)
    {
        string[][] rows = [.. table];
        int[] widths = [.. rows[0].Select((_, column) => Math.Max(3, rows.Max(row => row[column].Length)))];
        string[] rule = [.. widths.Select((width, column) => column == 0 ? new string('-', width) : new string('-', width - 1) + ":")];
        foreach (string[] row in rows.Skip(1).Prepend(rule).Prepend(rows[0]))
        {
            output.WriteLine($"| {string.Join(" | ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))} |");
        }

        output.WriteLine();
    }
}
