using System.CommandLine;
using Attitude.Cli.Boards;
using Attitude.Cli.Serial;
using Attitude.Settings;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude settings</c>: shows a board's settings, or changes some and keeps the rest.</summary>
internal static class SettingsCommand
{
    public static Command Create(Terminal terminal, Computer computer)
    {
        var words = new Argument<string[]>("PORT KEY=VALUE")
        {
            Description = "The board's serial port (default: the only USB serial port), and any changes, such as estimator=precise or mounting=default.",
        };
        var command = new Command("settings", "Show a board's settings, or change some and keep the rest. This restarts the board.") { words };
        var portOptions = new PortOptionSet(command, computer);
        command.SetAction(parsed =>
        {
            string[] given = parsed.GetValue(words) ?? [];
            string? port = given is [string first, ..] && !first.Contains('=', StringComparison.Ordinal) && !FirmwareSettings.Keys().Contains(first) ? first : null;
            var changes = SettingChanges.Parse(given.Skip(port is null ? 0 : 1));

            using var interruption = new Interruption(terminal);
            using Board board = portOptions.Connect(parsed, port, terminal, interruption.Token);
            BoardStart start = board.Restart("No setting was changed.");
            if (!changes.IsEmpty && changes.NotIn(start.Settings).IsEmpty)
            {
                terminal.Error.WriteLine("The board has these settings already.");
            }

            start = board.Change(start, changes);
            start.Warnings.ForEach(warning => terminal.Error.WriteLine($"warning: {warning}"));
            terminal.Out.Write(SettingChanges.FileText(start.Settings));
        });
        return command;
    }
}
