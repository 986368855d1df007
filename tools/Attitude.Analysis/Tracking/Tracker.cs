using System.Globalization;
using System.Text;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Tracking;

/// <param name="Predict">Whether to give the prediction that was made before each correction.</param>
/// <param name="Q">The process variance, or null for the default.</param>
/// <param name="R">The measurement variance, or null for the default.</param>
/// <param name="Columns">A table's columns in order, or null to detect them.</param>
internal sealed record TrackOptions(bool Predict, double? Q, double? R, string? Columns);

/// <summary>A line of the input and its number.</summary>
internal readonly record struct NumberedLine(string Text, long Number);

/// <summary>Filters a file of points, a line at a time, and writes it back in its own form.</summary>
internal static class Tracker
{
    private const int HeadLines = 200;
    private const double LargestCoordinate = 1e15;

    public static void Run(LineSource source, TrackOptions options, TextWriter output, LogNotes notes)
    {
        // No file says which code page it is in, so its text goes out as the bytes that came in.
        void Write(string line)
        {
            if (source.IsLegacy && output is StreamWriter writer && !Ascii.IsValid(line))
            {
                writer.Flush();
                writer.BaseStream.Write(Encoding.Latin1.GetBytes($"{line}\n"));
            }
            else
            {
                output.Write($"{line}\n");
            }
        }

        source.KeepsBytes = true;
        List<NumberedLine> head = [.. Lines(source).Take(HeadLines)];
        IEnumerable<NumberedLine> lines = head.Concat(Lines(source));
        Separator.RefuseIfTooWide(source.Name, [.. head.Select(line => line.Text).Where(text => text != "")]);
        bool isObj = head.Exists(line => ObjPath.IsVertex(line.Text)) || source.Name.EndsWith(".obj", StringComparison.OrdinalIgnoreCase);
        if (isObj && options.Columns is not null)
        {
            throw new BadInputException($"--columns is for tables, but {source.Name} has 'v x y z' lines.");
        }

        long count = isObj ? ObjPath.Filter(lines, options, Write) : TablePath.Filter(TableLayout.Detect(head, options.Columns, notes), lines, options, Write, notes);
        if (count < 3)
        {
            notes.Warn($"{source.Name} has only {count} point{(count == 1 ? "" : "s")}, too few for a filter to improve on.");
        }
    }

    /// <summary>The value of a coordinate, or an error that names the line and the text.</summary>
    public static double Coordinate(string text, long line, bool decimalComma = true) =>
        Cell.Number(text, decimalComma) is var value && Math.Abs(value) <= LargestCoordinate
            ? value
            : throw new BadInputException($"Line {line}: {TextLine.Quote(text)} is {(double.IsNaN(value) ? "not a number" : "too large for a coordinate")}.");

    /// <summary>Six decimals, or more where the input has more or is in exponent form.</summary>
    public static string Format(double value, string input)
    {
        int mark = input.AsSpan().LastIndexOfAny('.', ','), given = mark < 0 ? 0 : input.Skip(mark + 1).TakeWhile(char.IsAsciiDigit).Count();
        int needed = input.AsSpan().ContainsAny('e', 'E') && value != 0 ? 5 - (int)Math.Floor(Math.Log10(Math.Abs(value))) : given;
        return value.ToString($"F{Math.Clamp(needed, 6, 30)}", CultureInfo.InvariantCulture);
    }

    private static IEnumerable<NumberedLine> Lines(LineSource source) => source.Lines().Select(text => new NumberedLine(text, source.LineNumber));
}
