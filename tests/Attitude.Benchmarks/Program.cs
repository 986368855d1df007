using System.CommandLine;
using Attitude.Cli;

namespace Attitude.Benchmarks;

internal static class Program
{
    private static int Main(string[] args)
    {
        var terminal = Terminal.Open();
        var root = new RootCommand("Attitude's benchmarks.");
        CommandRunner.AddAll(root, typeof(Program).Assembly, terminal);
        return CommandRunner.Run(root, args, terminal);
    }
}
