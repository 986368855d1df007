using System.Text.Json.Nodes;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Analysis.Tuning;
using Attitude.Benchmarks.Figures;
using Attitude.Cli.Tune;

namespace Attitude.Tests.Tuning;

public class VerdictTests
{
    private static readonly string Sample = Path.Combine(Repo.Root, "samples", "handheld.csv");

    [Fact]
    public void OnTheSampleItStartsAsTheManualShows()
    {
        var run = Tool.Run("tune", Sample);
        static string WithoutFigures(string text) => string.Concat(text.ReplaceLineEndings("\n").Where(c => !char.IsDigit(c)));

        Assert.Contains(WithoutFigures(string.Join('\n', run.Lines[..4])), WithoutFigures(File.ReadAllText(Path.Combine(Repo.Root, "docs", "tune.md"))));
        Assert.StartsWith("Verdict: use the precise estimator.", run.Out);
        Assert.Single(run.Lines, line => line.Contains("r_angle", StringComparison.OrdinalIgnoreCase));
        Assert.DoesNotContain("warning", run.Error);
    }

    [Theory]
    [InlineData(Samples.Tilted, "Keep", 0.04)]
    [InlineData(Samples.Carried, "Keep", 0.21)]
    [InlineData(Samples.End, "Precise", 6.4)]
    public void WithoutAReferenceOnlyBeingCarriedCallsForPrecise(double seconds, string verdict, double trueError)
    {
        TuneResult result = TuneWithoutReference(Sample, seconds);

        Assert.Equal((verdict, false), (result.Verdict.ToString(), result.Errors.AreMeasured));
        Assert.Equal(trueError, result.Errors.Before, 0.1);
    }

    [Theory]
    [InlineData("drive", "precise")]
    [InlineData("balance", "paste")]
    public void AccelerationIsNotPutDownToTheGyro(string scenario, string verdict)
    {
        using var folder = new TempFolder();
        string log = folder.Write("log.txt", Tool.Run("run", "--scenario", scenario, "--format", "packed", "--seconds", "30", "--fast").Out);
        JsonNode json = JsonNode.Parse(Tool.Run("tune", log, "--json").Out);

        Assert.Equal(verdict, (string)json["verdict"]);
        Assert.InRange((double)json["after"]["bandwidth_hz"], 0, (double)json["before"]["bandwidth_hz"]);
        Assert.DoesNotContain("hardly tilts", json["warnings"].ToJsonString());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public void APoorGyroIsNoReasonForPrecise(double swing) =>
        Assert.Equal(Verdict.Keep, new SimulatedLog(Constants.Default) { Swing = swing, Seconds = 100 }.Tune().Verdict);

    [Fact]
    public void ConstantsToPasteComeWithTheirGainAndTheirCost()
    {
        TuneResult result = new SimulatedLog(new(1e-5, 1e-6, 10)) { Swing = 0, Seconds = 100, Bias = 0.5 }.Tune();
        string text = Table.Format([VerdictText.Of(result)]);
        string[] settings = Wording.Assignments(result.After);

        Assert.InRange(result.Errors.After, 0, 0.6 * result.Errors.Before);
        Assert.Matches(@"^Verdict: paste.*\n +better +tilt error .*\n.*noise gets through.*\n +worse +an error fades in .* instead of 2.04 s\n", text);
        Assert.Contains($"attitude settings {string.Join(' ', settings)}\n", text);
        Assert.Equal(settings, text.Split('\n')[^3..].Select(line => line.Trim()));
    }

    [Theory]
    [InlineData(6, 0.5, 0.1, true, "Precise")]
    [InlineData(6, 0.5, 0.45, true, "Paste")]
    [InlineData(6, 0.5, 0.1, false, "Paste")]
    [InlineData(3, 2.8, 2.5, true, "Keep")]
    [InlineData(0.05, 0.01, 0.01, false, "Keep")]
    public void AChangeMustBeWorthMaking(double before, double after, double precise, bool isTooMuch, string verdict) =>
        Assert.Equal(verdict, new TiltErrors(before, after, precise, AreMeasured: true).Judge(isTooMuch).ToString());

    [SkippableFact]
    public void FastRealMotionCallsForPrecise() =>
        Assert.Equal(Verdict.Precise, TuneWithoutReference(Repo.Recording("broad-mpu6050/15_undisturbed_fast_translation_A.csv"), double.MaxValue).Verdict);

    private static TuneResult TuneWithoutReference(string path, double seconds) => Tuner.Tune(
        TuningLog.Read(LogReader.Read(path, new LogOptions(), TextWriter.Null).TakeWhile(s => s.Time < seconds).Select(s => s with { RefRoll = float.NaN })),
        Constants.Default);
}
