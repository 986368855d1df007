using System.CommandLine;
using System.Text;
using Attitude.Analysis;
using Attitude.Analysis.Calibration;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using Attitude.Cli.Serial;
using Attitude.Settings;
using static System.FormattableString;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude calibrate</c>: still poses from a board or a log become accelerometer settings.</summary>
internal static class CalibrateCommand
{
    /// <summary>The firmware's rate, which is also assumed for a log without a clock.</summary>
    private const float SampleRateHz = 1000f / AttitudeLoop.PeriodMs;

    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string?>("PORT|FILE")
        {
            Description = "A board that sends the record format, or a log (- for standard input). Default: the only USB serial port.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The settings file to write or update. Default: standard output.",
            HelpName = "FILE",
        };
        var command = new Command("calibrate", "Find the accelerometer's offsets and scales from six still poses, and write them as settings.") { source, output };
        var portOptions = new PortOptionSet(command);
        var logOptions = new LogOptionSet(command);
        command.SetAction(parsed =>
        {
            string? input = parsed.GetValue(source);
            string? log = input is null || Ports.IsPortName(input) ? null : input;
            string? path = parsed.GetValue(output);

            // Whatever is wrong with the output must show before a minute of posing, not after it.
            using OutputFile? file = path is null ? null : OutputFile.Create(path, log);
            byte[] existing = path is not null && new FileInfo(path) is { Exists: true, Length: > 0 } ? SettingsInput.ReadBytes(path) : [];
            CalibratedSettings.CheckExisting(existing, path ?? "", terminal.Error);

            var calibrator = new Calibrator();
            if (log is null)
            {
                using SerialLink link = portOptions.Open(parsed, input);
                Listen(link, calibrator, terminal);
            }
            else
            {
                using var lines = LineSource.Open(log);
                calibrator.AddLog(lines, logOptions.Read(parsed) with { AssumedRateHz = SampleRateHz }, terminal.Error);
            }

            AccelFit fit = calibrator.Fit();
            Describe(fit, calibrator, terminal.Error);
            byte[] settings = CalibratedSettings.Write(existing, fit, calibrator.Setup, terminal.Error);
            if (file is null)
            {
                terminal.Out.Write(Encoding.ASCII.GetString(settings).ReplaceLineEndings("\n"));
                return;
            }

            // As bytes, because comments may be in any code page.
            file.Writer.BaseStream.Write(settings);
            file.Commit();
            terminal.Error.WriteLine($"{(existing.Length > 0 ? "Updated" : "Wrote")} {path}. Deploy it to the board as I:\\{SettingsFile.Name}."
                + (existing.Length > 0 ? "" : " It replaces the board's file, so first add any other settings that you have there."));
        });
        return command;
    }

    private static void Listen(SerialLink link, Calibrator calibrator, Terminal terminal)
    {
        using var interruption = new Interruption(terminal);
        var guide = new Guide(calibrator, terminal.Error);
        string? setup = null;
        foreach (LinkEvent next in link.Listen(interruption.Token))
        {
            if (next.Notice is { } notice)
            {
                terminal.Error.WriteLine(notice);
            }

            switch ((next as LinkEvent.Received)?.Line)
            {
                case BoardLine.Message { IsSetup: true } message:
                    setup = message.Text;
                    break;
                case BoardLine.Message message when message.IsNews:
                    terminal.Error.WriteLine(message.Text);
                    break;
                case BoardLine.Angles { Sample: { } s }:
                    if (guide.Add(new LogSample(s.Time, 1 / SampleRateHz, s.Ax, s.Ay, s.Az, s.Gx, s.Gy, s.Gz, s.Flags, Setup: setup)))
                    {
                        return;
                    }

                    break;
                case BoardLine.Angles angles:
                    throw new BadInputException(
                        $"The board sends the {angles.FormatName} format, which carries no samples. Put format=record in its settings, restart it and try again.");
            }
        }

        throw new BadInputException($"Stopped, so no settings were written. Still missing: {string.Join("; ", calibrator.Missing.Select(face => face.ToString()).DefaultIfEmpty("the '# setup' line"))}.");
    }

    private static void Describe(AccelFit fit, Calibrator calibrator, TextWriter notes)
    {
        IReadOnlyList<Pose> poses = calibrator.Poses;
        notes.WriteLine(calibrator.Setup is null
            ? "There is no '# setup' line, so the samples are taken as the sensor's own: uncalibrated, and on its axes."
            : "The board's own calibration, mounting and trim were undone first.");
        notes.WriteLine(poses.Count > Face.All.Count
            ? Invariant($"{poses.Count} poses agree to within {1000 * poses.Max(pose => fit.Misfit(pose.Reading)):F1} mg.")
            : "6 poses always fit exactly. A further one, tilted between the axes, would check them.");
        for (int axis = 0; axis < 3; axis++)
        {
            bool unusual = Math.Abs(fit.Offset[axis]) > 0.1 || Math.Abs(fit.Scale[axis] - 1) > 0.04;
            notes.WriteLine(Invariant($"  {"xyz"[axis]}: offset {1000 * fit.Offset[axis],6:+0.0;-0.0;0.0} mg, scale {100 * (fit.Scale[axis] - 1):+0.00;-0.00;0.00}%")
                + (unusual ? "  (beyond the datasheet: calibrate again to confirm it)" : ""));
        }
    }
}
