using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Replay;
using Attitude.Estimation;
using Attitude.Telemetry;

namespace Attitude.Cli.Serial;

/// <summary>One line from a board. Each is understood on its own, because a listener may attach after the header. A packed line becomes the line of the record format that it stands for.</summary>
internal abstract partial record BoardLine(string Text)
{
    public const string CsvHeader = "t_s,roll_deg,pitch_deg,flags,temp_c";
    private const string BannerStart = "# Attitude ", ColumnsStart = "# columns ";

    /// <summary>For a csv header, or the message that repeats it: the names after those that every row has. Otherwise null.</summary>
    public string[]? FieldColumns
    {
        get
        {
            string header = Text.StartsWith(ColumnsStart, StringComparison.Ordinal) ? Text[ColumnsStart.Length..] : Text;
            return header.StartsWith(CsvHeader, StringComparison.Ordinal) ? header[CsvHeader.Length..].Split(',')[1..] : null;
        }
    }

    /// <summary>Not the firmware's: boot ROM text, a packet, an exception dump.</summary>
    public sealed record Noise(string Text) : BoardLine(Text);

    /// <summary>A line of angles that did not arrive whole.</summary>
    public sealed record Damaged(string Text) : BoardLine(Text);

    public sealed record Header(string Text) : BoardLine(Text);

    /// <summary>A line that starts with <c>#</c>.</summary>
    public sealed record Message(string Text) : BoardLine(Text)
    {
        public bool IsBanner => Text.StartsWith(BannerStart, StringComparison.Ordinal);

        public bool IsStatus => Text.StartsWith("# status ", StringComparison.Ordinal);

        public bool IsSetup => Text.StartsWith("# setup ", StringComparison.Ordinal);

        /// <summary>Whether it is worth showing as it stands, unlike the lines that are meant for programs.</summary>
        public bool IsNews => !IsStatus && !IsSetup && FieldColumns is null && !Text.StartsWith("# record format ", StringComparison.Ordinal);
    }

    /// <summary>Angles in degrees, with whatever else the format carries. The pitch is positive with the nose down, even where the line has it otherwise.</summary>
    public sealed record Angles(string Text, OutputFormat Format, float Roll, float Pitch, EstimateFlags? Flags = null, float? TempC = null, RecordLine? Sample = null)
        : BoardLine(Text)
    {
        /// <summary>The board's clock, in seconds.</summary>
        public double? Time { get; init; }

        /// <summary>The further values of a csv or plotter line, as they were printed.</summary>
        public string[] Cells { get; init; } = [];

        /// <summary>The values of each field by its name, in the line's order. Empty while it is not known what the cells are.</summary>
        public IReadOnlyDictionary<string, float[]> Fields { get; init; } = ReadOnlyDictionary<string, float[]>.Empty;

        /// <summary>The format as the settings spell it.</summary>
        public string FormatName => Format.ToString().ToLowerInvariant();

        /// <summary>This line with its cells read as these fields, or null if they are not what the firmware prints for them.</summary>
        public Angles? With(Field[] fields)
        {
            if (!fields.SelectMany(field => field.Columns.Select(_ => field.Decimals)).SequenceEqual(Cells.Select(cell => cell.Length - 1 - cell.IndexOf('.'))))
            {
                return null;
            }

            var values = new Queue<float>(Cells.Select(cell => float.Parse(cell, CultureInfo.InvariantCulture)));
            return this with { Fields = new OrderedDictionary<string, float[]>(fields.Select(field => KeyValuePair.Create(field.Name, Array.ConvertAll(field.Columns, _ => values.Dequeue())))) };
        }
    }

    public static BoardLine Parse(string line)
    {
        // What comes before the firmware starts need not end its last line.
        int start = Math.Max(line.LastIndexOf(LineSplitter.Unreadable) + 1, line.IndexOf(BannerStart, StringComparison.Ordinal));
        string text = line[start..].Trim();
        if (text.StartsWith("# ", StringComparison.Ordinal) && text.Length > 6)
        {
            return new Message(text == PackedLine.Banner ? RecordLine.Banner : text);
        }

        if (text.StartsWith("t_s,roll_deg,", StringComparison.Ordinal) || text.StartsWith("seq,t_s,", StringComparison.Ordinal))
        {
            return new Header(text);
        }

        if (ParseAngles(text) is { Roll: >= -180 and <= 180, Pitch: >= -90 and <= 90 } angles)
        {
            return angles;
        }

        return PieceOfRow().IsMatch(line) ? new Damaged(line) : new Noise(line);
    }

