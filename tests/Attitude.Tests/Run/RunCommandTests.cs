using System.Globalization;
using System.Text;
using Attitude.Analysis;
using Attitude.Simulator;

namespace Attitude.Tests.Run;

public class RunCommandTests
{
    public static TheoryData<string> Names => [.. Scenarios.Names()];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryScenarioStreamsPlotterLines(string scenario)
    {
        string[] lines = [.. Tool.Run("run", "--fast", "--seconds", "3", "--scenario", scenario).Lines.Where(line => line[0] != '#')];
        Assert.InRange(lines.Length, 297, 303);
        Assert.All(lines, line => Assert.Matches(@"^roll:-?\d+\.\d\d,pitch:-?\d+\.\d\d$", line));
    }

    [Fact]
    public void StillIsWithinHalfADegreeAfterThreeSeconds()
    {
        Tool run = Tool.Run("run", "--scenario", "still", "--format", "csv", "--seconds", "20", "--fast");
        Assert.Equal("t_s,roll_deg,pitch_deg,flags,temp_c", run.Lines.First(line => line[0] != '#'));
        Assert.All(Numbers(run.Lines).Where(v => v[0] >= 3), v => Assert.InRange(TiltScore.Between(v[1], v[2], 20, -10), 0, 0.5));
    }

    [SkippableFact]
    public void ARealSensorAgainstAnEncoderScoresAtMost3Point2Degrees()
    {
        string path = Repo.Recording("field/encoder-roll.csv");
        double[][] reference = Numbers(File.ReadLines(path));
        double[] times = [.. reference.Select(v => v[0] - reference[0][0])];
        double[][] rows = Numbers(Tool.Run("run", "--recording", path, "--format", "csv", "--fast").Lines);
        Assert.Equal(times[^1], rows[^1][0], 0.05);
        double meanSquare = rows.Where(v => v[0] >= 10 && v[0] < times[^1]).Average(v =>
        {
            int next = Array.BinarySearch(times, v[0] + 1e-7) is < 0 and int index ? ~index : 1;
            double[] nearest = reference[times[next] - v[0] < v[0] - times[next - 1] ? next : next - 1];
            return Math.Pow(TiltScore.Between(v[1], v[2], nearest[7], nearest[8]), 2);
        });
        Assert.InRange(Math.Sqrt(meanSquare), 0, 3.2);
    }

    [Fact]
    public void ItsOwnRecordingPlaysBackRowForRow()
    {
        using var folder = new TempFolder();
        Tool recorded = Tool.Run("run", "--format", "record", "--seconds", "3", "--fast");
        double[][] played = Numbers(Tool.Run("run", "--recording", folder.Write("log.csv", recorded.Out), "--format", "csv", "--fast").Lines);
        double[][] original = Numbers(recorded.Lines.Select(line => line.Split(",*")[0]));
        Assert.InRange(played.Length - original.Length, -1, 1);
        Assert.All(original.Zip(played), pair => Assert.Equal(pair.First[9], pair.Second[1], 0.5));
    }

    [Theory]
    [InlineData("format=record")]
    [InlineData("format=record estimator=precise port=uart")]
    [InlineData("format=packed estimator=precise port=uart uart_baud=9600")]
    [InlineData("format=csv estimator=precise port=uart fields=yaw,quaternion,linear,rates,uncertainty")]
    public void WithoutASlowdownEverySampleGetsItsLineDespiteTheWarning(string settings)
    {
        using var folder = new TempFolder();
        Tool run = Tool.Run("run", "--settings", folder.Write("s.txt", settings.Replace(' ', '\n')), "--chip", "0x70", "--seconds", "13", "--fast");

        // The sensor's clock is 0.3% slow, and the last few lines may still be waiting for the wire.
        Assert.InRange(run.Lines.Count(line => line[0] == 'P' || char.IsDigit(line[0])), 1286, 1297);
        Assert.Contains("# warning: ", run.Out);
        Assert.Matches(@" lost=0 .* gyro_noise_mdps=\d+$", run.Lines.Last(line => line.StartsWith("# status", StringComparison.Ordinal)));
    }

