using Attitude.Analysis.Reports;

namespace Attitude.Tests.Replay;

public class ReportPageTests
{
    [Fact]
    public void ASeriesStaysSmallAndKeepsEveryPeak()
    {
        var series = new Series("noise", SeriesStyle.Line);
        var random = new Random(1);
        for (int i = 0; i < 500_000; i++)
        {
            series.Add(i, i % 1001 == 7 ? 5 : i % 1001 == 9 ? -5 : i % 13 == 0 ? double.NaN : random.NextDouble());
        }

        Assert.InRange(series.Points.Count, Series.Capacity / 2, Series.Capacity);
        Assert.Equal(500, series.Points.Count(point => point.Y == 5));
        Assert.Equal(500, series.Points.Count(point => point.Y == -5));
        Assert.Equal(series.Points.OrderBy(point => point.X), series.Points);
    }

    [SkippableFact]
    public async Task UsersTextStaysText()
    {
        const string Text = "</script><b id=bold>&amp;</b>";
        using var folder = new TempFolder();
        var report = new ReportPage(Text) { Warnings = { Text }, Notes = { Text }, Summary = { (Text, Text) } };
        Series series = report.Add(new Plot(Text, Text, Text) { Caption = Text }).Add(Text);
        series.Add(0, 1);
        series.Add(1, 2);
        using var page = new StringWriter();
        report.Write(page);

        await using Browser browser = await Browser.Open(folder.Write("report.html", page.ToString()));
        await browser.Page.WaitForSelectorAsync("body.ready");

        string[] shown = await browser.Page.EvaluateExpressionAsync<string[]>(
            "[...document.querySelectorAll('h1, .warning, dt, dd, li, .legendtext, .xtitle, .ytitle')].map(e => e.textContent)");
        Assert.Equal(Enumerable.Repeat(Text, 8), shown);
        Assert.Null(await browser.Page.QuerySelectorAsync("#bold"));
        Assert.Empty(browser.Errors);
    }
}
