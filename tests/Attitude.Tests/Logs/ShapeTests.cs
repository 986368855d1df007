using System.Numerics;
using Attitude.Analysis;
using Attitude.Analysis.Logs;

namespace Attitude.Tests.Logs;

/// <summary>Generated logs in the shapes of other programs. Shapes/clean holds the same samples in the plain layout.</summary>
public class ShapeTests
{
    private const string WideColumns = "--columns _,_,_,_,_,_,_,_,_,_,_,gx,gy,gz,ax,ay,az,_,_,_,_,_,_,t";

    [Theory]
    [InlineData("drone-euroc.csv", "drone")]
    [InlineData("ros-two-clocks.csv", "ros-two-clocks")]
    [InlineData("slow-counts.csv", "slow-counts", "At 1 Hz")]
    [InlineData("numpy-print.txt --rate 50", "numpy-print")]
    [InlineData("xsens-rate-comment.txt")]
    [InlineData("phone-Accelerometer.csv phone-Gyroscope.csv")]
    [InlineData("phone-Gyroscope.csv phone-Accelerometer.csv")]
    [InlineData("px4-frd.csv --columns t,gx,-gy,-gz,ax,-ay,-az")]
    [InlineData("json-array-oneline.json")]
    [InlineData("json-array-pretty.json")]
    [InlineData("gyroflow.gcsv")]
    [InlineData("physics-toolbox.csv")]
    [InlineData("wit-zh.txt")]
    [InlineData("esp-idf.log")]
    [InlineData("drone-bare.csv", "drone")]
    [InlineData("wide-bno055.txt " + WideColumns, "wide-bno055")]
    [InlineData("wide-quaternion.txt", "wide-quaternion")]
    [InlineData("two-devices.csv", "hand", "Only 'A1' is read, which leaves out 150 rows")]
    [InlineData("ardupilot.log")]
    [InlineData("ros2-echo.yaml")]
    [InlineData("coolterm.txt")]
    [InlineData("xsens-mt.txt")]
    [InlineData("coremotion.csv")]
    [InlineData("counts-less-offset.csv --gyro-unit 14.375", "counts-less-offset")]
    [InlineData("dps-labelled-rad.csv --gyro-unit dps", "dps-labelled-rad")]
    [InlineData("double-gravity-no-rest.csv --accel-unit 2", "double-gravity-no-rest")]
    public void ALogGivesTheResultOfItsCleanTwin(string arguments, string twin = "hand", string? warning = null)
    {
        Tool replay = Replay(arguments);
        double[][] got = Table(replay), expected = Table(Replay($"clean/{twin}.csv"));

        Assert.Equal(expected.Length, got.Length);
        Assert.Equal(expected[^1][0] - expected[0][0], got[^1][0] - got[0][0], 0.002);
        Assert.InRange(got.Zip(expected, (a, b) => TiltScore.Between(a[1], a[2], b[1], b[2])).Max(), 0, 0.5);

        // Advice on the estimator is about the motion, and the twin gets it too.
        Assert.Equal(warning is null ? 0 : 1, replay.Error.Split('\n').Count(line => line.StartsWith("warning: ", StringComparison.Ordinal)));
        Assert.Contains(warning ?? "", replay.Error);
    }

    [Theory]
    [InlineData("angles-no-gyro.txt", "no three of them read like a gyro")]
    [InlineData("wide-bno055.txt", WideColumns)]
    [InlineData("walk-no-gravity-Accelerometer.csv walk-no-gravity-Gyroscope.csv", "no gravity")]
    [InlineData("counts-less-offset.csv", "--gyro-unit 16.4")]
    [InlineData("hex.log --rate 50", "hexadecimal")]
    [InlineData("one-sensor-per-line.txt --rate 50", "paste -d ' ' - - -")]
    [InlineData("phone-Gyroscope.csv", "one sensor alone")]
    [InlineData("phone-Gyroscope.csv px4-frd.csv", "holds both sensors")]
    [InlineData("px4-frd.csv --columns -t,gx,gy,gz,ax,ay,az", "not the time")]
    [InlineData("xsens-rate-comment.txt --time-unit ms", "has no clock")]
    public void ALogIsRefusedWithTheCause(string arguments, string cause)
    {
        Tool replay = Replay(arguments);

        Assert.Equal((2, ""), (replay.ExitCode, replay.Out));
        Assert.Contains(cause, replay.Error);
    }

