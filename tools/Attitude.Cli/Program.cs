using System.CommandLine;
using Attitude.Cli.Commands;

namespace Attitude.Cli;

internal static class Program
{
    public static int Run(IReadOnlyList<string> args, Terminal terminal, Computer? computer = null)
    {
        computer ??= Computer.Real();
        var root = new RootCommand("Roll and pitch from an MPU6050: run the firmware on a virtual board, and work with real boards and logs.")
        {
            RunCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            MonitorCommand.Create(terminal, computer),
            FlashCommand.Create(terminal, computer),
            CheckCommand.Create(terminal, computer),
            SettingsCommand.Create(terminal, computer),
            CalibrateCommand.Create(terminal, computer),
            TuneCommand.Create(terminal),
            TrackCommand.Create(terminal),
        };
        return CommandRunner.Run(root, args, terminal);
    }

    private static int Main(string[] args) => Run(args, Terminal.Open());
}
