using Attitude.Cli.Serial;
using Attitude.Estimation;
using Attitude.Simulator;

namespace Attitude.Tests.Examples;

public class BoatTests
{
    [Theory]
    [InlineData(4800, 5)]
    [InlineData(38400, 10)]
    public void InWavesTheSentencesAreTrueAndFitTheLink(int baud, int perSecond)
    {
        ScriptedMotion waves = Scenarios.Create("waves");
        VirtualBoard board = ProjectPage.BoardOf("Boat", waves, "port=uart", $"uart_baud={baud}");
        List<(string Line, Pose Truth)> sent = [];
        board.RunUntil(20);
        board.Uart.OnLine = line => sent.Add((line, waves.PoseAt(board.Now / 1e6)));

        board.RunUntil(60);

        Assert.Equal(perSecond, sent.Count / 40.0, 0.1);
        Assert.InRange(sent.Sum(each => 10 * (each.Line.Length + 2)) / 40, 0, baud);
        Assert.All(sent, each =>
        {
            var angles = Assert.IsType<BoardLine.Angles>(BoardLine.Parse(each.Line));
            Assert.Equal(each.Truth.Roll, angles.Roll, 2.0);
            Assert.Equal(each.Truth.Pitch, angles.Pitch, 2.0);
        });
    }

    [Theory]
    [InlineData(FaultKind.Unplug)]
    [InlineData(FaultKind.Frozen)]
    public void NoSentenceComesWhileSettlingOrWhileTheSensorFails(FaultKind fault)
    {
        VirtualBoard board = ProjectPage.BoardOf("Boat", Scenarios.Create("waves"));
        board.Faults = [new InjectedFault(fault, 20, 3)];
        List<(double Seconds, EstimateFlags Flags)> sentences = [];
        board.OnLine = line =>
        {
            if (!line.StartsWith('#'))
            {
                sentences.Add((board.Now / 1e6, board.Loop.Flags));
            }
        };

        board.RunUntil(50);

        Assert.DoesNotContain(sentences, each => each.Flags.HasFlag(EstimateFlags.Settling) || each.Seconds is < 0.3 or (> 20.05 and < 23.3));
        Assert.Contains(sentences, each => each.Seconds < 20);
        Assert.Contains(sentences, each => each.Seconds > 49);
    }

    [Fact]
    public void TheMonitorRecordsTheSentencesAsTheyAre()
    {
        using var folder = new TempFolder();
        string[] board = ["--scenario", "still", "--format", "nmea", "--seconds", "1.5"];

        Tool monitor = Tool.Run(["monitor", "--virtual", "--http-port", "0", "--record", folder.PathOf("boat.txt"), .. board]);

        monitor.AssertExit(0);
        Assert.Matches("Recorded [1-9][0-9]* lines of angles.*damaged lines: 0", monitor.Error);
        Assert.Equal(Tool.Run(["run", "--fast", .. board]).Lines, File.ReadAllLines(folder.PathOf("boat.txt")));
    }
}
