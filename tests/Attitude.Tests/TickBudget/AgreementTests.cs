using System.Globalization;
using System.Text.RegularExpressions;

namespace Attitude.Tests.TickBudget;

/// <summary>The manual's table, the firmware's warning and <c>check</c> say the same.</summary>
public class AgreementTests
{
    private const string TooSlow = "too slow";

    /// <summary>The cells of the table of tick times, with the settings that each stands for.</summary>
    public static TheoryData<string, string> Cells()
    {
        TheoryData<string, string> cells = [];
        IEnumerable<string> table = File.ReadLines(Path.Combine(Repo.Root, "docs", "performance.md")).SkipWhile(line => !line.StartsWith("|--", StringComparison.Ordinal)).Skip(1);
        foreach (string[] row in table.TakeWhile(line => line.Length > 0).Select(line => line.Split('|', StringSplitOptions.TrimEntries)))
        {
            string settings = Regex.Match(row[1], "`(.*)`").Groups[1].Value;
            foreach ((string estimator, string cell) in new[] { ("classic", row[2]), ("precise", row[3]) }.Where(each => each.Item2.Length > 0))
            {
                cells.Add($"estimator={estimator} {settings}", cell);
            }
        }

        return cells;
    }

    [Theory]
    [MemberData(nameof(Cells))]
    [InlineData("estimator=precise format=csv fields=quaternion,linear", TooSlow)]
    [InlineData("estimator=precise format=csv fields=quaternion,linear output_rate=25", "7.3")]
    [InlineData("estimator=precise format=csv fields=quaternion,linear,rates output_rate=25 port=uart", TooSlow)]
    public void CheckMeasuresWhatTheTableSaysAndFailsOnlyAfterAWarning(string settings, string cell)
    {
        using var folder = new TempFolder();
        Tool check = Tool.Run("check", "--virtual", "--settings", folder.Write("s.txt", settings.Replace(' ', '\n')));
        double measured = double.Parse(Regex.Match(check.Out, @"tick +([\d.]+) ms").Groups[1].Value, CultureInfo.InvariantCulture);

        check.AssertExit(cell == TooSlow ? 1 : 0);
        Assert.Equal(cell == TooSlow, check.Out.Contains("# warning", StringComparison.Ordinal));
        if (cell != TooSlow)
        {
            Assert.Equal(double.Parse(cell, CultureInfo.InvariantCulture), measured, 0.35);
        }
    }
}
