using Attitude.Benchmarks.Tick.Counting;

namespace Attitude.Benchmarks.Tick;

/// <summary>The instruction counts as tables.</summary>
internal static class CountTables
{
    private static readonly string[] OtherSettings =
        ["format=csv", "format=packed", "format=record", "port=uart", "port=uart format=packed", "fields=yaw", "fields=quaternion", "fields=linear", "fields=rates", "fields=uncertainty"];

    public static void Summary(TextWriter output, IEnumerable<ProgramCounts> programs) => Markdown.Table(output,
    [
        ["Per tick", "Mean ms", "Worst ms", "Transfers", "Mean IL", "Worst IL", "Most allocations", "Mean forced"],
        .. programs.SelectMany(program => program.Runs).Select(run => new[]
        {
            run.Title,
            Ms(run.Counts.OneSample.MeanMs),
            Ms(run.Counts.OneSample.WorstMs),
            $"{run.Counts.OneSample.MeanTransfers:F2}",
            $"{run.Counts.OneSample.MeanInstructions:N0}",
            $"{run.Counts.OneSample.Worst.Instructions:N0}",
            $"{run.Counts.OneSample.MostAllocations}",
            $"{(double)run.Counts.OneSample.Total.ForcedAllocations / run.Counts.OneSample.Ticks:F1}",
        }),
    ]);

    public static void ByStage(TextWriter output, IEnumerable<ProgramCounts> programs)
    {
        var runs = programs.SelectMany(program => program.Runs).Select(run => (run.Title, run.Counts.OneSample.Ticks, Methods: run.Counts.OneSample.Methods())).ToList();
        Markdown.Table(output,
        [
            ["Mean IL (calls) by stage", .. runs.Select(run => run.Title)],
            .. Enum.GetValues<Stage>().Select(stage => (string[])
                [stage.Title(), .. runs.Select(run => PerTick(Cost.Sum(run.Methods.Where(method => method.Stage == stage).Select(method => method.Cost)), run.Ticks))]),
        ]);
    }

    /// <summary>What other settings cost.</summary>
    public static void Variants(TextWriter output, string motion) => Markdown.Table(output,
    [
        ["Mean ms (IL), in motion", .. ProgramCounts.Estimators],
        .. OtherSettings.Select(setting => Row($"`{setting}`", estimator => (estimator, setting) is ("estimator=classic", "fields=yaw" or "fields=quaternion")
            ? null
            : TickCounter.CountUnhurried(motion, [estimator, .. setting.Split(' ')]))),
    ]);

    /// <summary>The ticks that a sensor with a fast clock gives a second sample.</summary>
    public static void TwoSamples(TextWriter output, string motion) => Markdown.Table(output,
    [
        ["A tick with two samples", "Mean ms", "Worst ms"],
        .. ProgramCounts.Firmware.Select(name => (Name: name, Ticks: ProgramCounts.Count(name, TickCounter.Board(motion, fastSensor: true)).Others))
            .Select(run => new[] { run.Name, Ms(run.Ticks.MeanMs), Ms(run.Ticks.WorstMs) }),
    ]);

    /// <summary>What seldom happens, counted and as the virtual board charges for it.</summary>
    public static void Rare(TextWriter output)
    {
        Markdown.Table(output,
        [
            ["Errand, ms", "Longest tick, precise", "Longest tick, classic", "On the virtual board", "All that it adds", "On the virtual board"],
            .. RarePath.Errands.Select(path => new[]
            {
                path.Name,
                Ms(path.WithPrecise().Count().Longest),
                Ms(path.Count().Longest),
                Ms(path.Charge().Longest),
                Ms(path.Added(each => each.Count())),
                Ms(path.Added(each => each.Charge())),
            }),
        ]);
        Markdown.Table(output, [["Recovery, ms", "Longest tick, precise"], .. RarePath.Recoveries.Select(path => new[] { path.Name, Ms(path.WithPrecise().Count().Longest) })]);
        output.WriteLine($"Start-up, before the first tick: {RarePath.Errands[0].WithPrecise().CountStartUp():F0} ms");
    }

    public static void ByMethod(TextWriter output, string title, Tally tally)
    {
        Dictionary<(Stage, string), long> worst = tally.MethodsOfWorst().ToDictionary(method => (method.Stage, method.Method), method => method.Cost.Instructions);
        Markdown.Table(output,
        [
            [title, "Stage", "Entries per tick", "IL per entry", "Mean IL", $"IL in the worst tick ({tally.WorstAt:F2} s)", "Allocations in all"],
            .. tally.Methods().OrderBy(method => method.Stage).ThenByDescending(method => method.Cost.Instructions).Select(method => new[]
            {
                method.Method,
                $"{method.Stage}",
                $"{(double)method.Entries / tally.Ticks:F3}",
                $"{(double)method.Cost.Instructions / method.Entries:F0}",
                $"{(double)method.Cost.Instructions / tally.Ticks:F1}",
                worst.TryGetValue((method.Stage, method.Method), out long instructions) ? $"{instructions}" : "",
                method.Cost.Allocations == 0 ? "" : $"{method.Cost.Allocations}",
            }),
            ["All", "", "", "", $"{tally.MeanInstructions:F1}", $"{tally.Worst.Instructions}", $"{tally.Total.Allocations}"],
        ]);
    }

    private static string[] Row(string title, Func<string, Tally?> count) =>
        [title, .. ProgramCounts.Estimators.Select(name => count($"estimator={name}")).Select(tally => tally is null ? "" : $"{Ms(tally.MeanMs)} ({tally.MeanInstructions:N0})")];

    private static string Ms(double ms) => $"{ms:F2}";

    private static string PerTick(Cost cost, int ticks) => $"{(double)cost.Instructions / ticks:N0} ({(double)cost.Calls / ticks:F1})";
}
