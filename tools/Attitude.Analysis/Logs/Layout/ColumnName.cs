using System.Text.RegularExpressions;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>An interval is the time since the row before. Other is known to be none of the rest: an angle, a magnetometer, a counter.</summary>
internal enum Quantity { Unknown, Time, Interval, Accel, Gyro, Gravity, RefRoll, RefPitch, Temperature, Other }

/// <summary>What a column's name says about it.</summary>
/// <param name="Axis">0, 1 or 2 for x, y or z; otherwise -1.</param>
/// <param name="Unit">The unit in its usual spelling, such as m/s2, dps or counts; or null.</param>
/// <param name="Rest">The words that are left over, such as "filtered", or the 2 of a second sensor.</param>
internal sealed partial record ColumnName(Quantity Quantity, int Axis = -1, string? Unit = null, string Rest = "")
{
    private const string AccelWords = @"a|ac|acc|accl|acc?[eé]\p{L}*|accs|(user|linear)acc[a-z]*|gf|gforce|force|beschl[a-z]*|加速度|уск[а-я]*|акс[а-я]*";
    private const string GyroWords = "g|gy|gyr[a-z]*|gir[a-z]*|w|omega|ω|rot|rotation|rotational|rotationrate|rate|rates|angular[a-z]*|angvel|dreh[a-z]*|角速度|гир[а-я]*";
    private const string PerSecond = "[ _/.*·]*(p|per)?[ _]*s(ec|econd)?", Squared = @"[ _]*(\^?[-−]?2|\*\*2|[/_]?s|sq|squared|[^\x00-\x7F]{1,3})";

    public static readonly ColumnName None = new(Quantity.Unknown);

    private static readonly (string Unit, Regex Pattern)[] Units =
    [
        ("m/s2", UnitPattern($"m(eters?|etres?)?{PerSecond}{Squared}")),
        ("cm/s2", UnitPattern($"cm{PerSecond}{Squared}")),
        ("ft/s2", UnitPattern($"ft{PerSecond}{Squared}")),
        ("mrad/s", UnitPattern($"mrad{PerSecond}")),
        ("rpm", UnitPattern("rpm")),
        ("mdps", UnitPattern(@"mdps|m(deg|°)[ _/]*s")),
        ("rad/s", UnitPattern($@"rad(ian)?s?{PerSecond}(\^?-1|⁻¹)?|r/s|rps")),
        ("dps", UnitPattern($@"dps|(deg(ree)?s?|grad|°|([^\x00-\x7F]{{1,3}}|[do?])(?=\s*/)){PerSecond}(\^?-1|⁻¹)?")),
        ("counts", UnitPattern("counts?|lsbs?|ticks")),
        ("ns", UnitPattern("ns|nsecs?|nanos?|nano_?seconds?")),
        ("us", UnitPattern(@"(u|[^\x00-\x7F]{1,2})s(ecs?)?|micros?|micro_?seconds?")),
        ("ms", UnitPattern(@"ms|msecs?|millis?(\(\))?|milli_?sec(ond)?s?")),
        ("s", UnitPattern("s|secs?|seconds?")),
        ("min", UnitPattern(@"(?<=(time|\bt)[ _(\[/]+)min(utes?)?")),
        ("mg", UnitPattern("mg|milli-?g")),
        ("g", UnitPattern("g|gs|g's")),
        ("rad", UnitPattern("rad|radians?")),
        ("deg", UnitPattern("deg|degrees?|°")),
    ];

    /// <summary>Whether it is one axis of the accelerometer or of the gyro.</summary>
    public bool IsAxis => Quantity is Quantity.Accel or Quantity.Gyro && Axis >= 0;

    public static int CountAxes(IEnumerable<ColumnName> names) => names.Where(name => name.IsAxis).DistinctBy(name => (name.Quantity, name.Axis)).Count();

    /// <summary>The usual spelling of a text that is a unit and nothing else; or null.</summary>
    public static string? UnitOf(string text) => FindUnit(text = text.Trim(" ()[]{}\"".ToCharArray())) is (var unit, 0) ? unit : null;

    public static ColumnName Parse(string label)
    {
        label = WordBreak().Replace(label.Trim(" \t\"'#%()[]{}<>:=".ToCharArray()), " ");
        if (label.Length is 0 or > 100)
        {
            return None;
        }

        // A unit comes last, or just before the axis. A lone "g" is a gyro.
        var (unit, start) = FindUnit(label);
        if (unit is null && LastAxis().Match(label) is { Success: true } last && FindUnit(label[..last.Index]) is (not null, > 0) inner)
        {
            (unit, label) = (inner.Unit, $"{label[..inner.Start]} {last.Groups["axis"].Value}");
            start = label.Length;
        }

        (unit, start) = start == 0 && unit == "g" ? (null, label.Length) : (unit, start);
        List<string> words = [.. Word().Matches(label[..start].ToLowerInvariant().Replace("out", "", StringComparison.Ordinal)).Select(m => m.Value)];
        words.RemoveAll(word => word is "axis" or "in" or "imu" or "mpu" or "6050" or "value" or "val" or "data" or "sensor");
        if (!words.Exists(word => word is "x" or "y" or "z") && words.Select(word => Compound().Match(word)).FirstOrDefault(m => m.Success) is { } compound)
        {
            words.Remove(compound.Value);
            words.AddRange(((string[])["kind", "axis", "rest"]).Select(part => compound.Groups[part].Value).Where(part => part != ""));
        }

        return Classify(words, unit);
    }

