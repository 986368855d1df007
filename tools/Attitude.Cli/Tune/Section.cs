using System.Globalization;
using Attitude.Analysis.Tuning;

namespace Attitude.Cli.Tune;

/// <summary>A heading and the named values under it.</summary>
internal sealed record Section(string Title, params (string Name, string Value)[] Rows)
{
    public static string Format(IEnumerable<Section> sections) =>
        string.Join("\n\n", sections.Select(section => string.Join('\n', section.Rows.Select(row => $"  {row.Name,-20}{row.Value}").Prepend(section.Title))));

    /// <summary>A number to so many digits, in a form that the settings file takes.</summary>
    public static string Number(double value, int digits = 3) =>
        Constants.Rounded(value, digits).ToString("g", CultureInfo.InvariantCulture).Replace("e-0", "e-", StringComparison.Ordinal);
}