    private static Angles? ParseAngles(string text)
    {
        if (RecordLine.TryParse(text, out RecordLine row))
        {
            bool finite = float.IsFinite(row.Ax + row.Ay + row.Az + row.Gx + row.Gy + row.Gz + row.Temperature);
            return finite ? new(PackedLine.IsMarked(text) ? row.ToRecord() : text, OutputFormat.Record, row.Roll, row.Pitch, row.Flags, row.Temperature, row) { Time = row.Time } : null;
        }

        if (XdrSentence().Match(text) is { Success: true } xdr)
        {
            return ParseXdr(xdr);
        }

        if (PlotterRow().Match(text) is { Success: true } plotter)
        {
            var angles = new Angles(text, OutputFormat.Plotter, Number(plotter, "roll"), Number(plotter, "pitch")) { Cells = Each(plotter, "cell") };
            return Field.Named(Each(plotter, "label")) is { } fields ? angles.With(fields) : null;
        }

        return CsvRow().Match(text) is { Success: true } csv
            ? new(text, OutputFormat.Csv, Number(csv, "roll"), Number(csv, "pitch"), (EstimateFlags)Number(csv, "flags"), Number(csv, "temp"))
            {
                Time = double.Parse(csv.Groups["time"].ValueSpan, CultureInfo.InvariantCulture),
                Cells = Each(csv, "cell"),
            }
            : null;
    }

    private static Angles? ParseXdr(Match xdr)
    {
        int checksum = xdr.Groups["checked"].Value.Aggregate(0, (sum, character) => sum ^ character);
        if (checksum != Convert.ToInt32(xdr.Groups["checksum"].Value, 16))
        {
            return null;
        }

        // Subtracting from 0 keeps a level boat's pitch from becoming -0.
        float noseDown = 0f - Number(xdr, "bowUp");
        return new Angles(xdr.Value, OutputFormat.Nmea, Number(xdr, "roll"), noseDown);
    }

    private static float Number(Match match, string name) => float.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);

    private static string[] Each(Match match, string name) => [.. match.Groups[name].Captures.Select(capture => capture.Value)];

    // These two formats have no checksum, so insisting on the decimals is what catches a line cut short.
    [GeneratedRegex(@"^roll:(?<roll>-?[0-9]{1,3}\.[0-9]{2}),pitch:(?<pitch>-?[0-9]{1,2}\.[0-9]{2})(,(?<label>[a-z]+):(?<cell>-?[0-9]{1,4}\.[0-9]{2,5}))*$")]
    private static partial Regex PlotterRow();

    [GeneratedRegex(@"^(?<time>[0-9]{1,12}\.[0-9]+),(?<roll>-?[0-9]{1,3}\.[0-9]{2}),(?<pitch>-?[0-9]{1,2}\.[0-9]{2}),(?<flags>[0-9]{1,5}),(?<temp>-?[0-9]{1,3}\.[0-9]{2})(,(?<cell>-?[0-9]{1,4}\.[0-9]{2,5})){0,12}$")]
    private static partial Regex CsvRow();

    [GeneratedRegex(@"^\$(?<checked>IIXDR,A,(?<bowUp>-?[0-9]{1,2}\.[0-9]),D,PTCH,A,(?<roll>-?[0-9]{1,3}\.[0-9]),D,ROLL)\*(?<checksum>[0-9A-F]{2})$")]
    private static partial Regex XdrSentence();

    [GeneratedRegex(@"IIXDR|,D,(PTCH|ROLL)|(roll|pitch|yaw|sigma|[qlw][wxyz]):-?[0-9]|[0-9]\.[0-9]+,-?[0-9]|,\*[0-9A-F]{4}|^P1[?-~]{4}|^[?-~]{32,}$")]
    private static partial Regex PieceOfRow();
}