    [Fact]
    public void SettingsAreReadFromTheFlashAndOptionsOverrideThem()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathOf("s.txt"), "estimator=precise\r\nformat=record\r\naddress=0x69\r\nlow_pass=7\r\nport=uart", Encoding.Unicode);
        Tool run = Tool.Run("run", "--settings", folder.PathOf("s.txt"), "--format", "CSV", "--chip", "0x98", "--seconds", "0.1", "--fast");
        Assert.EndsWith("estimator=precise format=csv port=uart", run.Lines[0]);
        Assert.StartsWith("# warning: attitude.txt line 4: ", run.Lines[1]);
        Assert.EndsWith("ID 0x98 at address 0x69", run.Lines[4]);
        Assert.InRange(run.Lines.Length, 14, 15);
    }

    [Theory]
    [InlineData("--no-fifo", "no usable FIFO")]
    [InlineData("--slowdown 3.5", "fault slow")]
    [InlineData("--format nmea --scenario still", "$IIXDR,A,10.0,D,PTCH,A,20.0,D,ROLL*")]
    [InlineData("--format nmea --fields rates", "# warning: format=nmea holds only roll and pitch")]
    [InlineData("--estimator precise --fields Yaw,rates --format csv", "temp_c,yaw_deg,wx_dps")]
    public void TheBoardsOptionsTakeEffect(string options, string printed) => Assert.Contains(printed, Tool.Run(["run", "--fast", "--seconds", "3", .. options.Split(' ')]).Out);

    [Theory]
    [InlineData("--slowdown -1", "--slowdown")]
    [InlineData("--fields heading", "yaw, quaternion")]
    [InlineData("--fields quaternion", "--estimator precise")]
    [InlineData("--fields rates --format packed", "give it to replay")]
    public void OptionsThatCannotBeHonouredAreRefused(string options, string cause) => Tool.Run(["run", "--fast", "--seconds", "1", .. options.Split(' ')]).AssertRefused(cause);

    [Fact]
    public void CommandsTheButtonAndFaultsAreScheduled()
    {
        string output = Tool.Run("run", "--scenario", "still", "--fast", "--seconds", "9", "--send", "get sda@1", "--press", "2+2", "--fault", "brownout@8").Out;
        Assert.Matches(@"(?s)# sda=21.*# level set: trim_roll=(19\.9|20).*saved.*# fault brownout", output);
    }

    [Theory]
    [InlineData("--scenario dance", "The scenarios are rock, still")]
    [InlineData("--estimator best", "one of classic, precise")]
    [InlineData("--format xml", "one of plotter, csv, record")]
    [InlineData("--fault fire@1", "The kinds are nack, timeout")]
    [InlineData("--fault 3@1", "The kinds are")]
    [InlineData("--fault nack", "KIND@START")]
    [InlineData("--fault nack@-1", "KIND@START")]
    [InlineData("--fault nack@1+NaN", "KIND@START")]
    [InlineData("--chip 0x170", "hexadecimal byte")]
    [InlineData("--seconds NaN", "--seconds must be")]
    [InlineData("--rate 50", "with --recording")]
    [InlineData("--seconds 0", "--seconds must be")]
    [InlineData("--settings nowhere.txt", "does not exist")]
    [InlineData("--recording nowhere.csv", "nowhere.csv")]
    [InlineData("--recording a.csv --scenario still", "not both")]
    [InlineData("--bogus", "--bogus")]
    public void BadInputIsNamed(string arguments, string message)
    {
        Tool run = Tool.Run(["run", "--fast", .. arguments.Split(' ')]);
        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains(message, run.Error);
    }

    private static double[][] Numbers(IEnumerable<string> lines) =>
        [.. lines.Where(line => char.IsDigit(line[0])).Select(line => line.Split(',').Select(f => double.Parse(f, CultureInfo.InvariantCulture)).ToArray())];
}