    [Theory]
    [InlineData("dps-labelled-rad.csv", "warning: .*rad/s.*--gyro-unit dps")]
    [InlineData("double-gravity-no-rest.csv", @"warning: .*it reads 2\.0\d+ g.*--accel-unit 2 ")]
    public void ALogThatFailsIsWarnedOfAndNotTuned(string file, string warning)
    {
        Tool replay = Replay(file);
        Tool tune = Tool.Run("tune", PathOf(file));

        Assert.Equal(0, replay.ExitCode);
        Assert.Matches(warning, replay.Error);
        Assert.Equal((2, ""), (tune.ExitCode, tune.Out));
        Assert.Matches(warning, tune.Error);
    }

    [Fact]
    public void AZAxisThatPointsDownIsNoted() => Assert.Contains("note: The z axis points down", Replay("px4-frd.csv").Error);

    [Fact]
    public void TuneTakesTwoFiles()
    {
        using var folder = new TempFolder();
        string One(string name, Func<Row, Vector3> sensor) => folder.Write(name, MadeLog.Text("t,x,y,z", r => $"{r.T:F2},{sensor(r).X:F5},{sensor(r).Y:F5},{sensor(r).Z:F5}"));

        Tool tune = Tool.Run("tune", One("1.csv", r => r.G), One("2.csv", r => r.A));

        Assert.Equal((0, Tool.Run("tune", folder.Write("both.csv", MadeLog.Clean)).Out), (tune.ExitCode, tune.Out));
    }

    [Theory]
    [InlineData(0.0025, "Averaged")]
    [InlineData(0.04, "Left out")]
    public void TwoFilesAtDifferentRatesKeepTheGyrosRows(double accelPeriod, string counted)
    {
        using var folder = new TempFolder();
        Row[] accel = MadeLog.At(Enumerable.Range(0, (int)(10 / accelPeriod)).Select(i => 1 + (i * accelPeriod)));
        using var notes = new StringWriter();
        string[] paths =
        [
            folder.Write("Gyroscope.csv", MadeLog.Text("seconds_elapsed,z,y,x", r => $"{r.T:F2},{r.G.Z:F3},{r.G.Y:F3},{r.G.X:F3}")),
            folder.Write("TotalAcceleration.csv", MadeLog.Text("seconds_elapsed,z,y,x", r => $"{r.T:F4},{r.A.Z:F4},{r.A.Y:F4},{r.A.X:F4}", accel)),
        ];

        LogSample[] samples = [.. LogReader.Read(paths, new LogOptions(), notes)];

        Assert.InRange(samples.Length, 1000, 1015);
        Assert.All(samples[10..^10], s => Assert.InRange((MadeLog.Rows[(int)Math.Round(s.Time * 100)].A - new Vector3(s.Ax, s.Ay, s.Az)).Length(), 0, 0.02));
        Assert.Contains($"Left out {1200 - samples.Length} rows", notes.ToString());
        Assert.Contains(counted, notes.ToString());
    }

    [Fact]
    public void TrackKeepsTheBytesOfTextInALegacyCodePage()
    {
        using var folder = new TempFolder();
        static IEnumerable<string> Texts(string path) => File.ReadLines(path, System.Text.Encoding.Latin1).Select(line => line.Split(',')[3]);

        Tool.Run("track", PathOf("track-cp1251.csv"), "-o", folder.PathOf("out.csv"));

        Assert.Equal(Texts(PathOf("track-cp1251.csv")), Texts(folder.PathOf("out.csv")));
    }

    private static string PathOf(string name) => Path.Combine(Repo.Root, "tests", "Attitude.Tests", "Logs", "Shapes", name);

    private static Tool Replay(string arguments) => Tool.Run(["replay", .. arguments.Split(' ').Select(word => File.Exists(PathOf(word)) ? PathOf(word) : word)]);

    private static double[][] Table(Tool replay) => [.. replay.Lines.Skip(1).Select(line => line.Split(',').Select(double.Parse).ToArray())];
}
