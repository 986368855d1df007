using System.Text.Json.Nodes;
using Attitude.Analysis.Tuning;
using Attitude.Filters;

namespace Attitude.Tests.Tuning;

public class ExplanationTests
{
    [Fact]
    public void ExplainsTheDefaults()
    {
        var run = Tool.Run("tune");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("0.057832° to the angle and -0.075186 °/s", run.Out);
        Assert.Contains("0.960404 and 0.981011, so the filter is stable", run.Out);
    }

    [Fact]
    public void GivesTheSameAsJson()
    {
        JsonNode json = JsonNode.Parse(Tool.Run("tune", "--json").Out);

        Assert.Equal(0.057832, (double)json["gain"]["angle"], 1e-6);
        Assert.Equal(-0.07520, (double)json["firmware_gain"]["bias"], 1e-5);
        Assert.Equal(0.981011, (double)json["poles"][1]["magnitude"], 1e-6);
        Assert.True((bool)json["stable"]);
        Assert.Equal([3, 2, 1], json["observable_states"].AsObject().Select(pair => (int)pair.Value));
    }

    [Fact]
    public void OptionsOverrideASettingsFile()
    {
        using var folder = new TempFolder();
        var run = Tool.Run("tune", "--json", "--settings", folder.Write("attitude.txt", "q_angle=0.02\nr_angle=3\n"), "--r-angle", "0,25");

        Assert.Equal([0.02, 0.003, 0.25], JsonNode.Parse(run.Out)["constants"].AsObject().Select(pair => (double)pair.Value));
    }

    [Theory]
    [InlineData("0", "0", "0.5", false)]
    [InlineData("0.001", "0", "0.5", false)]
    [InlineData("1e-300", "1e-300", "1e6", false)]
    [InlineData("0", "1e-12", "1e6", true)]
    [InlineData("1e6", "1e6", "1e-6", true)]
    [InlineData("0", "1e6", "1e-6", true)]
    public void CopesWithTheEndsOfTheRange(string qAngle, string qGyro, string rAngle, bool stable)
    {
        string[] args = ["tune", "--q-angle", qAngle, "--q-gyro", qGyro, "--r-angle", rAngle];
        JsonNode json = JsonNode.Parse(Tool.Run([.. args, "--json"]).Out);

        Assert.Equal((stable, stable), ((bool)json["stable"], json["settling_s"] is not null));
        Assert.Contains(stable ? "filter is stable" : "filter is not stable", Tool.Run(args).Out);
    }

    [Theory]
    [InlineData("--q-angle", "-1")]
    [InlineData("--q-gyro", "NaN")]
    [InlineData("--q-gyro", "2e6")]
    [InlineData("--r-angle", "0")]
    [InlineData("--r-angle", "lots")]
    public void RefusesWhatTheBoardWould(string option, string value)
    {
        var run = Tool.Run("tune", option, value);

        Assert.Equal((2, ""), (run.ExitCode, run.Out));
        Assert.Contains($"{option} must be a number from", run.Error);
    }

    [Theory]
    [InlineData(0.001f, 0.003f, 0.5f)]
    [InlineData(1e-5f, 1e-3f, 2f)]
    public void TheFiguresAreThoseOfTheFirmwareFilter(float qAngle, float qGyro, float rAngle)
    {
        var explanation = new Explanation(new(qAngle, qGyro, rAngle));
        double[] Response(float rate, Func<int, double> measured)
        {
            var filter = new AngleBiasFilter(qAngle, qGyro, rAngle);
            return [.. Enumerable.Range(-5000, 10_000).Select(i => (double)(i < 0 ? filter.Update(0, 0) : filter.Update(rate, (float)measured(i)))).ToArray()[5000..]];
        }

        Assert.Equal(1, Math.Sqrt(Response(0, i => i == 0 ? 1 : 0).Sum(angle => angle * angle)) / explanation.NoisePassed, 0.01);
        Assert.Equal(Math.Sqrt(0.5), Response(0, i => Math.Sin(Math.Tau * explanation.BandwidthHz * i / 100))[3000..].Max(), 0.01);
        Assert.Equal(1, Response(1, _ => 0).Max() / explanation.ErrorFromBiasStep(), 0.02);
        Assert.InRange(Array.FindLastIndex(Response(0, _ => 1), angle => Math.Abs(angle - 1) > 0.02) / 100.0 / explanation.SettlingSeconds.Value, 0.8, 1.2);
    }
}
