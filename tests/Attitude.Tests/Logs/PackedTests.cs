using Attitude.Analysis.Logs;
using Attitude.Cli.Serial;
using Attitude.Simulator;

namespace Attitude.Tests.Logs;

public class PackedTests
{
    [Theory]
    [InlineData("spin", "accel_range=2 gyro_range=250 mounting=-y+x trim_roll=3 accel_offset_z=0.1", 0)]
    [InlineData("flick", "estimator=precise", 0.9)]
    [InlineData("rock", "", 500 * 86400.0)]
    public void ItExpandsToTheVeryLinesOfTheRecordFormat(string scenario, string settings, double stall)
    {
        string[] record = Lines("record", scenario, settings, stall), packed = Lines("packed", scenario, settings, stall);
        Assert.InRange(record.Length, 1900, 2100);
        Assert.Equal(record, packed.Select(line => BoardLine.Parse(line).Text));
    }

    [Fact]
    public void EveryChangedOrMissingCharacterIsNoticed()
    {
        string line = Lines("packed", "rock", "", 0)[300];
        for (int at = 0; at < line.Length; at++)
        {
            Assert.False(RecordLine.TryParse(line.Remove(at, 1), out _));
            Assert.Equal([line[at]], Enumerable.Range(' ', 95).Select(c => (char)c).Where(c => RecordLine.TryParse(line[..at] + c + line[(at + 1)..], out _)));
        }

        Assert.IsType<BoardLine.Damaged>(BoardLine.Parse(line[..30]));
    }

    [Fact]
    public void ReplayReadsItAsItReadsRecord()
    {
        using var folder = new TempFolder();
        string Replay(string format) => Tool.Run("replay", folder.Write(format, Tool.Run("run", "--format", format, "--slowdown", "0", "--seconds", "5", "--fast").Out)).Out;
        Assert.InRange(Replay("packed").Count('\n'), 495, 501);
        Assert.Equal(Replay("record"), Replay("packed"));
    }

    private static string[] Lines(string format, string scenario, string settings, double stall)
    {
        List<string> lines = [];
        var board = new VirtualBoard(Scenarios.Create(scenario))
        {
            Overrides = [$"format={format}", .. settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)],
            Faults = [new InjectedFault(FaultKind.Stall, 10, stall)],
            Slowdown = 0,
            OnLine = lines.Add,
        };
        board.RunUntil(20 + stall);
        return [.. lines.Where(line => line[0] is not ('#' or 's'))];
    }
}
