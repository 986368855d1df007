using System.Text;
using System.Text.Json.Nodes;
using Attitude.Analysis.Tuning;
using Attitude.Settings;

namespace Attitude.Tests.Tuning;

public sealed class TuneCommandTests : IDisposable
{
    private const string Header = "t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps\n";
    private static readonly SimulatedLog Still = new(new(1e-5, 1e-6, 0.05)) { Swing = 0, Seconds = 30, Bias = 0.5 };

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void PrintsLinesThatTheBoardAccepts()
    {
        string log = _folder.Write("log.csv", Still.Csv());
        var run = Tool.Run("tune", log);
        FirmwareSettings pasted = SettingsFile.Parse(Encoding.UTF8.GetBytes(string.Join('\n', run.Lines[^4..])), problem => Assert.Fail(problem));

        Assert.Equal(JsonNode.Parse(Tool.Run("tune", log, "--json").Out)["settings"].AsObject().Select(pair => (float)pair.Value), [pasted.QAngle, pasted.QGyro, pasted.RAngle]);
        Assert.Contains("not measured", run.Out);
        Assert.Contains("hardly tilts", run.Error);
    }

    [Fact]
    public void ScoresAgainstAReferenceAsReplayDoes()
    {
        string log = _folder.Write("log.csv", (Still with { Swing = 40, ScaleError = 0.05, WithReference = true }).Csv());
        JsonNode json = JsonNode.Parse(Tool.Run("tune", log, "--json").Out);
        string settings = _folder.Write("attitude.txt", string.Concat(json["settings"].AsObject().Select(pair => $"{pair.Key}={pair.Value}\n")));
        double after = (double)json["reference_error_deg"]["after"];

        Assert.Equal("reference", (string)json["basis"]);
        Assert.InRange(after, 0, 0.7 * (double)json["reference_error_deg"]["before"]);
        Assert.Contains($"score: {after:F3}°", Tool.Run("replay", log, "--settings", settings).Error);
    }

    [SkippableFact]
    public void ReportsTheBiasOfARealSensor()
    {
        JsonNode bias = JsonNode.Parse(Tool.Run("tune", Repo.Recording("field/static-counts.csv"), "--json").Out)["still"]["gyro_bias_dps"];

        Assert.All(new[] { 4.54, 0.05, 1.12 }.Index(), axis => Assert.Equal(axis.Item, (double)bias[axis.Index], 0.05));
    }

    [Theory]
    [InlineData(50, "0.0{0},0,1,0.1,0.{0},0", "too short")]
    [InlineData(3000, "0.1,0,1,0.1,0.2,0.3", "constant")]
    [InlineData(3000, "0.1,0,1,0.1,0.{0},0.3", "constant")]
    [InlineData(3000, "a,b,c,d,e,f", "numbers")]
    public void SaysWhyALogIsNoUse(int rows, string values, string cause)
    {
        string log = _folder.Write("log.csv", Header + string.Concat(Enumerable.Range(0, rows).Select(i => $"{i / 100.0},{values.Replace("{0}", $"{i * 7 % 10}")}\n")));
        var run = Tool.Run("tune", log, "--report", _folder.PathOf("page.html"));

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Matches($"error: .*{cause}", run.Error);
        Assert.Equal([log], Directory.GetFiles(_folder.Root));
    }

    [Fact]
    public void ALogWithoutNoiseStillGivesUsableConstants()
    {
        string log = _folder.Write("log.csv", new SimulatedLog(new(0, 0, 0)) { Seconds = 20 }.Csv());
        JsonNode json = JsonNode.Parse(Tool.Run("tune", log, "--json").Out);

        Assert.InRange((double)json["settings"]["r_angle"], Constants.SmallestR, Constants.Largest);
        Assert.True((bool)json["after"]["stable"]);
    }

    [SkippableFact]
    public async Task TheReportPlotsBeforeAndAfter()
    {
        string page = _folder.PathOf("page.html");
        Assert.Equal(0, Tool.Run("tune", _folder.Write("a&amp;b.csv", (Still with { WithReference = true }).Csv()), "--report", page).ExitCode);
        await using var browser = await Browser.Open(page);
        await browser.Page.WaitForSelectorAsync("body.ready");
        await browser.Screenshot("tune");
        string text = await browser.Page.EvaluateExpressionAsync<string>("document.body.innerText");

        Assert.Empty(browser.Errors);
        Assert.Equal(6, await browser.Page.EvaluateExpressionAsync<int>("document.querySelectorAll('section > .plot').length"));
        Assert.All(["Tuning on a&amp;b.csv", "before", "after", "Allan deviation"], expected => Assert.Contains(expected, text));
    }
}
