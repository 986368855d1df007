using System.Globalization;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Benchmarks.Figures;

namespace Attitude.Tests.Manual;

public sealed class FigureTests : IDisposable
{
    private static readonly string Page = Path.Combine(Repo.Root, "docs", "kalman.md"), Log = Path.Combine(Repo.Root, "samples", "handheld.csv");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void EachLinkOfTheWalkThroughPointsAtItsLine()
    {
        string page = File.ReadAllText(Page);

        Assert.True(page == CodeLinks.Mended(Page), "Code has moved. Mend the links: dotnet run --project tests/Attitude.Benchmarks -- figures");
        Assert.Equal(page.Split("#L").Length, page.Split("\"\n").Length);
    }

    [Fact]
    public void ALinkFollowsItsLineOrSaysThatItIsLost()
    {
        _folder.Write("a.cs", "x = 1;\ny = 2;\nz = 2;\n");
        string Mended(string code) => CodeLinks.Mended(_folder.Write("page.md", $"[y]: a.cs#L9 \"{code}\"\n"));

        Assert.Equal("[y]: a.cs#L2 \"y = 2\"\n", Mended("y = 2"));
        Assert.Contains("on 0 lines", Assert.Throws<BadInputException>(() => Mended("y = 3")).Message);
        Assert.Contains("on 2 lines", Assert.Throws<BadInputException>(() => Mended("= 2")).Message);
    }

    [Fact]
    public void TheWalkThroughShowsEveryPlotThatIsDrawn()
    {
        var drawn = KalmanPlots.Of([.. LogReader.Read(Log, new LogOptions(), TextWriter.Null)]).ToList();

        Assert.Equal(drawn.Select(plot => $"kalman-{plot.Name}.svg"), File.ReadAllText(Page).Split("](images/")[1..].Select(rest => rest.Split(')')[0]));
        Assert.All(drawn, plot => Assert.Contains("<polyline", plot.Svg));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void OnTheSampleLogClassicFailsAndPreciseDoesNot(bool remade)
    {
        string log = remade ? _folder.Write("log.csv", Samples.HandHeld()) : Log;

        Assert.StartsWith("# Simulated", File.ReadLines(log).First());
        Assert.InRange(new FileInfo(log).Length, 0, 250_000);
        Assert.InRange(Score("replay", log), 5, 8);
        Assert.InRange(Score("replay", log, "--smooth"), 3, 6);
        Assert.InRange(Score("replay", log, "--estimator", "precise"), 0, 0.4);
        Assert.InRange(Score("run", "--recording", log, "--fast"), 5, 8);
    }

    [Fact]
    public void TrackSmoothsTheSamplePath()
    {
        double[][] rows = [.. Tool.Run("track", Path.Combine(Repo.Root, "samples", "path.csv")).Lines[1..].Select(line => line.Split(',').Select(Number).ToArray())];
        double Length(int x) => rows.Zip(rows[1..], (a, b) => double.Hypot(a[x] - b[x], a[x + 1] - b[x + 1])).Sum();

        Assert.Equal(Samples.Path().Split('\n').Length - 2, rows.Length);
        Assert.InRange(Length(2), 30, Length(0) / 3);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Score(params string[] args)
    {
        var run = Tool.Run(args);
        Assert.DoesNotContain("warning", run.Error);
        return Number(run.Error.Split("score: ")[1].Split('°')[0]);
    }
}
