using System.CommandLine;
using Attitude.Benchmarks.Accuracy;
using Attitude.Benchmarks.Figures;
using Attitude.Benchmarks.Fit;
using Attitude.Benchmarks.Replay;
using Attitude.Benchmarks.Tick;
using Attitude.Cli;

namespace Attitude.Benchmarks;

internal static class Program
{
    private static int Main(string[] args)
    {
        var terminal = Terminal.Open();
        var root = new RootCommand("Attitude's benchmarks.")
        {
            AccuracyCommand.Create(terminal),
            FitCommand.Create(terminal),
            FiguresCommand.Create(terminal),
            TickCommand.Create(terminal),
            ReplayBenchmark.Create(terminal),
            MeasuredJob.Create(terminal),
        };
        return CommandRunner.Run(root, args, terminal);
    }
}
