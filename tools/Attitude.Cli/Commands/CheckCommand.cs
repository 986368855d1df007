using System.CommandLine;
using Attitude.Cli.Boards;
using Attitude.Cli.Check;
using Attitude.Cli.Serial;
using Attitude.Cli.Virtual;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude check</c>: listens to a board and gives a verdict.</summary>
internal static class CheckCommand
{
    public const int NotHealthy = 1;

    public static Command Create(Terminal terminal, Computer computer)
    {
        // The virtual board is never checked in real time, but a command line of `run` should do as it stands.
        var fast = new Option<bool>("--fast") { Hidden = true };
        var command = new Command("check", "Restart a board, listen to it, and say whether it is healthy. Exits with 1 if it is not.") { fast };
        var options = new BoardOptionSet(command, computer);
        Option<string> seconds = command.Options.OfType<Option<string>>().Single(option => option.Name == "--seconds");
        seconds.Description = "How long to listen, to a real board too.";
        seconds.DefaultValueFactory = _ => $"{CheckReport.Seconds}";
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption(terminal);
            if (options.IsVirtual(parsed, seconds))
            {
                var seen = new Observation();
                using VirtualRun run = options.Virtual.Read(parsed, terminal.Error, judged: true);
                run.Run(line => seen.Add(BoardLine.Parse(line)), realTime: false, interruption.Token);
                return CheckReport.Write(seen, "the virtual board", terminal.Out) ? 0 : NotHealthy;
            }

            var time = TimeSpan.FromSeconds(NumberOption.Read(parsed, seconds, 0.001, 86400) ?? CheckReport.Seconds);
            using Board board = options.Real.Connect(parsed, options.Port(parsed), terminal, interruption.Token);
            return CheckReport.Write(Observation.Of(board, time, wholeTime: parsed.GetResult(seconds) is { Implicit: false }), board.Port, terminal.Out) ? 0 : NotHealthy;
        });
        return command;
    }
}
