using Attitude.Analysis;
using Attitude.Benchmarks.Tick;
using static Attitude.Benchmarks.Accuracy.ScoredSet;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>What <c>precise</c> is to achieve on recordings of real vehicles and walkers.</summary>
internal static class RealTargets
{
    /// <summary>One job for each folder in <paramref name="path"/> that holds logs, which is a source.</summary>
    public static Job[] JobsFor(string path, PeerScores? peers = null)
    {
        string[] sources = [.. Directory.GetDirectories(Recording.FolderOf(path)).Where(Recording.HoldsAny).Order(StringComparer.Ordinal)];
        return sources.Length > 0
            ? [.. sources.Select(source => new Job(source, peers ?? PeerScores.Near(source), SettlingSeconds))]
            : throw new BadInputException($"{path} holds no folder of logs.");
    }

    public static Target[] Of(IEnumerable<ScoredSet> sources)
    {
        ScoredSet all = Join(sources);
        return
        [
            new("Geometric mean of the error over VQF's", all.Ratio(Precise, Vqf), 0.45, "F2"),
            new("Logs over both 1.5 × VQF and 1°", Behind(all), 0, "F0"),
            new("Seconds over 5° wrong with flags 0", WrongSeconds(all), 40, "F0"),
            new("Lines more than 3 stated deviations off, mean of the logs", OutsideShare(all), 0.07, "0.0%"),
            new("Geometric mean of the error of --smooth over offline VQF's", all.Ratio(PreciseSmoothed, OfflineVqf), 0.62, "F2"),
        ];
    }

    /// <summary>Writes a line for each source, and then the targets.</summary>
    public static void Write(TextWriter output, IReadOnlyList<ScoredSet> sources)
    {
        Markdown.Table(output,
        [
            ["Source", "Logs", Precise, Vqf, "× VQF", "Over 1.5 × and 1°", "Seconds over 5° with flags 0", "Lines over 3 deviations off"],
            .. sources.Append(Join(sources)).Select(set => new[]
            {
                AccuracyTable.Escape(set.Name),
                AccuracyTable.Format(set.Rows.Count, "F0"),
                AccuracyTable.Format(set.Mean(Precise), "F2"),
                AccuracyTable.Format(set.Mean(Vqf), "F2"),
                AccuracyTable.Format(set.Ratio(Precise, Vqf), "F2"),
                AccuracyTable.Format(Behind(set), "F0"),
                AccuracyTable.Format(WrongSeconds(set), "F0"),
                AccuracyTable.Format(OutsideShare(set), "0.0%"),
            }),
        ]);
        Target.Write(output, Of(sources));
    }

    private static ScoredSet Join(IEnumerable<ScoredSet> sources) => new("all", [.. sources.SelectMany(set => set.Rows)]);

    private static double Behind(ScoredSet set) => set.CountOver(Precise, 1.5, Vqf, 1);

    private static double WrongSeconds(ScoredSet set) => set.Rows.Sum(row => row.Trusts[Precise].WrongSeconds);

    private static double OutsideShare(ScoredSet set) => set.Rows.Average(row => row.Trusts[Precise].OutsideShare);
}
