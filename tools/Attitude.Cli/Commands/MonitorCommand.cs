using System.CommandLine;
using Attitude.Cli.Monitor;
using Attitude.Cli.Serial;
using Attitude.Cli.Virtual;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude monitor</c>: a real or virtual board, live in a browser.</summary>
internal static class MonitorCommand
{
    public static Command Create(Terminal terminal, Computer computer)
    {
        var record = new Option<string>("--record") { Description = "Save what the board sends in this new file.", HelpName = "FILE" };
        var openTrack = new Option<string>("--opentrack")
        {
            Description = $"Send the angles to OpenTrack's input \"UDP over network\", such as {OpenTrackSender.UsualAddress}. Enter centres them. The board needs {HeadTracker.Settings}.",
            HelpName = "HOST:PORT",
        };
        var httpPort = new Option<int?>("--http-port")
        {
            Description = $"The page's port on 127.0.0.1; 0 takes any free one. Default: {PageServer.UsualPort} if that is free.",
            HelpName = "N",
        };
        var command = new Command("monitor", "Watch a board live in a browser, record it, or pass its angles on to OpenTrack.") { record, openTrack, httpPort };
        var options = new BoardOptionSet(command);
        command.SetAction(parsed =>
        {
            bool isVirtual = options.IsVirtual(parsed);
            using OpenTrackSender? sender = parsed.GetValue(openTrack) is { } address ? new OpenTrackSender(address, terminal.Error) : null;
            using var interruption = new Interruption(terminal);
            using VirtualRun? run = isVirtual ? options.Virtual.Read(parsed, terminal.Error, capture: true) : null;
            using SerialLink? link = isVirtual ? null : options.Real.Open(parsed, options.Port(parsed));
            var state = new LiveState(TimeProvider.System);
            using var server = PageServer.Start(state, parsed.GetValue(httpPort));
            using Recorder? recorder = parsed.GetValue(record) is { } path ? new Recorder(path, terminal.Error) : null;
            state.Recording = recorder?.Progress;
            terminal.Error.WriteLine($"Open {server.Url} in a browser. Ctrl+C stops.");

            HeadTracker? tracker = sender is null ? null : HeadTracker.Start(sender, computer.Keyboard, terminal.Error, isVirtual);
            var listener = new Listener(state, recorder, terminal.Error, tracker);
            if (run is not null)
            {
                listener.Take(new LinkEvent.Opened("the virtual board", IsVirtual: true));
                run.Run(line => listener.Take(new LinkEvent.Received(BoardLine.Parse(line))), realTime: true, interruption.Token);
                return;
            }

            foreach (LinkEvent next in link!.Listen(interruption.Token))
            {
                listener.Take(next);
            }
        });
        return command;
    }
}
