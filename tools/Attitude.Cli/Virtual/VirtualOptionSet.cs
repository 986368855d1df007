using System.CommandLine;
using System.Globalization;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Cli.Commands;
using Attitude.Settings;
using Attitude.Simulator;
using Attitude.Telemetry;

namespace Attitude.Cli.Virtual;

/// <summary>The options of every command that runs the virtual board.</summary>
internal sealed class VirtualOptionSet
{
    private readonly Option<string> _scenario = new("--scenario") { Description = $"The motion: {string.Join(", ", Scenarios.Names())}. The first is the default.", HelpName = "name" };
    private readonly Option<string[]> _recording = new("--recording")
    {
        Description = "Move the sensor as this log says, until it ends. The accelerometer and the gyro may be two files.",
        HelpName = "file",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string> _seconds = new("--seconds") { Description = "Stop after this much of the board's time.", HelpName = "n" };
    private readonly Option<string> _chip = new("--chip") { Description = "The sensor's ID: 0x68 (default), 0x19, 0x70, 0x71, 0x72, 0x73, 0x98 or any other.", HelpName = "id" };
    private readonly Option<bool> _noFifo = new("--no-fifo") { Description = "Make the sensor a clone whose FIFO stays empty." };
    private readonly Option<string> _slowdown = new("--slowdown") { Description = "Multiply an ESP32's estimated time: 2 is a PSRAM runtime, 1.5 a 160 MHz one, 0 no time at all.", HelpName = "x" };
    private readonly Option<bool> _uncalibrated = new("--uncalibrated") { Description = "Give the accelerometer 80 mg offsets and 3% scale errors." };
    private readonly Option<string[]> _faults = new("--fault") { Description = $"Inject a fault: {Schedule.FaultKinds}. May be repeated.", HelpName = "kind@start[+seconds]" };
    private readonly Option<string[]> _commands = new("--send") { Description = "Type a command into the second UART, switching it on. May be repeated.", HelpName = "command@time" };
    private readonly Option<string[]> _presses = new("--press") { Description = "Hold the BOOT button.", HelpName = "start+seconds" };
    private readonly SettingOptionSet _settings;
    private readonly LogOptionSet _log;

    public VirtualOptionSet(Command command)
    {
        _settings = new SettingOptionSet(command, ["estimator", "format", "fields", .. SettingOptionSet.Constants]);
        Option[] options = [_scenario, _recording, _seconds, _chip, _noFifo, _slowdown, _uncalibrated, _faults, _commands, _presses];
        foreach (Option option in options)
        {
            command.Add(option);
        }

        _log = new LogOptionSet(command);
    }

    /// <summary>Sets up a run.</summary>
    /// <param name="capture">
    /// For a listener that works the fields out from the samples: the format is packed where there is no --format, even over the settings.
    /// </param>
    /// <param name="judged">Whether the board's speed is in question. If not, it keeps up with any settings unless there is a --slowdown.</param>
    public VirtualRun Read(ParseResult parsed, TextWriter notes, bool capture = false, bool judged = false)
    {
        double seconds = NumberOption.Read(parsed, _seconds, 0.001, Schedule.LongestSeconds) ?? Schedule.LongestSeconds;
        string[] commands = parsed.GetValue(_commands) ?? [];
        (double, Action<VirtualBoard>)[] events = [.. commands.Select(Schedule.ParseCommand), .. (parsed.GetValue(_presses) ?? []).SelectMany(Schedule.ParsePress)];
        InjectedFault[] faults = [.. (parsed.GetValue(_faults) ?? []).Select(Schedule.ParseFault)];
        string[] overrides =
        [
            .. _settings.Overrides(parsed),
            .. capture && !_settings.Has(parsed, "format") ? ["format=packed"] : Array.Empty<string>(),
            .. commands.Length > 0 ? ["port=uart"] : Array.Empty<string>(),
        ];

        // The board itself names the file's bad lines.
        byte[]? file = _settings.Path(parsed) is { } path ? SettingsInput.ReadBytes(path) : null;
        FirmwareSettings settings = _settings.Over(SettingsFile.Parse(file ?? [], _ => { }), parsed);
        if (!capture && _settings.Has(parsed, "fields") && settings is { Fields.Length: > 0, Format: OutputFormat.Record or OutputFormat.Packed })
        {
            throw new BadInputException($"--fields is for the plotter and csv formats. For a {settings.Get("format")} capture, give it to replay.");
        }

        double? slowdown = NumberOption.Read(parsed, _slowdown, 0, 100);
        SensorTraits traits = ReadTraits(parsed, settings);
        Motion motion = ReadMotion(parsed, notes);
        var board = new VirtualBoard(motion, traits) { Faults = faults, Overrides = overrides, Slowdown = slowdown ?? 1, AlwaysKeepsUp = slowdown is null && !judged };
        if (file is not null)
        {
            board.Flash.Write(SettingsFile.Name, file);
        }

        return new VirtualRun(board, motion as ScoredMotion, seconds, events);
    }

    private SensorTraits ReadTraits(ParseResult parsed, FirmwareSettings settings)
    {
        var traits = new SensorTraits { Fifo = parsed.GetValue(_noFifo) ? FifoKind.Empty : FifoKind.Whole };
        if (parsed.GetValue(_chip) is { } chip)
        {
            traits.ChipId = chip.StartsWith("0x", StringComparison.OrdinalIgnoreCase) && byte.TryParse(chip[2..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out byte id)
                ? id
                : throw new BadInputException($"--chip {chip}: write the ID as one hexadecimal byte, such as 0x70.");
        }

        // The virtual sensor is wired as the settings say.
        if (settings.Address != 0)
        {
            traits.Address = settings.Address;
        }

        // A recording brings its own errors. A little noise stays, so that equal rows are not taken for a frozen sensor.
        if (parsed.GetValue(_recording) is [_, ..])
        {
            Array.Clear(traits.Offset);
            traits.ClockError = 0;
            traits.Noise = 0.5;
        }

        if (parsed.GetValue(_uncalibrated))
        {
            traits.Miscalibrate();
        }

        return traits;
    }

    private Motion ReadMotion(ParseResult parsed, TextWriter notes)
    {
        string? name = parsed.GetValue(_scenario);
        if (parsed.GetValue(_recording) is [_, ..] paths)
        {
            return name is null
                ? new ScoredMotion(new RecordedMotion(LogReader.Read(paths, _log.Read(parsed), notes)))
                : throw new BadInputException("Give --scenario or --recording, not both.");
        }

        if (_log.Read(parsed) != new LogOptions())
        {
            throw new BadInputException("--columns, --rate and the unit options describe a log. Give them with --recording FILE.");
        }

        return Scenarios.Create(name?.ToLowerInvariant() ?? Scenarios.Names()[0])
            ?? throw new BadInputException($"There is no scenario \"{name}\". The scenarios are {string.Join(", ", Scenarios.Names())}.");
    }
}
