using System.Text;
using Attitude.Cli.Monitor;
using Attitude.Cli.Serial;
using Attitude.Estimation;
using Attitude.Telemetry;

namespace Attitude.Tests.Monitor;

public class LineTests
{
    // As Signal K's converter wrote it.
    private const string Xdr = "$IIXDR,A,-0.3,D,PTCH,A,-3.4,D,ROLL*58";

    [Theory]
    [InlineData("roll:12.34,pitch:-5.67", OutputFormat.Plotter, null)]
    [InlineData("12.340,12.34,-5.67,33,25.31", OutputFormat.Csv, EstimateFlags.Settling | EstimateFlags.Accelerating)]
    public void AnglesNeedNoHeader(string line, OutputFormat format, EstimateFlags? flags)
    {
        var angles = Assert.IsType<BoardLine.Angles>(BoardLine.Parse(line));
        Assert.Equal((format, 12.34f, -5.67f, flags), (angles.Format, angles.Roll, angles.Pitch, angles.Flags));
    }

    [Fact]
    public void AnXdrSentenceHasItsPitchTurnedBack()
    {
        var angles = Assert.IsType<BoardLine.Angles>(BoardLine.Parse(Xdr));
        Assert.Equal((OutputFormat.Nmea, -3.4f, 0.3f, null), (angles.Format, angles.Roll, angles.Pitch, angles.Flags));
    }

    [Fact]
    public void AnXdrSentenceWithACharacterLostOrChangedIsDamaged()
    {
        for (int at = 0; at < Xdr.Length; at++)
        {
            Assert.IsType<BoardLine.Damaged>(BoardLine.Parse(Xdr.Remove(at, 1)));
            Assert.IsType<BoardLine.Damaged>(BoardLine.Parse(Xdr.Remove(at, 1).Insert(at, "7")));
        }
    }

    [Theory]
    [InlineData("ets Jul 29 2019 12:21:46")]
    [InlineData("rst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)")]
    [InlineData("    ++++ Exception System.Exception - 0x00000000 (1) ++++")]
    [InlineData("#\uFFFD# x")]
    public void ForeignLinesAreNoise(string line) => Assert.IsType<BoardLine.Noise>(BoardLine.Parse(line));

    [Theory]
    [InlineData("roll:12.34,pitch:-5.6")]
    [InlineData("roll:912.34,pitch:-5.67")]
    [InlineData("roll:12.34,pitch:NaN")]
    [InlineData("roll:12.3roll:12.34,pitch:-5.67")]
    [InlineData("12.340,12.34,-5.67,0")]
    [InlineData("roll:12.34,pitch:-5.67,lx:0.0012,ly:0.0034")]
    [InlineData("roll:12.34,pitch:-5.67,lx:0.0012,ly:0.0034,lz:0.00")]
    [InlineData("roll:12.34,pitch:-5.67,yaw:1.00,yaw:1.00")]
    [InlineData(".67,yaw:1.00")]
    public void BrokenRowsAreDamaged(string line) => Assert.IsType<BoardLine.Damaged>(BoardLine.Parse(line));

    [Fact]
    public void NoPieceOfARecordRowPassesForAngles()
    {
        string row = Rows.Of(1234);
        Assert.Equal(1234, Assert.IsType<BoardLine.Angles>(BoardLine.Parse(row)).Sample.Value.Sequence);
        for (int cut = 1; cut < row.Length; cut++)
        {
            Assert.IsNotType<BoardLine.Angles>(BoardLine.Parse(row[..cut]));
            Assert.IsNotType<BoardLine.Angles>(BoardLine.Parse(row[cut..]));
            Assert.IsNotType<BoardLine.Angles>(BoardLine.Parse(row.Remove(cut, 1)));
        }
    }

    [Fact]
    public void TheBannerIsFoundAfterEndlessNoiseWithNoLineEnd()
    {
        var splitter = new LineSplitter();
        Assert.Empty(splitter.Add([.. Enumerable.Repeat((byte)0xFE, 100_000), .. "NFPKTV1\0ab# Attitude 1.0"u8]));

        string line = Assert.Single(splitter.Add(".0\r\n"u8));

        Assert.InRange(line.Length, 1, 1024);
        Assert.Equal(new BoardLine.Message("# Attitude 1.0.0"), BoardLine.Parse(line));
    }

    [Fact]
    public void ControlCharactersNeverReachTheTerminal() =>
        Assert.Equal(["# 25°\uFFFD[2J"], new LineSplitter().Add(Encoding.UTF8.GetBytes("# 25°\u001b[2J\n")));

    [Fact]
    public void RandomBytesGiveNoAngles()
    {
        byte[] bytes = new byte[300_000];
        new Random(1).NextBytes(bytes);
        Assert.All(new LineSplitter().Add(bytes), line => Assert.IsNotType<BoardLine.Angles>(BoardLine.Parse(line)));
    }

    [Theory]
    [InlineData(new[] { 7, 8, 9 }, 0, 0, 0)]
    [InlineData(new[] { 7, 9, 10, 14 }, 2, 4, 0)]
    [InlineData(new[] { 999_999_999, 0, 1 }, 0, 0, 0)]
    [InlineData(new[] { 999_999_998, 1 }, 1, 2, 0)]
    [InlineData(new[] { 500, 501, 3, 4 }, 0, 0, 1)]
    public void SequenceNumbersTellGapsFromWrapsAndRestarts(int[] sequence, long gaps, long missing, long restarts)
    {
        StreamCounts counts = sequence.Aggregate(new StreamCounts(), (sum, next) => sum.After(BoardLine.Parse(Rows.Of(next))));
        Assert.Equal((gaps, missing, restarts), (counts.Gaps, counts.Missing, counts.Restarts));
    }
}
