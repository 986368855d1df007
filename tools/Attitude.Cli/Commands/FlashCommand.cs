using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Calibration;
using Attitude.Analysis.Files;
using Attitude.Cli.Boards;
using Attitude.Cli.Check;
using Attitude.Cli.Flash;
using Attitude.Cli.Serial;
using Attitude.NanoRunner;
using Attitude.Settings;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude flash</c>: from a board as it was bought to angles.</summary>
internal sealed class FlashCommand
{
    private readonly Argument<string?> _port = PortOptionSet.PortArgument();
    private readonly Option<string[]> _set = new("--set") { Description = "Change a setting too. May be repeated.", HelpName = "KEY=VALUE" };
    private readonly Option<string> _settings = new("--settings") { Description = "Change the settings that this file states. The board keeps its others.", HelpName = "FILE" };
    private readonly Option<string> _image = new("--image") { Description = "Deploy this image instead of building one.", HelpName = "FILE.bin" };
    private readonly Option<string> _project = new("--project") { Description = "Build your own app instead of the Attitude firmware.", HelpName = "FILE.nfproj" };
    private readonly Option<string> _output = new("--output", "-o") { Description = "Only build the image, into this file.", HelpName = "FILE.bin" };
    private readonly Option<string> _runtime = new("--runtime") { Description = "Install this build of the runtime, instead of finding one that fits.", HelpName = "VERSION" };
    private readonly Option<bool> _yes = new("--yes", "-y") { Description = "Ask nothing: overwrite other firmware, and do not offer to calibrate." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Print what would be done, without touching the board or the network." };
    private readonly Command _command;
    private readonly PortOptionSet _portOptions;
    private readonly Terminal _terminal;
    private readonly Computer _computer;

    private FlashCommand(Terminal terminal, Computer computer)
    {
        (_terminal, _computer) = (terminal, computer);
        _command = new Command("flash", "Put the runtime, the firmware and settings on a board, then check it.")
        {
            _port, _set, _settings, _image, _project, _output, _runtime, _yes, _dryRun,
        };
        _portOptions = new PortOptionSet(_command, computer);
        _command.SetAction(Run);
    }

    public static Command Create(Terminal terminal, Computer computer) => new FlashCommand(terminal, computer)._command;

    private int Run(ParseResult parsed)
    {
        // Whatever is wrong with the command line must show before anything is downloaded or written.
        RefuseClashes(parsed);
        SettingChanges changes = (parsed.GetValue(_settings) is { } file ? SettingChanges.Read(file, _terminal.Error) : SettingChanges.Parse())
            .Then(SettingChanges.Parse(parsed.GetValue(_set) ?? []));
        FirmwareImage? image = parsed.GetValue(_image) is { } path ? FirmwareSource.Read(path) : null;
        _ = parsed.GetValue(_project) is { } project ? FirmwareSource.OpenProject(project) : null;
        if (parsed.GetValue(_dryRun))
        {
            Plan(parsed, changes).Select((step, i) => $"{i + 1}. {step}").ToList().ForEach(_terminal.Out.WriteLine);
            return 0;
        }

        using var interruption = new Interruption(_terminal);
        if (parsed.GetValue(_output) is { } output)
        {
            using var target = OutputFile.Create(output, parsed.GetValue(_project));
            image = Build(parsed, interruption.Token);
            target.Writer.BaseStream.Write(image.Bytes);
            target.Commit();
            _terminal.Error.WriteLine($"Wrote {output}: {image.Assemblies.Count} assemblies, {image.Bytes.Length} bytes.");
            return 0;
        }

        using Board board = _portOptions.Connect(parsed, parsed.GetValue(_port), _terminal, interruption.Token);
        Version? runtime = parsed.GetValue(_runtime) is { } text ? new Version(text) : null;
        new Flasher(board, _computer, runtime, parsed.GetValue(_yes)).Run(image ?? Build(parsed, interruption.Token), changes);
        return Finish(board, mayAsk: !parsed.GetValue(_yes));
    }

    private void RefuseClashes(ParseResult parsed)
    {
        bool Has(Option option) => parsed.GetResult(option) is not null;
        if (Has(_output) && (new Option[] { _set, _settings, _image, _runtime }.FirstOrDefault(Has)?.Name ?? parsed.GetValue(_port)) is { } stray)
        {
            throw new BadInputException($"-o only builds the image, which holds no settings and goes to no board, so it cannot be given with {stray}.");
        }

        if (Has(_image) && Has(_project))
        {
            throw new BadInputException("Give --image or --project, not both.");
        }

        if (parsed.GetValue(_runtime) is { } text && !(Version.TryParse(text, out Version? version) && version.Revision >= 0))
        {
            throw new BadInputException($"--runtime {text}: write all four parts of the version, such as {RuntimeShelf.Pinned(ChipDetails.Usual)}.");
        }
    }

    private FirmwareImage Build(ParseResult parsed, CancellationToken stop)
    {
        _terminal.Error.WriteLine("Building the firmware...");
        return ProgressBar.Run(_terminal, "Building", bar =>
        {
            bar.Report(double.NaN);
            return FirmwareSource.Build(parsed.GetValue(_project), new Sdk(_computer.Home, bar.Messages, stop));
        });
    }

    private int Finish(Board board, bool mayAsk)
    {
        Observation seen = Observation.Of(board, TimeSpan.FromSeconds(CheckReport.Seconds), wholeTime: false);
        if (!CheckReport.Write(seen, board.Port, _terminal.Out))
        {
            _terminal.Error.WriteLine("The firmware is on the board. Once the problems are mended, run: attitude check");
            return CheckCommand.NotHealthy;
        }

        if (mayAsk && seen.Start is { IsCalibrated: false }
            && _computer.Confirm("An uncalibrated sensor is the largest source of error, and calibrating takes about a minute. Do it now?", _terminal.Error, board.Stop))
        {
            new BoardCalibration(board).Run((fit, setup) => CalibratedSettings.WarnOfTrim(setup?.Settings ?? new FirmwareSettings(), _terminal.Error));
        }

        _terminal.Error.WriteLine("Done. To see the angles, run: attitude monitor");
        return 0;
    }

    private IEnumerable<string> Plan(ParseResult parsed, SettingChanges changes)
    {
        static string Line(string[] arguments) => $"\n     nanoff {string.Join(' ', arguments)}";

        string image = parsed.GetValue(_image) ?? parsed.GetValue(_output) ?? "IMAGE.bin";
        if (parsed.GetValue(_image) is null)
        {
            yield return $"Download the pinned packages and the metadata processor {ImageBuilder.Processor.Version} into {_computer.Home}, unless they are there.";
            yield return $"Build {parsed.GetValue(_project) ?? $"the Attitude {AttitudeLoop.Version} firmware"} into {image}.";
        }

        if (parsed.GetValue(_output) is not null)
        {
            yield break;
        }

        string port = PlannedPort(parsed);
        yield return $"Install nanoff {Nanoff.Version} into {_computer.Home}, unless it is there.";
        string runtime = parsed.GetValue(_runtime) ?? $"{RuntimeShelf.Pinned(ChipDetails.Usual)}";
        yield return "Reset the board, and hear whether it runs Attitude, on which runtime and with which settings.";
        yield return "Identify the chip, and stop if it is no ESP32 or ESP32-S3:" + Line(Nanoff.ToIdentify(port));
        yield return "Ask before overwriting other firmware.";
        yield return $"Download a runtime for that chip from {_computer.Runtimes}, and stop if none can load the image.";
        yield return $"Install it, unless the board has it. For an {ChipDetails.Usual}:"
            + Line(Nanoff.ToInstall(port, ChipDetails.Usual, runtime, _computer.RuntimeFolder));
        yield return "Clear the NVS data of other firmware, and fill the deployment area with the image. The runtime's partition table gives their places:"
            + Line(Nanoff.ToWrite(port, ChipDetails.Usual, "PARTITION.bin", "ADDRESS"));
        yield return changes.IsEmpty
            ? $"Keep the board's settings. An S3 whose pins are not set gets {ChipDetails.S3Wiring}."
            : $"Set {changes}, and keep the board's other settings:" + Line(Nanoff.ToWrite(port, ChipDetails.Usual, "PARCEL.bin", $"0x{Parcel.Address:X}"));
        yield return "Reset the board, check it, and offer to calibrate it.";
    }

    private string PlannedPort(ParseResult parsed)
    {
        try
        {
            return _portOptions.Find(parsed.GetValue(_port));
        }
        catch (BadInputException error)
        {
            _terminal.Error.WriteLine($"warning: {error.Message}");
            return "PORT";
        }
    }
}
