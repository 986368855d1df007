using System.CommandLine;
using Attitude.Cli.Serial;
using Attitude.Cli.Virtual;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude run</c>: the firmware on the virtual board.</summary>
internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("run", "Run the firmware on a virtual board and print its serial output.");
        var fast = new Option<bool>("--fast") { Description = "Run as fast as possible instead of in real time." };
        command.Add(fast);
        var options = new VirtualOptionSet(command);
        command.SetAction(parsed =>
        {
            bool realTime = !parsed.GetValue(fast);
            using VirtualRun run = options.Read(parsed, terminal.Error);
            using var interruption = new Interruption(terminal);
            run.Run(line => Print(terminal.Out, line, flush: realTime), realTime, interruption.Token);
            if (run.Score.Count > 0)
            {
                terminal.Out.Flush();
                terminal.Error.WriteLine($"score: {run.Score.Rms:F3}° RMS from the reference, over {run.Score.Count} samples");
            }
        });
        return command;
    }

    private static void Print(TextWriter output, string line, bool flush)
    {
        output.WriteLine(line);
        if (flush)
        {
            output.Flush();
        }
    }
}
