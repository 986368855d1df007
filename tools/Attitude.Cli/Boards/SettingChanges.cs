using System.Text;
using Attitude.Analysis;
using Attitude.Analysis.Calibration;
using Attitude.Esp32;
using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Cli.Boards;

/// <summary>Valid new values for some settings, each spelt as the firmware prints it.</summary>
internal sealed class SettingChanges
{
    private static readonly string[] AllKeys = FirmwareSettings.Keys(), BusPins = ["sda", "scl"], UartPins = ["uart_tx", "uart_rx"];

    private readonly Dictionary<string, string> _values;

    private SettingChanges(IEnumerable<(string Key, string Value)> values) =>
        _values = values.GroupBy(change => change.Key).ToDictionary(key => key.Key, key => key.Last().Value);

    /// <summary>In the order of the settings file.</summary>
    public IEnumerable<string> Keys => AllKeys.Where(_values.ContainsKey);

    public IEnumerable<string> Words => Keys.Select(key => $"{key}={_values[key]}");

    public bool IsEmpty => _values.Count == 0;

    /// <summary>Reads <c>KEY=VALUE</c> as the firmware reads a line. The value <c>default</c> stands for the key's own.</summary>
    public static SettingChanges Parse(params IEnumerable<string> words) => new(words.Select(ParseWord));

    /// <summary>The keys that a settings file states. An unknown key gets a warning, as on the board; any other bad line is refused.</summary>
    public static SettingChanges Read(string path, TextWriter notes)
    {
        FirmwareSettings settings = SettingsFile.Parse(SettingsInput.ReadBytes(path), problem => notes.WriteLine(
            problem.EndsWith(FirmwareSettings.NoSuchKey, StringComparison.Ordinal) ? $"warning: {path} {problem}" : throw new BadInputException($"{path} is refused. Its {problem}.")));
        if (settings.Stated.Count == 0)
        {
            notes.WriteLine($"warning: {path} states no setting.");
        }

        return Of(settings, settings.Stated.Cast<string>());
    }

    /// <summary>The values that some keys have.</summary>
    public static SettingChanges Of(FirmwareSettings settings, IEnumerable<string> keys) => new(keys.Select(key => (key, settings.Get(key))));

    public static SettingChanges Of(SensorFit fit)
    {
        var settings = new FirmwareSettings();
        fit.CopyTo(settings);
        return Of(settings, SensorFit.Keys);
    }

    public static SettingChanges FromDefaults(FirmwareSettings settings) => Of(settings, AllKeys).NotIn(new FirmwareSettings());

    /// <summary>A settings file that states every key, the changed ones first.</summary>
    public static string FileText(FirmwareSettings settings)
    {
        SettingChanges changed = FromDefaults(settings);
        string[] lines =
        [
            "version=1", "", changed.IsEmpty ? "# Nothing is changed." : "# Changed:", .. changed.Words,
            "", "# At their defaults:", .. Of(settings, AllKeys.Except(changed.Keys)).Words, "",
        ];
        return string.Join('\n', lines);
    }

    /// <summary>These and then others, which win.</summary>
    public SettingChanges Then(SettingChanges later) => new(_values.Concat(later._values).Select(change => (change.Key, change.Value)));

    /// <summary>Those that would change anything.</summary>
    public SettingChanges NotIn(FirmwareSettings settings) => new(Keys.Where(key => settings.Get(key) != _values[key]).Select(key => (key, _values[key])));

    /// <summary>A changed copy.</summary>
    public FirmwareSettings ApplyTo(FirmwareSettings settings)
    {
        var changed = new FirmwareSettings();
        foreach (string key in AllKeys)
        {
            changed.Set(key, _values.GetValueOrDefault(key) ?? settings.Get(key));
        }

        return changed;
    }

    public override string ToString() => string.Join(' ', Words);

    /// <summary>Refuses changes whose pins clash with each other, or with what a target's chip needs. Warns of those that will not do what is expected.</summary>
    public void Review(FirmwareSettings before, string target, TextWriter notes)
    {
        FirmwareSettings after = ApplyTo(before);
        string[] used = after.UseUart ? [.. BusPins, .. UartPins] : BusPins;
        if (after.HasPinConflict())
        {
            throw new BadInputException($"No setting was changed: one pin would have two jobs, with {Of(after, used)}.");
        }

        string[] free = [.. Enumerable.Range(0, 64).Where(pin => Esp32Pins.IsFree(target, pin)).Select(pin => $"{pin}")];
        IEnumerable<string> chosen = Keys.Intersect([.. BusPins, .. UartPins]).Union(Keys.Contains("port") ? used.Except(BusPins) : []);
        if (Of(after, chosen.Where(key => !free.Contains(after.Get(key)))) is { IsEmpty: false } taken)
        {
            throw new BadInputException($"No setting was changed: this chip cannot have {taken}. Its free pins are {string.Join(", ", free)}.");
        }

        void Warn(bool applies, string text, params string[] keys) => notes.Write(applies && keys.Any(_values.ContainsKey) ? $"warning: {text}{notes.NewLine}" : "");
        Warn(after.Sda == 0 || after.Scl == 0, "pin 0 is the BOOT button's, so the button will not set level.", BusPins);
        Warn(
            after.Estimator != EstimatorKind.Precise && after.Fields.Any(field => field is StateFields.Yaw or StateFields.Quaternion),
            "the fields yaw and quaternion need estimator=precise.", "fields", "estimator");
        Warn(after.Format == OutputFormat.Record, "format=record is likely too slow for a real board. format=packed carries the same.", "format");
        Warn(after.UseUart, "with port=uart the angles go to the second UART, and only messages to USB.", "port");
        Warn(
            (after.TrimRoll != 0 || after.TrimPitch != 0) && !_values.ContainsKey("trim_roll") && !_values.ContainsKey("trim_pitch"),
            "the level trim is kept, but was set under the old mounting. Set level again.", "mounting");
    }

    private static (string Key, string Value) ParseWord(string word)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(word);
        string line = TextLines.Plain(bytes, 0, bytes.Length);
        string key = SettingsFile.KeyOf(line) ?? throw new BadInputException($"'{word}' is not a change. Write KEY=VALUE, such as estimator=precise.");
        string value = line[(line.IndexOf('=', StringComparison.Ordinal) + 1)..].Trim();
        var settings = new FirmwareSettings();
        return !AllKeys.Contains(key) ? throw new BadInputException($"There is no setting '{key}'. The settings are {string.Join(", ", AllKeys)}.")
            : value != "default" && settings.Set(key, value) is { } problem ? throw new BadInputException($"{word}: {problem}.")
            : (key, settings.Get(key));
    }
}
