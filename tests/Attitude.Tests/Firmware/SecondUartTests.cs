using System.Text;
using Attitude.Health;
using Attitude.Settings;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>The stream on a wire that has a speed.</summary>
public class SecondUartTests
{
    [Theory]
    [InlineData(4800, 100, 5)]
    [InlineData(4800, 2, 2)]
    [InlineData(9600, 100, 10)]
    [InlineData(921600, 100, 10)]
    public void AChartPlotterGetsOnlySentencesAtARateThatFits(int baud, int outputRate, int perSecond)
    {
        (VirtualBoard board, List<string> wire) = Start($"format=nmea uart_baud={baud} output_rate={outputRate} status_seconds=1");
        board.Uart.Send("$GPGLL,5300.97914,N,00259.98174,E,125926,A*28");
        board.RunUntil(5);
        int before = wire.Count;
        board.RunUntil(15);

        Assert.All(wire, line => Assert.StartsWith("$IIXDR,", line));
        Assert.Equal(10 * perSecond, wire.Count - before, 1.0);
        Assert.Equal(0, board.Uart.Waits);
    }

    [Fact]
    public void AnswersAt4800BaudNeitherStopTheLoopNorCostASentence()
    {
        (VirtualBoard board, List<string> wire) = Start("format=nmea uart_baud=4800 status_seconds=1");
        board.Faults = [new InjectedFault(FaultKind.Nack, 8, 0.02)];
        board.RunUntil(5);
        wire.Clear();
        board.Uart.Send("get\nhelp\nstatus\nlevel\nsave");
        board.RunUntil(25);

        Assert.Equal(0, board.Uart.Waits);
        Assert.Equal(0, board.Loop.LostSamples);
        Assert.Equal(FirmwareSettings.Keys(), wire.Where(line => line.Split(' ').Length == 2 && line.Contains('=')).Select(line => line[2..].Split('=')[0]));
        Assert.Contains("# saved", wire);
        Assert.Contains(wire, line => line.StartsWith("# fault nack", StringComparison.Ordinal));

        // The estimator that level makes prints nothing while it settles.
        Assert.InRange(wire.Count(line => line[0] == '$'), 92, 100);
    }

    [Fact]
    public void PackedFitsASerialLoggerAt115200Baud()
    {
        (VirtualBoard board, List<string> wire) = Start("format=packed uart_baud=115200");
        board.RunUntil(60);

        Assert.Equal((0, 0L), (board.Uart.Waits, board.Loop.LostSamples));
        Assert.Equal(board.Loop.Sequence + 1, wire.Count(line => line[0] == 'P'), 2.0);
        Assert.InRange(board.Loop.Overruns, 0, 12);
        Assert.DoesNotContain(wire, line => line.StartsWith("# warning", StringComparison.Ordinal));
    }

    [Fact]
    public void AWireThatIsTooSlowStillTakesTheCommandThatMendsIt()
    {
        (VirtualBoard board, List<string> wire) = Start("format=csv uart_baud=9600");
        board.RunUntil(5);
        board.Uart.Send("set output_rate=10");
        board.RunUntil(10);
        int waits = board.Uart.Waits;
        board.RunUntil(15);

        Assert.Contains("# output_rate=10", wire);
        Assert.InRange(board.Loop.CountOf(Fault.Slow), 1, 1000);
        Assert.Equal((waits, 0L), (board.Uart.Waits, board.Loop.LostSamples));
    }

    private static (VirtualBoard Board, List<string> Wire) Start(string settings)
    {
        List<string> wire = [];
        var board = new VirtualBoard(Scenarios.Still(4, -3));
        board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes($"port=uart {settings}".Replace(' ', '\n')));
        board.Uart.OnLine = wire.Add;
        return (board, wire);
    }
}
