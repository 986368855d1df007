using System.Text.RegularExpressions;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs;

/// <summary>The lines of a log without what a terminal or a serialiser adds. The first are held back, so that the format can be told from them.</summary>
internal sealed partial class LogHead
{
    /// <summary>How many rows are enough to tell a format and a clock.</summary>
    public const int RowsWanted = 8_000;

    private const int MostLines = 40_000;
    private const int MostCharacters = 4_000_000;

    private readonly LineSource _source;
    private readonly bool _complete;
    private string? _heading;

    public LogHead(LineSource source, LogNotes notes)
    {
        (_source, Notes) = (source, notes);
        List<LogLine> held = [];
        for (int rows = 0, characters = 0; rows < RowsWanted && held.Count < MostLines && characters < MostCharacters && !IsRecord;)
        {
            if (_complete = !source.TryRead(out ReadOnlySpan<char> line))
            {
                break;
            }

            held.Add(Clean(line, takePrefix: true));
            characters += held[^1].Text.Length;
            rows += TextLine.IsRich(held[^1].Text) ? 1 : 0;
            IsRecord = RecordLine.TryParse(held[^1].Text, out _);
        }

        HasPrefixes = held.Count(line => !double.IsNaN(line.Prefix)) > held.Count(line => line.Text != "") / 2;
        Known = IsRecord ? null : KnownFormat.Of(held.Select(line => line.Text));
        Held = [.. held.Select(Rewritten)];
        Lines = Array.ConvertAll(Held, line => line.Text);
    }

    public LogNotes Notes { get; }

    public string Name => _source.Name;

    public LogLine[] Held { get; }

    /// <summary>The text of the held lines.</summary>
    public string[] Lines { get; }

    public bool HasPrefixes { get; }

    /// <summary>Whether this is one of the firmware's own formats for samples.</summary>
    public bool IsRecord { get; }

    public KnownFormat? Known { get; }

    /// <summary>The sample rate that a line such as "// Sample rate: 50.0Hz" states, or null.</summary>
    public double? StatedRate => Lines.Take(100).Select(line => RateStatement().Match(line)).Where(match => match.Success)
        .Select(match => Cell.Number(match.Groups["rate"].Value) * (match.Groups["kilo"].Success ? 1000 : 1)).Distinct().ToArray() is [> 0 and var only] ? only : null;

    /// <summary>Reads the whole log from its first line.</summary>
    public IEnumerable<LogLine> All() => _complete ? Held : Held.Concat(_source.Lines().Select(line => Rewritten(Clean(line, HasPrefixes || IsRecord))));

    public BadInputException NoUsableRows() =>
        new($"{Name} has no usable samples. It has only damaged values, or the zeros of a sleeping sensor, on {Notes[Fault.Damaged].Describe("line")}.");

    /// <summary>The error for a log in which no sample of this many numbers was found, with the likeliest reason.</summary>
    public BadInputException NoSamples(int width)
    {
        string[] lines = [.. Lines.Where(line => !string.IsNullOrWhiteSpace(line))];
        string? typical = lines.Where(line => !TextLine.IsIgnorable(line)).ElementAtOrDefault(lines.Length / 2) ?? lines.LastOrDefault();
        return new BadInputException(typical is null ? $"{Name} is empty."
            : KnownFormat.Unreadable(lines) is { } other ? $"{Name} holds {other.Name}. {other.Advice}"
            : $"{Name} has no samples. No row has the {width} numbers of {(width > 3 ? "an accelerometer and a gyro" : "a sensor")}{(_complete ? "" : $" in its first {Lines.Length} lines")}. Line {Lines.IndexOf(typical) + 1} is {TextLine.Quote(typical)}."
                + TextLine.CountNumbers(typical) switch
                {
                    > TextLine.MostNumbers => " It seems to hold many samples. Save each as a row or a record of its own.",
                    >= 3 when width > 3 => " If that is one sensor alone, give the other's file too: attitude replay accel.csv gyro.csv. "
                        + "If the sensors take turns, join the lines of each sample. For three lines a sample, the command is: paste -d ' ' - - - < FILE",
                    _ => "",
                });
    }

    [GeneratedRegex(@"\u001B\[[\d;]*[A-Za-z]")]
    private static partial Regex TerminalCode();

    [GeneratedRegex(@"^( +\w+:| *-) \S+$|^\s*[XYZxyz] ?[:=] ?[-+.\d]+( \S+)?$")]
    private static partial Regex IndentedValue();

    [GeneratedRegex(@"^(?!.*(mag|filter|baro|gps)).*((sampl(e|ing)|update|data)[ _]?(rate|freq[a-z]*)|\b(rate|fs|odr|freq|frequency)\b(?<=^\W*\w+))((?<hz>\W*_?hz)\W*|[^\d]{1,12})(?<rate>\d+([.,]\d+)?)(?(hz)|\W?(?<kilo>k)?hz)", RegexOptions.IgnoreCase)]
    private static partial Regex RateStatement();

    private LogLine Rewritten(LogLine line) => line with { Text = Known?.Rewrite?.Invoke(line.Text) ?? line.Text };

    private LogLine Clean(ReadOnlySpan<char> line, bool takePrefix)
    {
        line = TextLine.Unquoted(line.Contains('\u001B') ? TerminalCode().Replace(line.ToString(), "") : line);
        double prefix = takePrefix ? TextLine.TakePrefix(ref line) : double.NaN;

        // In YAML and in some sketches, "x: 1" takes its meaning from the heading above it.
        _heading = line is [.., ':'] ? line.Trim().ToString() : _heading;
        string text = _heading is not null && IndentedValue().IsMatch(line) ? $"{_heading} {line.Trim()}" : JsonText.Labelled(line).ToString();
        return new(text, prefix, (uint)_source.LineNumber);
    }
}

/// <summary>A line without any serial monitor's prefix, and the time of that in seconds, or NaN.</summary>
internal readonly record struct LogLine(string Text, double Prefix, uint Number);
