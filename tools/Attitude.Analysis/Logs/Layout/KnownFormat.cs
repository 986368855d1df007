using System.Text.RegularExpressions;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>What is known of a named format, beyond what its own header says.</summary>
/// <param name="Name">What the user is told.</param>
/// <param name="Signature">Matches a line that only this format has.</param>
/// <param name="Columns">For a column's label, what it means as a plain name, and its unit or its number to the standard one. A unit in the label wins.</param>
internal sealed record KnownFormat(string Name, string Signature, params (string Label, string Means, string? Unit)[] Columns)
{
    private const string RosCsv = @"^(\d+),(\d+),[^,]*,(?:[^,]+,){13}([^,]+,[^,]+,[^,]+),(?:[^,]+,){9}([^,]+,[^,]+,[^,]+)(?:,[^,]+){9}$";
    private const string Teleplot = @"^>([^:]+):(\d+):([-+.\de]+)(?:\|\w+)?$", Sentence = @"^(\$\w+,.*)\*[\dA-Fa-f]{1,2}$";

    private static readonly (string, string, string?)[] Ros =
    [
        ("angular_velocity.+([xyz])", "g$1", "rad/s"), ("linear_acceleration.+([xyz])", "a$1", "m/s2"),
        ("stamp.+n(ano)?secs?", "nanopart", null), ("stamp.+secs?", "t", "s"), ("stamp", "t", null), (@"^\W*_*time(stamp)?", "host time", null),
    ];

    private static readonly KnownFormat[] All =
    [
        new("ROS", @"linear_acceleration([./_]x|:$)|header[./]stamp", Ros),
        new("ROS 2, from topic echo", @"^\d+,\d+,[A-Za-z_/][^,]*(,[-+.\de]+){37}$", Ros)
        {
            Rewrite = line => Regex.Replace(line, RosCsv, "stamp.sec: $1, stamp.nanosec: $2, gyro rad/s: $3, accel m/s2: $4"),
        },
        new("PX4", @"^timestamp,(timestamp_sample|gyro_rad)", ("^timestamp_sample", "t", "us"), ("^timestamp", "host time", "us")),
        new("ArduPilot, its IMU messages alone", @"^FMT,[\d, ]+IMU,", ("^Gyr([XYZ])", "g$1", "rad/s"), ("^Acc([XYZ])", "a$1", "m/s2"))
        {
            Rewrite = line => line.StartsWith("IMU,", StringComparison.Ordinal) ? line : Regex.Match(line, @"^FMT,[\d, ]+IMU,[^,]+,(.*)") is { Success: true } names ? names.Result("Type,$1") : "",
        },
        new("Betaflight or INAV", @"gyroADC\[0\]", (@"^gyroADC\[([012])\]", "gyro $1", "dps")),
        new("MAVLink", @"time_boot_ms\W.*xgyro", ("^([xyz])gyro", "g$1", "mrad/s")),
        new("EuRoC", "w_RS_S_x", ("^w_RS_S_([xyz])", "g$1", "rad/s"), ("^a_RS_S_([xyz])", "a$1", "m/s2")),
        new("Gyroflow", "^[tga]scale[,;\t]", ("^t", "t", "tscale"), ("^g([xyz])", "g$1", "gscale"), ("^a([xyz])", "a$1", "ascale")),
        new("Xsens MT", "^// ?(Start Time|General information)|^PacketCounter\t.*Gyr_X", ("^SampleTimeFine", "t", "10000"), ("^Gyr_([XYZ])", "g$1", "rad/s"), ("^Acc_([XYZ])", "a$1", "m/s2")),
        new("Xsens DOT", "^PacketCounter, ?SampleTimeFine", ("^SampleTimeFine", "t", "us"), ("^Acc_([XYZ])", "a$1", "m/s2")),
        new("WitMotion", "片上时间|Chip ?Time", (@"(片上时间|Chip ?Time)\W*", "t", null), ("^(时间|Time)", "host time", null)),
        new("Physics Toolbox", @"\bgFx\b", ("^gF([xyz]).*", "a$1", "g"), (@"^a[xyz]\b.*", "offset", null), ("^w([xyz])", "g$1", "rad/s")),
        new("Teleplot", Teleplot) { Rewrite = line => Regex.Replace(line, Teleplot, "t_ms: $2, $1: $3") },
        new("sentences, whose checksums are not verified", Sentence) { Rewrite = line => Regex.Replace(line, Sentence, "$1") },
        new("angles but no accelerometer and gyro samples, like the plotter and csv formats",
            @"^roll:[-\d.]+,pitch:[-\d.]+(,(yaw|q[wxyz]|[lw][xyz]|sigma)\w*:[-\d.]+)*$|^t_s,roll_deg,pitch_deg,flags|^\d+\.\d{3,6}(,-?\d+\.\d{2,3}){2},\d+,-?\d+\.\d{2,3}(,|$)")
        {
            Advice = "Capture the board with format=packed in its settings.",
        },
        new("hexadecimal numbers", @"^(?=.*(\b0x|\d[A-Fa-f]|[A-Fa-f]\d))[^.]{0,20}?\b((?>(0x)?[\dA-Fa-f]{2,8})\b[ ,;\t]*){6,}$|^[\dA-Fa-f]{24,}$")
        {
            Advice = "Print the counts in decimal, or convert them: a spreadsheet's =HEX2DEC(RIGHT(A2,4)) gives unsigned counts, which are read.",
        },
    ];

    /// <summary>Puts a line in a form that can be read.</summary>
    public Func<string, string>? Rewrite { get; private init; }

    /// <summary>For lines that hold no readable samples, what to do about them.</summary>
    public string? Advice { get; private init; }

    public static KnownFormat? Of(IEnumerable<string> lines) => Array.Find(All, format => format.Advice is null && lines.Take(400).Any(format.Matches));

    /// <summary>The format without readable samples that the most lines are in, if any is.</summary>
    public static KnownFormat? Unreadable(IEnumerable<string> lines) =>
        All.Where(format => format.Advice is not null && lines.Any(format.Matches)).MaxBy(format => lines.Count(format.Matches));

    public bool Matches(string line) => Regex.IsMatch(line, Signature);

    /// <summary>A column with the meaning that this format gives it, in a log that starts with these lines.</summary>
    public Column Explain(Column column, IReadOnlyList<string> lines)
    {
        if (Columns.Select(rule => (Match: Regex.Match(column.Label, rule.Label + "$", RegexOptions.IgnoreCase), rule.Means, rule.Unit)).FirstOrDefault(rule => rule.Match.Success)
            is not ({ } match, var means, var unit))
        {
            return column;
        }

        // A line such as "gscale,0.0012" gives one count in s, g or rad/s.
        if (unit is [var kind, 's', 'c', 'a', 'l', 'e'])
        {
            double scale = lines.Where(line => line.StartsWith(unit, StringComparison.Ordinal)).Select(line => Cell.Number(line[unit.Length..].Trim(',', ';', '\t'))).FirstOrDefault();
            unit = scale > 0 ? $"{(kind == 'g' ? Math.PI / 180 : 1) / scale:G9}" : null;
        }

        return column with { Name = ColumnName.Parse(match.Result(means)) with { Unit = column.Name.Unit ?? unit } };
    }
}
