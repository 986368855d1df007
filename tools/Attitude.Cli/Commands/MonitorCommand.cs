using System.CommandLine;
using Attitude.Cli.Monitor;
using Attitude.Cli.Serial;

namespace Attitude.Cli.Commands;

internal static class MonitorCommand
{
    public static Command Create(Terminal terminal)
    {
        var port = new Argument<string?>("PORT")
        {
            Description = "The board's serial port, such as COM5 or /dev/ttyUSB0. Default: the only USB serial port.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var record = new Option<string>("--record") { Description = "Save what the board sends in this new file.", HelpName = "FILE" };
        var httpPort = new Option<int?>("--http-port")
        {
            Description = $"The page's port on 127.0.0.1; 0 takes any free one. Default: {PageServer.UsualPort} if that is free.",
            HelpName = "N",
        };
        var command = new Command("monitor", "Watch a board live in a browser, and record it.") { port, record, httpPort };
        var portOptions = new PortOptionSet(command);
        command.SetAction(parsed =>
        {
            using var interruption = new Interruption(terminal);
            using SerialLink link = portOptions.Open(parsed, parsed.GetValue(port));
            Watch(link.Listen(interruption.Token), parsed.GetValue(record), parsed.GetValue(httpPort), terminal.Error);
        });
        return command;
    }

    private static void Watch(IEnumerable<LinkEvent> events, string? recordPath, int? httpPort, TextWriter notes)
    {
        var state = new LiveState(TimeProvider.System);
        using var server = PageServer.Start(state, httpPort);
        using Recorder? recorder = recordPath is null ? null : new Recorder(recordPath, notes);
        state.Recording = recorder?.Progress;
        notes.WriteLine($"Open {server.Url} in a browser. Ctrl+C stops.");
        foreach (LinkEvent next in events)
        {
            BoardLine? line = (next as LinkEvent.Received)?.Line;
            if (line is not null)
            {
                recorder?.Add(line);
                state.Recording = recorder?.Progress;
            }

            state.Add(next);
            if ((line is BoardLine.Message { IsNews: true } ? line.Text : next.Notice) is { } text)
            {
                notes.WriteLine(text);
            }
        }
    }
}
