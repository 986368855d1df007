using Attitude.Benchmarks.Tick;
using static Attitude.Benchmarks.Accuracy.ScoredSet;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>What <c>precise</c> is to achieve on a set of motions. Figures that need VQF's scores are NaN without them.</summary>
internal static class MotionTargets
{
    public const string SpoiltBySmoothing = "Logs where --smooth is over both 1.1 × the forward pass and 0.5°";

    public static Job JobFor(string path, PeerScores? peers = null) => Job.ForCopy("motions", path, peers);

    /// <param name="motions">Recordings with "uncalibrated" in their name do not count towards flags and uncertainty.</param>
    /// <param name="others">Further recordings that smoothing must not spoil.</param>
    public static Target[] Of(ScoredSet motions, IEnumerable<Row> others)
    {
        Trust[] trusts = [.. Calibrated(motions).Select(row => row.Trusts[Precise])];
        var all = new ScoredSet("all", [.. motions.Rows, .. others]);
        return
        [
            new("Geometric mean of the error over VQF's", motions.Ratio(Precise, Vqf), 0.3, "F2"),
            new("Scenarios over both 1.1 × VQF and 0.5°", motions.CountOver(Precise, 1.1, Vqf, 0.5), 1, "F0"),
            new(SpoiltBySmoothing, all.CountOver(PreciseSmoothed, 1.1, Precise, 0.5), 0, "F0"),
            new("Seconds over 5° wrong with flags 0", trusts.Sum(trust => trust.WrongSeconds), 40, "F0"),
            new("Lines within 1° that are flagged", FlaggedShare(trusts), 0.1, "0.0%"),
            new("Lines more than 3 stated deviations off, in the worst scenario", WorstOutside(trusts), 0.1, "0.0%"),
        ];
    }

    /// <summary>Writes each scenario's flags and uncertainty, and then the targets.</summary>
    public static void Write(TextWriter output, ScoredSet motions, IEnumerable<Row> others)
    {
        static string[] Cells(string name, params Trust[] trusts) =>
        [
            name,
            AccuracyTable.Format(trusts.Sum(trust => trust.WrongSeconds), "F1"),
            AccuracyTable.Format(FlaggedShare(trusts), "0.0%"),
            AccuracyTable.Format(WorstOutside(trusts), "0.0%"),
        ];

        Markdown.Table(output,
        [
            ["Trust in precise", "Seconds over 5° with flags 0", "Lines within 1° flagged", "Lines over 3 deviations off"],
            .. motions.Rows.Select(row => Cells(AccuracyTable.Escape(row.Recording), row.Trusts[Precise])),
            .. OwnMethods.Intersect(motions.Methods).Select(method => Cells($"**{method}**, all calibrated: sum, share, worst", [.. Calibrated(motions).Select(row => row.Trusts[method])])),
        ]);
        Target.Write(output, Of(motions, others));
    }

    private static IEnumerable<Row> Calibrated(ScoredSet motions) => motions.Rows.Where(row => !row.Recording.Contains("uncalibrated", StringComparison.OrdinalIgnoreCase));

    private static double FlaggedShare(Trust[] trusts) => (double)trusts.Sum(trust => trust.FlaggedGoodLines) / trusts.Sum(trust => trust.GoodLines);

    private static double WorstOutside(Trust[] trusts) => trusts.Select(trust => trust.OutsideShare).DefaultIfEmpty(double.NaN).Max();
}
