using System.CommandLine;
using System.Globalization;
using System.Xml.Linq;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Benchmarks.Accuracy;
using Attitude.Benchmarks.Fit;
using Attitude.Cli;
using PureHDF;

namespace Attitude.Tests.Smoothing;

public sealed class AccuracyCommandTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly string _folder;

    // A level board whose reference is 3° and 5° off, after 20° for the first second.
    public AccuracyCommandTests()
    {
        _folder = Directory.CreateDirectory(_temp.PathOf("bench")).FullName;
        _temp.Write("bench/a.csv", Level(_ => "3,0"));
        _temp.Write("bench/b.csv", Level(_ => "0,5"));
        _temp.Write("late.csv", Level(row => row < 100 ? "20,0" : "3,0"));
    }

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void PrintsEachFileAndTheMean()
    {
        Tool run = Run(_folder);

        Assert.Equal(["bench", "classic", "classic --smooth", "precise", "precise --smooth"], Cells(run, 0));
        Assert.Equal(["a", "3.000", "3.000", "3.000", "3.000"], Cells(run, 2));
        Assert.Equal(["**mean**", "**4.000**", "**4.000**", "**4.000**", "**4.000**"], Cells(run, 4));
    }

    [Fact]
    public void ScoresFromAGivenTime() => Assert.Equal("3.000", Cells(Run(_temp.PathOf("late.csv"), "--from", "1.5"), 2)[1]);

    [Theory]
    [InlineData("set,recording,vqf,rare\nbench,a,1.5,7\nbench,b,2.5,\nbench,mean,9,9\nother,a,9,9\n")]
    [InlineData("\uFEFFScores\r\n\r\n\"Recording\";Set;VQF;rare\r\na;bench;1,5;7\r\nb;bench;2,5;\r\n;;;\r\n")]
    public void AddsThePeersThatLieBesideTheFolder(string peers)
    {
        _temp.Write("peers.csv", peers);
        Tool run = Run(_folder);

        Assert.Equal(["vqf", "rare"], Cells(run, 0)[5..]);
        Assert.Equal(["1.500", "7.000"], Cells(run, 2)[5..]);
        Assert.Equal(["**2.000**", ""], Cells(run, 4)[5..]);
    }

    [Fact]
    public void NamesARecordingThatThePeersLack() =>
        Assert.Contains("has no scores for b.", Run(_folder, "--peers", _temp.Write("p.csv", "set,recording,vqf\nbench,a,1\nother,b,2\n")).Error);

    // The reference turns away by 200°/s, and changes its sign as it likes.
    [Fact]
    public void ScoresHeadingFromItsFirstRowAndPastHalfATurn()
    {
        string folder = Directory.CreateDirectory(_temp.PathOf("truth")).FullName;
        _temp.Write("truth/peers.csv", "set,recording,vqf\nbench,a,400\n");
        _temp.Write("truth/a.csv", "t_s,qw,qx,qy,qz\n" + string.Concat(Enumerable.Range(1, 5).Select(i =>
        {
            var (sin, cos) = Math.SinCos(double.DegreesToRadians((50 * i) + (180 * (i % 2))));
            return string.Create(CultureInfo.InvariantCulture, $"{i / 2.0},{cos},0,0,{sin}\n");
        })));
        Tool run = Run(_folder, "--orientation", folder);

        Assert.Equal(["bench, heading drift", "precise", "precise --smooth", "vqf"], Cells(run, Find(run, "heading drift")));
        Assert.Equal(["a", "244.949", "244.949", "400.000"], Cells(run, Find(run, "heading drift") + 2));
    }

    [Theory]
    [InlineData("t_s,qw,qx,qy\n1,1,0,0\n", "needs a header with the columns t_s, qw, qx, qy, qz")]
    [InlineData("t_s,qw,qx,qy,qz\n", "no rows")]
    [InlineData("t_s,qw,qx,qy,qz\n1,1,0,soon,0\n", "no unit quaternion")]
    [InlineData("t_s,qw,qx,qy,qz\n99,1,0,0,0\n", "no sample")]
    [InlineData("t_s,qw,qx,qy,qz\nsoon,1,0,0,0\n", "no sample")]
    public void NamesWhatIsWrongWithAnOrientation(string text, string message) =>
        AssertRefused(message, _folder, "--orientation", Path.GetDirectoryName(_temp.Write("a.csv", text)));

    [Fact]
    public void ChecksMotionsAgainstTheirTargets()
    {
        string folder = Directory.CreateDirectory(_temp.PathOf("seed2")).FullName;
        _temp.Write("seed2/peers.csv", "set,recording,vqf\nmotions,right,0.1\nmotions,wrong,2\nmotions,uncalibrated,100\n");
        _temp.Write("seed2/right.csv", Level(row => row < 500 ? "50,0" : "0.2,0", rows: 1300));
        _temp.Write("seed2/wrong.csv", Level(row => row < 1100 ? "0,0" : "16,0", rows: 1300));
        _temp.Write("seed2/uncalibrated.csv", Level(_ => "12.5,0", rows: 1300));
        Tool run = Run("--motions", folder);

        // The ratios to VQF are 2, 4 and 1/8, and only the second is of an error that matters.
        Assert.Equal(
            ["1.00 no", "1 yes", "0 yes", "2 yes", "0.0% yes", "25.0% no"],
            Enumerable.Range(Find(run, "Target") + 2, 6).Select(line => $"{Cells(run, line)[1]} {Cells(run, line)[3]}"));
    }

    [Fact]
    public void ChecksRealSourcesTogetherAgainstTheirTargets()
    {
        string folder = Directory.CreateDirectory(_temp.PathOf("real")).FullName;
        Array.ForEach(["boat", "car", "licences"], source => Directory.CreateDirectory(Path.Combine(folder, source)));
        _temp.Write("real/peers.csv", "set,recording,vqf\nboat,a,8\ncar,a,3\n");
        _temp.Write("real/boat/a.csv", Level(_ => "0.5,0", rows: 1000));
        _temp.Write("real/car/a.csv", Level(_ => "12,0", rows: 1000));
        Tool run = Run("--real", folder);

        Assert.Equal(["all", "2", "6.25", "5.50", "0.50", "1", "5", "50.0%"], Cells(run, Find(run, "| all")));
        Assert.Equal(["no", "no", "yes", "no", ""], Enumerable.Range(Find(run, "Target") + 2, 5).Select(line => Cells(run, line)[3]));
        AssertRefused("no folder of logs", "--real", _folder);
    }

    // The board holds still while its reference turns by 1°/s, of which the last 10 s count.
    [Fact]
    public void ChecksReportsAndTheHeadTrackersYaw()
    {
        string folder = Directory.CreateDirectory(_temp.PathOf("seed3")).FullName;
        _temp.Write("seed3/peers.csv", "set,recording,vqf\nreports,leg,2\n");
        _temp.Write("seed3/leg.csv", Level(_ => "3,0", rows: 1000));
        _temp.Write("seed3/head_tracker.csv", Level(row => $"0,0,{row / 100}", rows: 3001).Replace("ref_pitch_deg", "ref_pitch_deg,ref_yaw_deg"));
        Tool run = Run("--reports", folder);

        Assert.Equal(["1", "10.0"], Enumerable.Range(Find(run, "Target") + 2, 2).Select(line => Cells(run, line)[1]));
    }

    [Fact]
    public void ScoresOnlyPreciseWithOtherNumbers()
    {
        string numbers = _temp.Write("numbers.cs", Table.Source(Table.FirstGuess(), []));
        Assert.Equal(["bench", "precise"], Cells(Run(_folder, "--numbers", numbers), 0));
        AssertRefused("holds no table", _folder, "--numbers", _temp.PathOf("late.csv"));
        AssertRefused("absent", _folder, "--numbers", _temp.PathOf("absent"));
    }

    [Fact]
    public void DrawsEveryMethod()
    {
        Run(_folder, "--peers", _temp.Write("p.csv", "set,recording,<b>\nbench,a,1\nbench,b,2\n"), "--plot", _temp.PathOf("plot.svg"));

        string[] texts = [.. XDocument.Load(_temp.PathOf("plot.svg")).Descendants().Where(e => e.Name.LocalName == "text").Select(e => e.Value)];
        Assert.Superset(new HashSet<string> { "Attitude precise --smooth", "4.00", "<b>", "1.50", "bench" }, texts.ToHashSet());
    }

    [Fact]
    public void LeavesOutALogWithoutAReferenceAndSaysSo()
    {
        _temp.Write("bench/c.csv", Level(_ => ","));
        Tool run = Run(_folder);

        Assert.Contains("c.csv is left out", run.Error);
        Assert.Equal("**4.000**", Cells(run, 4)[1]);
        AssertRefused("nothing to score", _temp.PathOf("bench/c.csv"));
    }

    [Theory]
    [InlineData("bench/c.hdf5", "version 1", "c.hdf5 cannot be read as HDF5")]
    [InlineData("bench/c.csv", "", "c.csv")]
    [InlineData("peers.csv", "a,b\n1,2\n", "needs a header")]
    [InlineData("peers.csv", "set,recording,vqf\nbench,a,soon\n", "'soon' under vqf")]
    [InlineData("peers.csv", "set,recording,vqf\nbench,a\n", "3 columns")]
    [InlineData("peers.csv", "set,recording,vqf\nbench,a,1\nbench,a,2\n", "twice")]
    public void NamesWhatIsWrongWithAFile(string name, string text, string message)
    {
        _temp.Write(name, text);
        AssertRefused(message, _folder);
    }

    [Fact]
    public void RefusesBadArguments()
    {
        AssertRefused("Name a folder");
        AssertRefused("no folder or file", _folder, "--orientation", _temp.PathOf("absent"));
        AssertRefused("no folder or file", _temp.PathOf("absent"));
        AssertRefused("holds no .csv", Directory.CreateDirectory(_temp.PathOf("empty")).FullName);
        AssertRefused("--from", _folder, "--from", "-1");
        AssertRefused("would be overwritten", _folder, "--plot", _temp.PathOf("bench/a.csv"));
    }

    [Fact]
    public void NamesWhatAnHdf5FileLacks()
    {
        var file = new H5File { ["movement"] = new byte[5], ["imu_acc"] = new double[5, 3] };
        file.Attributes["sampling_rate"] = 285.7;
        file.Write(_temp.PathOf("trial.hdf5"));
        AssertRefused("no dataset imu_gyr", _temp.PathOf("trial.hdf5"));
    }

    [SkippableFact]
    public void AnOriginalTrialGivesTheSamplesOfItsCsv()
    {
        List<LogSample> original = BroadFile.Read(Repo.Recording("12_undisturbed_slow_translation_C.hdf5")).Samples;
        List<LogSample> csv = [.. LogReader.Read(Repo.Recording("broad/12_undisturbed_slow_translation_C.csv"), new(), TextWriter.Null)];

        // The CSV has four decimals of g and three of degrees.
        Assert.Equal(csv.Count, original.Count);
        Assert.All(csv.Zip(original), pair =>
        {
            var (a, b) = pair;
            Assert.Equal([a.Ax, a.Ay, a.Az], [b.Ax, b.Ay, b.Az], (x, y) => Math.Abs(x - y) < 6e-5);
            Assert.Equal([a.Gx, a.Gy, a.Gz], [b.Gx, b.Gy, b.Gz], (x, y) => Math.Abs(x - y) < 6e-4);
            Assert.Equal(a.HasReference, b.HasReference);
            Assert.False(TiltScore.Between(a.RefRoll, a.RefPitch, b.RefRoll, b.RefPitch) > 1e-3);
        });
    }

    private static string Level(Func<int, string> reference, int rows = 300) => "t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps,ref_roll_deg,ref_pitch_deg\n"
        + string.Concat(Enumerable.Range(0, rows).Select(row => string.Create(CultureInfo.InvariantCulture, $"{row / 100.0},0,0,1,0,0,0,{reference(row)}\n")));

    private static int Find(Tool run, string text) => Array.FindIndex(run.Lines, line => line.Contains(text, StringComparison.Ordinal));

    private static string[] Cells(Tool run, int line) => run.Lines[line].Split('|', StringSplitOptions.TrimEntries)[1..^1];

    private static void AssertRefused(string message, params string[] args)
    {
        Tool run = Run(args);
        Assert.Equal(CommandRunner.BadInput, run.ExitCode);
        Assert.Contains(message, run.Error.Split("error: ")[^1]);
    }

    private static Tool Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error);
        int exitCode = CommandRunner.Run(new RootCommand { AccuracyCommand.Create(terminal) }, ["accuracy", .. args], terminal);
        return new Tool(exitCode, output.ToString(), error.ToString());
    }
}