    private static ColumnName Classify(List<string> words, string? unit)
    {
        bool Take(Regex pattern) => words.RemoveAll(pattern.IsMatch) > 0;
        ColumnName Named(Quantity quantity, int axis = -1) => new(quantity, axis, unit, string.Join(' ', words.Where(word => word != "raw")));

        int turn = words.FindIndex(word => word is "roll" or "pitch" or "yaw");
        if (turn >= 0 && words[turn] != "yaw" && words.Exists(word => word is "ref" or "reference" or "true" or "truth" or "gt"))
        {
            return new(words[turn] == "roll" ? Quantity.RefRoll : Quantity.RefPitch, Unit: unit);
        }

        if (unit is null or "deg" && TemperatureName().IsMatch(string.Join(' ', words)))
        {
            return new(Quantity.Temperature);
        }

        if (words.Exists(OtherWord().IsMatch) && !(words.Contains("ang") && words.Exists(word => word is "vel" or "rate" or "velocity")))
        {
            return new(Quantity.Other);
        }

        // In "g force x" and "acc g x", g is no gyro. A sensor's own stamps are none of its readings.
        bool isStamp = words.Contains("timestamp") && !words.Exists(word => word is "x" or "y" or "z");
        bool isGravity = words is ["grav" or "gravity", ..] || (words.Contains("gravity") && !words.Exists(AccelWord().IsMatch));
        bool accel = !isStamp && Take(AccelWord());
        bool gyro = !isStamp && !(accel && words.Remove("g")) && Take(GyroWord());
        Quantity quantity = unit switch
        {
            _ when isGravity => Quantity.Gravity,
            _ when gyro || unit is "dps" or "rad/s" or "mdps" || words.Remove("ang") => Quantity.Gyro,
            _ when accel || unit is "g" or "mg" or "m/s2" => Quantity.Accel,
            _ => Quantity.Unknown,
        };
        unit = (quantity, unit) switch { (Quantity.Gyro, "rad") => "rad/s", (Quantity.Gyro, "deg") => "dps", _ => unit };
        int axis = TakeAxis(words, "x", "y", "z");
        if (axis < 0 && quantity != Quantity.Unknown)
        {
            axis = quantity == Quantity.Gyro && turn >= 0 ? TakeAxis(words, "roll", "pitch", "yaw") : TakeAxis(words, "0", "1", "2");
        }

        if (quantity != Quantity.Unknown || axis >= 0)
        {
            return Named(quantity, axis);
        }

        if (Take(IntervalWord()) || words is ["d" or "δ", "t"])
        {
            return Named(Quantity.Interval);
        }

        unit ??= words.Select(UnitOf).FirstOrDefault(found => found is "s" or "ms" or "us" or "ns");
        return Take(TimeWord()) || unit is "s" or "ms" or "us" or "ns" ? Named(Quantity.Time)
            : words is ["p" or "q" or "r"] ? new(Quantity.Gyro, words[0][0] - 'p')
            : turn >= 0 ? new(Quantity.Other)
            : Named(Quantity.Unknown);
    }

    private static int TakeAxis(List<string> words, params string[] names)
    {
        int axis = Array.IndexOf(names, words.FindLast(names.Contains));
        return axis >= 0 && words.Remove(names[axis]) ? axis : -1;
    }

    private static (string? Unit, int Start) FindUnit(string text) =>
        Array.Find(Units, known => known.Pattern.IsMatch(text)) is ({ } unit, var pattern) ? (unit, pattern.Match(text).Index) : (null, text.Length);

    private static Regex UnitPattern(string spellings) => new($@"(?<![\p{{L}}/])({spellings})$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant);

    [GeneratedRegex(@"(?<=[a-z])(?=[A-Z])(?!S$)|(?<=[A-Z])(?=[A-Z][a-z]{2})|(?<=\p{Lo})(?=[A-Za-z])")]
    private static partial Regex WordBreak();

    [GeneratedRegex(@"[\s_.:()\[\]-]+(?<axis>[xyzXYZ]|(?<=\[)[012])$")]
    private static partial Regex LastAxis();

    [GeneratedRegex(@"\p{L}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex($"^(raw|imu|mpu|lin)?((?<kind>{AccelWords}|{GyroWords}|m|mag|grav|gravity)(?<axis>[xyz])|(?<axis>[xyz])(?<kind>{AccelWords}|{GyroWords}|m|mag))(?<rest>raw|cal|filt|filtered)?$")]
    private static partial Regex Compound();

    [GeneratedRegex($"^({AccelWords})$")]
    private static partial Regex AccelWord();

    [GeneratedRegex($"^({GyroWords})$")]
    private static partial Regex GyroWord();

    [GeneratedRegex("^(t|ts|tm|time[a-z]*|[a-z]+time|stamp|tstamp|elapsed|clock|epoch|tick|zeit[a-z]*|tiempo|tempo|temps|tijd|czas|waktu|время|时间|時間)$")]
    private static partial Regex TimeWord();

    [GeneratedRegex("^(dt|delta|deltat|deltatime|δt|interval|period)$")]
    private static partial Regex IntervalWord();

    // The sensor's own, in °C. That of a motor or a barometer, or one in °F, is something other.
    [GeneratedRegex("^((gyro?|chip|die) ?)?(te?mp|temperat[a-z]*|температура|温度|t(?= ))( ?(deg|º)? ?(c|celsius))?$")]
    private static partial Regex TemperatureName();

    [GeneratedRegex("^([a-z]*angle[a-z]*|ang|bias|offsets?|err|error|std|var|covariance|orientation|euler|quat[a-z]*|m|mag[a-z]*|heading|temp|tmp|temperat[a-z]*|seq|index|idx|id)$")]
    private static partial Regex OtherWord();
}
