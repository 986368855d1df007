using System.Buffers;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>
/// Splits a line into cells. It works on one line at a time, unlike a CSV parser, in which a stray quote in serial noise
/// would swallow the rows that follow.
/// </summary>
/// <param name="name">What the user is told.</param>
/// <param name="characters">Any of these ends a cell.</param>
/// <param name="merges">Whether several in a row count as one.</param>
internal sealed class Separator(string name, string characters, bool merges)
{
    /// <summary>A table may have this many columns.</summary>
    public const int MaxCells = 2000;

    public static readonly Separator Commas = new("comma-separated", ",", false);
    public static readonly Separator Blanks = new("space-separated", " \t\u00A0", true);
    public static readonly Separator Mixed = new("mixed separators", " \t,;|/:&()[]<>", true);

    /// <summary>In order of preference: a comma comes after those that it may stand beside as a decimal mark.</summary>
    public static readonly Separator[] All = [new("tab-separated", "\t", false), new("semicolon-separated", ";", false), new("bar-separated", "|", false), Commas, Blanks, Mixed];

    private readonly SearchValues<char> _ends = SearchValues.Create(characters);

    public string Name => name;

    /// <summary>Refuses a file whose usual line has too many cells, before any time is spent on them.</summary>
    public static void RefuseIfTooWide(string file, string[] lines)
    {
        string usual = lines.OrderBy(line => line.Length).ElementAtOrDefault(lines.Length / 2)?.TrimEnd(' ', '\t', ',', ';') ?? "";
        int cells = All[..^1].Max(separator => separator.Split(usual, new Range[usual.Length + 1]));
        if (cells > MaxCells)
        {
            throw new BadInputException($"{file} has {cells:N0} columns, and at most {MaxCells:N0} are read. Delete those that are not needed, and give each sample a row of its own.");
        }
    }

    /// <summary>Finds the cells of a line, and gives their number.</summary>
    public int Split(ReadOnlySpan<char> line, Span<Range> cells)
    {
        int count = 0;
        for (int start = 0; start <= line.Length && count < cells.Length;)
        {
            int from = start;
            while (!merges && from < line.Length && line[from] == ' ')
            {
                from++;
            }

            from += from < line.Length && line[from] == '"' ? line[(from + 1)..].IndexOf('"') + 1 : 0;
            int length = line[from..].IndexOfAny(_ends);
            int end = length < 0 ? line.Length : from + length;
            if (end > start || !merges)
            {
                cells[count++] = start..end;
            }

            start = end + 1;
        }

        return count;
    }

    /// <summary>The cells of a line, without blanks and quotes.</summary>
    public string[] Split(string line)
    {
        var ranges = new Range[Math.Min(MaxCells, line.Length + 1)];
        return [.. ranges.Take(Split(line, ranges)).Select(range => Cell.Bare(line.AsSpan(range)).ToString())];
    }
}
