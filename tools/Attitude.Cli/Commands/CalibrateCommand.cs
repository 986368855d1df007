using System.CommandLine;
using System.Text;
using Attitude.Analysis.Calibration;
using Attitude.Analysis.Files;
using Attitude.Cli.Boards;
using Attitude.Cli.Serial;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude calibrate</c>: still poses from a board or a log become the sensor's settings.</summary>
internal static class CalibrateCommand
{
    public static Command Create(Terminal terminal, Computer computer)
    {
        var source = new Argument<string?>("PORT|FILE")
        {
            Description = "A board, which also gets the result, or a log (- for standard input). Default: the only USB serial port.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var output = new Option<string>("--output", "-o")
        {
            Description = "The settings file to write or update. Default: standard output.",
            HelpName = "FILE",
        };
        var command = new Command("calibrate", "Find the accelerometer's errors and the gyro's bias from still poses, store them on the board, and write them as settings.") { source, output };
        var portOptions = new PortOptionSet(command, computer);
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

            if (log is null)
            {
                using var interruption = new Interruption(terminal);
                using Board board = portOptions.Connect(parsed, input, terminal, interruption.Token);
                new BoardCalibration(board).Run(Write);
                return;
            }

            var calibrator = new Calibrator();
            using var lines = LineSource.Open(log);
            calibrator.AddLog(lines, logOptions.Read(parsed) with { AssumedRateHz = BoardCalibration.SampleRateHz }, terminal.Error);
            SensorFit result = calibrator.Fit();
            FitText.Write(result, calibrator, terminal.Error);
            Write(result, calibrator.Setup);
            terminal.Error.WriteLine($"To store it on a board, run: attitude settings {string.Join(' ', SettingChanges.Of(result).Words)}");

            void Write(SensorFit fit, BoardSetup? setup)
            {
                byte[] settings = CalibratedSettings.Write(existing, fit, setup, terminal.Error);
                if (file is null)
                {
                    terminal.Out.Write(Encoding.ASCII.GetString(settings).ReplaceLineEndings("\n"));
                    terminal.Out.Flush();
                    return;
                }

                // As bytes, because comments may be in any code page.
                file.Writer.BaseStream.Write(settings);
                file.Commit();
                terminal.Error.WriteLine($"{(existing.Length > 0 ? "Updated" : "Wrote")} {path}.");
            }
        });
        return command;
    }
}
