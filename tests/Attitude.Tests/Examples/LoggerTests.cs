using System.Globalization;
using Attitude.Simulator;

namespace Attitude.Tests.Examples;

/// <summary>From the second UART, through a card that misses the start and loses its power, to <c>replay --smooth</c>.</summary>
public class LoggerTests
{
    private const int Seconds = 15, Baud = 115_200;

    // The logger takes longer to start than the board, so the banner is not on the card.
    private const int MissedAtStart = 9000;

    private static readonly ScriptedMotion Motion = Scenarios.Create("rock");
    private static readonly string Stream = Capture();

    [Fact]
    public void TheStreamFitsTheLinkAndHoldsNoEscapeCharacter()
    {
        Assert.InRange(10 * Stream.Length / Seconds, 0, 0.6 * Baud);
        Assert.DoesNotContain(Stream, character => char.IsControl(character) && character is not ('\r' or '\n'));
        Assert.DoesNotContain("# warning", Stream);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(53)]
    public void APowerCutInTheMiddleOfALineLosesOnlyThatLine(int charactersOfLastLine)
    {
        string card = CutOff(charactersOfLastLine);

        (Tool replay, double[][] rows) = Replay(card);

        Assert.Equal(WholeSamples(card), rows.Length);
        Assert.Contains("Skipped", replay.Error);
        AssertNearTruth(rows, timeShift: 0);
    }

    [Fact]
    public void AfterARestartInTheMiddleOfALineBothPartsAreKept()
    {
        string first = CutOff(30);

        (Tool replay, double[][] rows) = Replay(first + Stream);

        double[][] second = rows[WholeSamples(first)..];
        Assert.Equal(WholeSamples(Stream), second.Length);
        Assert.Contains("1 restart", replay.Error);
        AssertNearTruth(rows[..^second.Length], timeShift: 0);
        AssertNearTruth(second, timeShift: second[0][0]);
    }

    [Fact]
    public void BytesThatASlowCardDropsCostOnlyTheirLines()
    {
        string card = CutOff(30).Remove(40_000, 700);

        (_, double[][] rows) = Replay(card);

        Assert.Equal(WholeSamples(card), rows.Length);
        AssertNearTruth(rows, timeShift: 0);
    }

    private static string Capture()
    {
        var stream = new StringWriter { NewLine = "\r\n" };
        VirtualBoard board = ProjectPage.BoardOf("Logger", Motion);
        board.Uart.OnLine = stream.WriteLine;
        board.RunUntil(Seconds);
        Assert.Equal(0, board.Loop.LostSamples);
        return stream.ToString();
    }

    private static string CutOff(int charactersOfLastLine) => Stream[MissedAtStart..(Stream.LastIndexOf("\nP1", StringComparison.Ordinal) + 1 + charactersOfLastLine)];

    private static int WholeSamples(string card) => card.Split("\r\n").Count(line => line.StartsWith("P1", StringComparison.Ordinal) && line.Length == 54);

    private static (Tool Replay, double[][] Rows) Replay(string card)
    {
        using var folder = new TempFolder();
        Tool replay = Tool.Run("replay", folder.Write("LOG00001.TXT", card), "--estimator", "precise", "--smooth");
        replay.AssertExit(0);
        return (replay, [.. replay.Lines[1..].Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture)))]);
    }

    private static void AssertNearTruth(double[][] rows, double timeShift) => Assert.All(rows, row =>
    {
        Pose truth = Motion.PoseAt(row[0] - timeShift);
        Assert.Equal(truth.Roll, row[1], 1.0);
        Assert.Equal(truth.Pitch, row[2], 1.0);
    });
}
