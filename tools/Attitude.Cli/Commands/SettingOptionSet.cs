using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Logs.Layout;
using Attitude.Analysis.Replay;
using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Cli.Commands;

/// <summary><c>--settings</c>, and the options that each override one setting. The firmware's own parser reads them all.</summary>
internal sealed class SettingOptionSet
{
    /// <summary>The keys of the classic estimator's constants.</summary>
    public static readonly string[] Constants = ["q_angle", "q_gyro", "r_angle"];

    private static readonly Dictionary<string, (string Value, string Meaning)> Help = new()
    {
        ["estimator"] = ("classic|precise", "The estimator"),
        ["format"] = ("plotter|csv|record|packed|nmea", "The serial format; monitor --virtual takes packed where none is chosen"),
        ["fields"] = ("LIST", "Further columns, from yaw, quaternion, linear, rates and uncertainty"),
        ["q_angle"] = ("Q", "For classic: the variance that the angle gains per 10 ms, in deg²"),
        ["q_gyro"] = ("Q", "For classic: the variance that the gyro bias gains per 10 ms, in (°/s)²"),
        ["r_angle"] = ("R", "For classic: the variance of the accelerometer's angle at 100 Hz, in deg²"),
    };

    private readonly Option<string> _file = new("--settings") { HelpName = "FILE", Description = "A settings file, which the options override. It is never changed." };
    private readonly OrderedDictionary<string, Option<string>> _options = [];

    /// <param name="keys">The settings that get an option: <c>q_angle</c> gets <c>--q-angle</c>, and <c>--q_angle</c> too.</param>
    public SettingOptionSet(Command command, params string[] keys)
    {
        foreach (string key in keys)
        {
            string name = key.Replace('_', '-');
            command.Add(_options[key] = new($"--{name}", name == key ? [] : [$"--{key}"])
            {
                HelpName = Help[key].Value,
                Description = $"{Help[key].Meaning}. The default is {new FirmwareSettings().Get(key)}.",
            });
        }

        command.Add(_file);
    }

    /// <summary>The settings file, or null.</summary>
    public string? Path(ParseResult parsed) => parsed.GetValue(_file);

    /// <summary>Whether a setting's option is on the command line.</summary>
    public bool Has(ParseResult parsed, string key) => _options.TryGetValue(key, out Option<string>? option) && parsed.GetValue(option) is not null;

    /// <summary>The options that were given, as lines of a settings file.</summary>
    public string[] Overrides(ParseResult parsed) => [.. _options.Keys.Where(key => Has(parsed, key)).Select(key => Line(key, parsed.GetRequiredValue(_options[key])))];

    /// <summary>The file's settings with the options over them. The file's bad lines are named on <paramref name="notes"/>.</summary>
    public FirmwareSettings Read(ParseResult parsed, TextWriter notes) => Over(SettingsInput.Read(Path(parsed), notes), parsed);

    /// <summary>Puts the options over <paramref name="settings"/>.</summary>
    public FirmwareSettings Over(FirmwareSettings settings, ParseResult parsed)
    {
        Array.ForEach(Overrides(parsed), line => SettingsFile.Apply(line, settings));

        // The firmware carries on without the fields that it cannot give, but an option is honoured or refused.
        return Has(parsed, "fields") && settings.Fields.Any(kind => Field.Of(kind).NeedsYaw) && !Estimators.Create(settings).HasYaw
            ? throw new BadInputException("The classic estimator has no yaw or quaternion. Add --estimator precise.")
            : settings;
    }

    private string Line(string key, string text)
    {
        string value = text.Trim().ToLowerInvariant();

        // The board's parser knows no exponent beyond 60. What is that small is 0 in a float.
        value = Constants.Contains(key) && Cell.Number(value) is >= 0 and < float.Epsilon ? "0" : value;
        return new FirmwareSettings().Set(key, value) is { } problem
            ? throw new BadInputException($"{_options[key].Name}{problem["it".Length..]}, not {TextLine.Quote(text)}.")
            : $"{key}={value}";
    }
}
