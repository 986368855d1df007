using System.CommandLine;
using System.Text.Json;
using Attitude.Benchmarks.Tick;
using Attitude.Benchmarks.Tick.Counting;
using Attitude.Cli;
using Attitude.NanoRunner;
using Attitude.Simulator;

namespace Attitude.Tests.TickBudget;

public class TickCommandTests
{
    [Fact]
    public void JsonHoldsEachProgramsFiguresAndAllAreWithinBudget()
    {
        (int exit, string output, _) = Run("--json");
        var figures = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double>>>(output);

        Assert.Equal(0, exit);
        Assert.Equal(["classic", "precise", "packed"], figures.Keys);
        foreach (var (name, ms, instructions) in new[] { ("classic", 6.0, 1350), ("precise", 7.0, 2500), ("packed", 6.5, int.MaxValue) })
        {
            Assert.Equal(["meanInstructions", "worstInstructions", "allocations", "meanMs", "worstMs", "meanTransfers"], figures[name].Keys);
            Assert.InRange(figures[name]["meanInstructions"], 500, instructions);
            Assert.Equal(0, figures[name]["allocations"]);
            Assert.InRange(figures[name]["meanMs"], 3, ms);
            Assert.InRange(figures[name]["worstMs"], ms, 10);
            Assert.InRange(figures[name]["meanTransfers"], 1, 1.3);
        }
    }

    [Theory]
    [InlineData("estimator=classic")]
    [InlineData("estimator=precise")]
    [InlineData("format=csv")]
    [InlineData("format=packed port=uart")]
    [InlineData("format=record", 2)]
    [InlineData("estimator=precise fields=quaternion,linear,rates,uncertainty")]
    public void TheVirtualBoardChargesWhatIsCounted(string settings, double cacheOverflowMs = 0)
    {
        double counted = TickCounter.CountUnhurried(TickCounter.InMotion, settings.Split(' ')).MeanMs;
        var board = new VirtualBoard(Scenarios.Create(TickCounter.InMotion)) { Overrides = settings.Split(' ') };
        board.RunUntil(0);

        Assert.Equal(counted + cacheOverflowMs, board.Loop.Cost.MeanMicros(linesPerSecond: 100) / 1000.0, 0.04 * counted);
    }

    [Theory]
    [InlineData("--json --nanoclr", "only one of")]
    [InlineData("--nanoclr --scenario spin", "no --scenario")]
    [InlineData("--methods fast", "'fast'")]
    public void RefusesBadOptions(string args, string cause)
    {
        (int exit, string output, string error) = Run(args);

        Assert.Equal((2, ""), (exit, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void HalfATableFromNanoClrIsAnError()
    {
        const string Table = "Ready.\r\n| a | b |\r\n| --- | --: |\r\n| classic | 10848 |\r\n";

        Assert.Equal([["a", "b"], ["classic", "10,848"]], NanoClrTables.Rows(Table + "Benchmark finished\r\n"));
        Assert.Contains("Exception", Assert.Throws<BoardException>(() => NanoClrTables.Rows(Table + "Exception\r\nDone.")).Message);
    }

    private static (int Exit, string Output, string Error) Run(string args)
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(output, error);
        int exit = CommandRunner.Run(new RootCommand { TickCommand.Create(terminal) }, ["tick", .. args.Split(' ')], terminal);
        return (exit, output.ToString(), error.ToString());
    }
}
