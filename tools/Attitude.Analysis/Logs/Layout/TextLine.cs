using System.Text.RegularExpressions;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>What can be said about a line before the log's format is known.</summary>
internal static partial class TextLine
{
    /// <summary>The fewest numbers that a sample takes.</summary>
    public const int SampleWidth = 6;

    /// <summary>A line with more numbers than this may hold many samples.</summary>
    public const int MostNumbers = 250;

    /// <summary>Takes a serial monitor's <c>12:34:56.789 -> </c>, <c>[12:34:56.789]</c> or time and lone tab off a line. Gives its time in seconds, or NaN.</summary>
    public static double TakePrefix(ref ReadOnlySpan<char> line)
    {
        ReadOnlySpan<char> start = line[..Math.Min(line.Length, 40)];
        int end = start.IndexOfAny('>', ']');
        end = end < 0 && line.Count('\t') == 1 ? start.IndexOf('\t') : end;
        double time = end < 0 ? double.NaN : Cell.ClockTime(start[..end].Trim("[- "));
        line = double.IsNaN(time) ? line : line[(end + 1)..].TrimStart(' ');
        return time;
    }

    /// <summary>A line without the quotes that a spreadsheet puts around it when it holds the whole line in one cell.</summary>
    public static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> line) => line is ['"', .. var inner, '"'] && !inner.Contains('"') ? inner : line;

    /// <summary>Whether a line is blank, a comment, or separators alone.</summary>
    public static bool IsIgnorable(ReadOnlySpan<char> line) =>
        line.TrimStart(" \t,;|\"\u00A0") is [] or ['#', ..] or ['%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] or ['-', '-', '-', ..];

    /// <summary>How many runs of digits stand apart from any name.</summary>
    public static int CountNumbers(ReadOnlySpan<char> line) => NumberPattern().Count(line);

    /// <summary>Whether a line has enough numbers to be a sample.</summary>
    public static bool IsRich(ReadOnlySpan<char> line, int width = SampleWidth) => !IsIgnorable(line) && CountNumbers(line) >= width;

    /// <summary>Text from a log, made short and harmless enough to quote in a message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Trim().Take(70).Select(c => c == '\t' ? ' ' : char.IsControl(c) ? '?' : c))}{(text.Trim().Length > 70 ? "…" : "")}'";

    [GeneratedRegex(@"(?<![\w^.])\d[\d.]*")]
    private static partial Regex NumberPattern();
}
