using Attitude.Analysis;
using Attitude.Settings;

namespace Attitude.Cli;

/// <summary>Reads a settings file named on the command line, with the firmware's own parser.</summary>
internal static class SettingsInput
{
    /// <summary>The file's bytes. Refuses a file that the board would refuse.</summary>
    public static byte[] ReadBytes(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? $"{path} is a folder, not a settings file." : $"The settings file {path} does not exist.");
        }

        using FileStream stream = File.OpenRead(path);
        byte[] bytes = new byte[SettingsFile.LargestSize + 1];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= SettingsFile.LargestSize
            ? bytes[..length]
            : throw new BadInputException($"{path} is refused: it is too large for a settings file, which holds at most {SettingsFile.LargestSize} bytes.");
    }

    /// <summary>The file's settings, or the defaults for no path. Bad lines are named on <paramref name="notes"/>.</summary>
    public static FirmwareSettings Read(string? path, TextWriter notes) =>
        path is null ? new FirmwareSettings() : SettingsFile.Parse(ReadBytes(path), problem => notes.WriteLine($"warning: {path} {problem}"));
}
