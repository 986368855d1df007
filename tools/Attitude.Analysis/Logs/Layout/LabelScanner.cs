using System.Text.RegularExpressions;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>Takes a line of labelled values apart, into its numbers and the text around them.</summary>
internal sealed partial class LabelScanner(IReadOnlyList<string> lines)
{
    private const char Hole = '\uFFFF';
    private const int LongestLabel = 80;

    private readonly char _mark = lines.Count(DecimalComma().IsMatch) > lines.Count(DecimalPoint().IsMatch) ? ',' : '.';
    private readonly List<Range> _places = [];
    private char[] _pattern = [];

    /// <summary>The numbers of the line last scanned.</summary>
    public List<double> Values { get; } = [];

    /// <summary>Whether, in the line last named, letters that are no unit follow a number directly.</summary>
    public bool HasTextStuckToNumber { get; private set; }

    /// <summary>Finds the numbers of a line, and gives its pattern: the rest of it, without blanks.</summary>
    public ReadOnlySpan<char> Scan(ReadOnlySpan<char> line)
    {
        _pattern = _pattern.Length < line.Length ? new char[2 * line.Length] : _pattern;
        Values.Clear();
        _places.Clear();
        int length = 0;
        for (int i = 0; i < line.Length;)
        {
            int end = EndOfNumber(line, i);
            if (end > i)
            {
                Values.Add(line[i..end].Contains(':') ? Cell.ClockTime(line[i..end]) : Cell.Number(line[i..end]));
                _places.Add(i..end);
                _pattern[length++] = Hole;
            }
            else if (!char.IsWhiteSpace(line[i]))
            {
                _pattern[length++] = line[i];
            }

            i = Math.Max(end, i + 1);
        }

        return _pattern.AsSpan(0, length);
    }

    /// <summary>Scans a line, and names each of its numbers from the text around it.</summary>
    public Column[] Name(string line)
    {
        Scan(line);
        HasTextStuckToNumber = false;
        var columns = new Column[_places.Count];
        string before = _places.Count > 0 ? line[.._places[0].Start] : "";
        ColumnName previous = ColumnName.None;
        for (int i = 0; i < columns.Length; i++)
        {
            string after = line[_places[i].End..(i + 1 < columns.Length ? _places[i + 1].Start : line.Length)];
            Match suffix = Suffix().Match(after);
            string? unit = ColumnName.UnitOf(suffix.Value);
            HasTextStuckToNumber |= unit is null && after is [var next, ..] && (char.IsLetter(next) || next is '.' or '-');

            string label = Label().Match(before[Math.Max(0, before.Length - LongestLabel)..]).Groups["label"].Value.Trim();
            bool isClock = line[_places[i]].Contains(':', StringComparison.Ordinal);
            previous = isClock ? new(Quantity.Time, Unit: "s") : LogTag().IsMatch(before) ? new(Quantity.Time, Unit: "ms") : Continue(previous, ColumnName.Parse(label));
            columns[i] = new Column(label, previous with { Unit = previous.Unit ?? unit }, isClock ? Content.ClockTime : Content.Number);
            before = unit is null ? after : after[suffix.Length..];
        }

        return columns;
    }

    // In "Accel X: 1, Y: 2, Z: 3" and "accel: 1, 2, 3" only the first value names the sensor.
    private static ColumnName Continue(ColumnName previous, ColumnName name) => (previous, name) switch
    {
        (_, { Quantity: Quantity.Accel or Quantity.Gyro or Quantity.Gravity, Axis: < 0 }) => name with { Axis = 0 },
        ({ Quantity: Quantity.Accel or Quantity.Gyro or Quantity.Gravity, Axis: 0 or 1 }, { Quantity: Quantity.Unknown, Rest: "" }) =>
            previous with { Axis = name.Axis < 0 ? previous.Axis + 1 : name.Axis },
        _ => name,
    };

    private int EndOfNumber(ReadOnlySpan<char> line, int start)
    {
        static int Digits(ReadOnlySpan<char> line, int from) => line[from..].IndexOfAnyExceptInRange('0', '9') is >= 0 and var count ? from + count : line.Length;

        // The digits of "ax1", "s^2" and "[0]:" belong to a name.
        int first = line[start] is '-' or '+' or '−' ? start + 1 : start;
        if (first == line.Length || !char.IsAsciiDigit(line[first]) || line[first..] is [_, ']', ':' or '=', ..]
            || (start > 0 && (char.IsLetterOrDigit(line[start - 1]) || line[start - 1] is '_' or '^' or '.')))
        {
            return start;
        }

        int end = Digits(line, first);
        end += line[end..] is [':', _, _, ':', >= '0' and <= '9', >= '0' and <= '9', ..] && char.IsAsciiDigit(line[end + 1]) ? 6 : 0;
        end = line[end..] is [var mark, >= '0' and <= '9', ..] && (mark == _mark || mark == '.') ? Digits(line, end + 1)
            : line[end..] is ['.'] or ['.', ' ' or ']' or ',' or ')' or 'e', ..] ? end + 1 : end;
        return line[end..] is ['e' or 'E', '-' or '+', >= '0' and <= '9', ..] or ['e' or 'E', >= '0' and <= '9', ..] ? Digits(line, end + 2) : end;
    }

    [GeneratedRegex(@"[:=]\s*-?\d+,\d+(?![\d.]|,\s*-?\d)")]
    private static partial Regex DecimalComma();

    [GeneratedRegex(@"[:=]\s*-?\d+\.\d")]
    private static partial Regex DecimalPoint();

    // The word after a number, unless it is the next label.
    [GeneratedRegex(@"^ ?(?>[^\s,;|:=""{}]+)(?!\s*[:=]|\s[XYZxyz]\s*[:=])")]
    private static partial Regex Suffix();

    // The text before a number, back to a separator that is not inside brackets or right after a name.
    [GeneratedRegex(@"(?<label>(?>\([^()]*\)|[:=]\s*[|\t]|[^,;|\t])*?)[\s:=""'(\[{>,;|]*$")]
    private static partial Regex Label();

    // ESP-IDF's log puts its milliseconds in "I (1234) tag:".
    [GeneratedRegex(@"(^|[\dm])[IDWVE] \($")]
    private static partial Regex LogTag();
}
