using System.Text;
using Attitude.Analysis.Files;
using Attitude.Settings;

namespace Attitude.Analysis.Calibration;

/// <summary>Puts a fit into a settings file, and leaves the rest of that file as it is.</summary>
internal static class CalibratedSettings
{
    /// <summary>Warns of the file's bad lines, and refuses a file that is something other than settings.</summary>
    public static void CheckExisting(byte[] existing, string name, TextWriter notes)
    {
        List<string> problems = [];
        SettingsFile.Parse(existing, problems.Add);
        using var text = new LineSource(new MemoryStream(existing), name);
        string[] keys = ["version", .. FirmwareSettings.Keys()];
        if (problems.Count > 0 && !text.Lines().Any(line => line.Split('=') is [string key, _, ..] && keys.Contains(key.Trim().ToLowerInvariant())))
        {
            throw new BadInputException($"{name} exists and is not a settings file, so it was left alone. Choose another name for the output.");
        }

        problems.ForEach(problem => notes.WriteLine($"warning: {name} {problem}"));
    }

    /// <summary>The bytes of the file, given those that it has now, if any.</summary>
    public static byte[] Write(byte[] existing, SensorFit fit, BoardSetup? setup, TextWriter notes)
    {
        // A new file starts from the board's mounting and trim, which deploying it would otherwise wipe.
        FirmwareSettings settings = existing.Length == 0 && setup is not null ? setup.Settings : SettingsFile.Parse(existing, _ => { });
        fit.CopyTo(settings);
        WarnOfTrim(setup is { Settings: { TrimRoll: not 0 } or { TrimPitch: not 0 } } ? setup.Settings : settings, notes);
        byte[] bytes = SettingsFile.Update(existing.Length > 0 ? existing : NewFile(settings), settings);
        return bytes.Length <= SettingsFile.LargestSize
            ? bytes
            : throw new BadInputException($"With the calibration, the settings file would exceed the board's limit of {SettingsFile.LargestSize} bytes. Shorten its comments.");
    }

    public static void WarnOfTrim(FirmwareSettings settings, TextWriter notes)
    {
        if (settings.TrimRoll != 0 || settings.TrimPitch != 0)
        {
            notes.WriteLine("warning: the level trim was set under the old calibration. Set level again once this one is on the board.");
        }
    }

    /// <summary>Names every value, even one that came out at its default.</summary>
    private static byte[] NewFile(FirmwareSettings settings) => Encoding.ASCII.GetBytes(
        "version=1\n# Accelerometer calibration: true = (reading - offset) / scale, in g on the sensor's axes.\n"
        + Lines(settings, AccelFit.Keys)
        + "# What the gyro read at rest, in degrees a second, and the sensor's temperature then.\n"
        + Lines(settings, GyroFit.Keys));

    private static string Lines(FirmwareSettings settings, string[] keys) => string.Concat(keys.Select(key => $"{key}={settings.Get(key)}\n"));
}
