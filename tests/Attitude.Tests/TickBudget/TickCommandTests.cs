using System.CommandLine;
using Attitude.Benchmarks.Tick;
using Attitude.Cli;
using Attitude.NanoRunner;

namespace Attitude.Tests.TickBudget;

public class TickCommandTests
{
    [Fact]
    public void JsonHoldsThreeFiguresForEachEstimatorAndNothingElse()
    {
        const string Figures = """\{"meanInstructions":[\d.]+,"worstInstructions":\d+,"allocations":0\}""";
        (int exit, string output, _) = Run("--json");

        Assert.Equal(0, exit);
        Assert.Matches($$"""^\{"classic":{{Figures}},"precise":{{Figures}}\}\s*$""", output);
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
