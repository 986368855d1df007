using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Benchmarks.Tick;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>Writes a set's scores as Markdown.</summary>
internal static partial class AccuracyTable
{
    public static void Write(TextWriter output, ScoredSet set)
    {
        List<string[]> table =
        [
            [Escape(set.Name), .. set.Methods.Select(Escape)],
            .. set.Rows.Select(row => set.Methods.Select(method => Format(row[method])).Prepend(Escape(row.Recording)).ToArray()),
        ];
        if (set.Rows.Count > 1)
        {
            table.Add(["**mean**", .. set.Methods.Select(method => double.IsNaN(set.Mean(method)) ? "" : $"**{Format(set.Mean(method))}**")]);
        }

        Markdown.Table(output, table);
        double online = set.Mean(ScoredSet.Precise) / set.Mean("vqf"), offline = set.Mean(ScoredSet.PreciseSmoothed) / set.Mean("vqf_offline");
        if (!double.IsNaN(online + offline))
        {
            double worst = set.Rows.Max(row => row[ScoredSet.Precise] / row["vqf"]);
            output.WriteLine(FormattableString.Invariant(
                $"`precise` has {online:F2} times the error of VQF ({worst:F2} times on its worst file), and `precise --smooth` {offline:F2} times that of offline VQF."));
            output.WriteLine();
        }
    }

    private static string Format(double degrees) => double.IsNaN(degrees) ? "" : degrees.ToString("F3", CultureInfo.InvariantCulture);

    private static string Escape(string name) => Markup().Replace(name.ReplaceLineEndings(" "), @"\$0");

    [GeneratedRegex(@"[\\|<>&*`\[\]]")]
    private static partial Regex Markup();
}
