using Attitude.Cli.Serial;
using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Cli.Boards;

/// <summary>What the firmware says as it starts: its banner, any warnings, and then the settings that its file states, if any.</summary>
internal sealed class BoardStart(string banner)
{
    public const string Warning = "# warning: ", UnknownChip = Warning + "unknown chip";
    private const string SettingsLine = "# settings ";

    /// <summary>The banner, without its <c>#</c>.</summary>
    public string Banner { get; } = banner[2..];

    public List<string> Warnings { get; } = [];

    /// <summary>The stored settings, without what an app overrides.</summary>
    public FirmwareSettings Settings { get; } = new();

    /// <summary>Whether all of it has been heard.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>Whether the firmware is of an earlier release than this tool.</summary>
    public bool IsOutdated => IsBefore(new Version(AttitudeLoop.Version));

    public bool ReportsSettings => !IsBefore(new Version(1, 1));

    /// <summary>Which runtime the board has. Null before 1.2.0, and for a board without <see cref="Hardware.IRuntime"/>; neither takes parcels.</summary>
    public string? Target => MessageFields.Of(Banner).GetValueOrDefault("target");

    public Version? Runtime => Version.TryParse(MessageFields.Of(Banner).GetValueOrDefault("runtime"), out Version? version) ? version : null;

    public bool HasOwnApp => MessageFields.Of(Banner).ContainsKey("app");

    public bool IsCalibrated => Supervisor.ToleranceOf(Settings) == 0;

    /// <summary>The latest start, once a further line has arrived.</summary>
    public static BoardStart? Follow(BoardStart? start, BoardLine line)
    {
        if (line is BoardLine.Message { IsBanner: true })
        {
            return new BoardStart(line.Text);
        }

        if (start is { IsComplete: false } && line is not (BoardLine.Noise or BoardLine.Damaged))
        {
            start.Add(line.Text);
        }

        return start;
    }

    private bool IsBefore(Version release) =>
        Banner.Split(' ') is [_, string text, ..] && Version.TryParse(text, out Version? theirs) && theirs < new Version(release.Major, release.Minor);

    private void Add(string line)
    {
        // The sensor's line is the first that always follows, and for an unknown chip it is a warning too.
        if (line.StartsWith(Warning, StringComparison.Ordinal) && !line.StartsWith(UnknownChip, StringComparison.Ordinal))
        {
            Warnings.Add(line[Warning.Length..]);
            return;
        }

        IsComplete = true;
        foreach ((string key, string value) in line.StartsWith(SettingsLine, StringComparison.Ordinal) ? MessageFields.Of(line) : [])
        {
            if (Settings.Set(key, value) is { } problem)
            {
                Warnings.Add($"the board reports {key}={value}, which this tool cannot read: {problem}");
            }
        }
    }
}
