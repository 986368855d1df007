using System.Text.RegularExpressions;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs;

/// <summary>The first lines of a log, which are held back so that its format can be told from them.</summary>
internal sealed partial class LogHead
{
    /// <summary>How many rows are enough to tell a format and a clock.</summary>
    public const int RowsWanted = 8_000;

    private const int MostLines = 40_000;
    private const int MostCharacters = 4_000_000;

    private readonly LineSource _source;
    private readonly List<string> _lines = [];
    private readonly List<double> _prefixes = [];
    private readonly bool _complete;
    private int _next;

    public LogHead(LineSource source)
    {
        _source = source;
        for (int rows = 0, characters = 0; rows < RowsWanted && _lines.Count < MostLines && characters < MostCharacters && !IsRecord;)
        {
            if (_complete = !source.TryRead(out ReadOnlySpan<char> line))
            {
                break;
            }

            line = TextLine.Unquoted(line);
            _prefixes.Add(TextLine.TakePrefix(ref line));
            _lines.Add(line.ToString());
            characters += line.Length;
            rows += TextLine.IsRich(line) ? 1 : 0;
            IsRecord = RecordLine.IsIntact(line);
        }

        HasPrefixes = _prefixes.Count(time => !double.IsNaN(time)) > _lines.Count(line => line != "") / 2;
    }

    /// <summary>The lines, without any serial monitor's prefix.</summary>
    public IReadOnlyList<string> Lines => _lines;

    /// <summary>Each line's prefix in seconds, or NaN.</summary>
    public IReadOnlyList<double> Prefixes => _prefixes;

    public bool HasPrefixes { get; }

    /// <summary>Whether this is the firmware's <c>record</c> format.</summary>
    public bool IsRecord { get; }

    /// <summary>The number of the line last read.</summary>
    public long LineNumber => _next <= _lines.Count ? _next : _source.LineNumber;

    /// <summary>Reads the whole log from its first line.</summary>
    public bool TryRead(out ReadOnlySpan<char> line, out double prefix)
    {
        if (_next < _lines.Count)
        {
            line = _lines[_next];
            prefix = _prefixes[_next++];
            return true;
        }

        _next = _lines.Count + 1;
        line = default;
        bool more = !_complete && _source.TryRead(out line);
        line = TextLine.Unquoted(line);
        prefix = HasPrefixes || IsRecord ? TextLine.TakePrefix(ref line) : double.NaN;
        return more;
    }

    /// <summary>The error for a log in which no sample was found, with the likeliest reason.</summary>
    public BadInputException NoSamples()
    {
        string[] lines = [.. _lines.Where(line => !string.IsNullOrWhiteSpace(line))];
        string? typical = lines.Where(line => !TextLine.IsIgnorable(line)).ElementAtOrDefault(lines.Length / 2) ?? lines.LastOrDefault();
        return new BadInputException(
            typical is null ? $"{_source.Name} is empty."
            : lines.Any(AnglesOnly().IsMatch) ? $"{_source.Name} holds angles but no accelerometer and gyro samples, like the plotter and csv formats. Capture the board with format=record in its settings (attitude run --format record)."
            : $"{_source.Name} has no samples: no rows with the six numbers of an accelerometer and a gyro{(_complete ? "" : $" in its first {_lines.Count} lines")}. Line {_lines.IndexOf(typical) + 1} is {TextLine.Quote(typical)}.");
    }

    [GeneratedRegex(@"^roll:-?[\d.]+,pitch:|^t_s,roll_deg,pitch_deg|^\d+\.\d{3},-?\d+\.\d\d,-?\d+\.\d\d,\d+,-?\d+\.\d\d$")]
    public static partial Regex AnglesOnly();
}
