using Attitude.Benchmarks.Tick.Counting;

namespace Attitude.Benchmarks.Tick;

/// <summary>The counts of one program in motion and at rest, and the worse of the two.</summary>
internal sealed record EstimatorCounts(string Name, TickCounts InMotion, TickCounts AtRest)
{
    public static readonly IReadOnlyList<string> Estimators = ["classic", "precise"];

    public double MeanInstructions => Math.Max(InMotion.OneSample.MeanInstructions, AtRest.OneSample.MeanInstructions);

    public long WorstInstructions => Math.Max(InMotion.OneSample.Worst.Instructions, AtRest.OneSample.Worst.Instructions);

    /// <summary>The most in any tick, whatever number of samples it handled.</summary>
    public long Allocations => new[] { InMotion, AtRest }.Max(run => Math.Max(run.OneSample.MostAllocations, run.Others.MostAllocations));

    public IEnumerable<(string Title, TickCounts Counts)> Runs => [($"{Name}, in motion", InMotion), ($"{Name}, at rest", AtRest)];

    public static EstimatorCounts Of(string estimator, string motion = TickCounter.InMotion) =>
        new(estimator, TickCounter.CountFirmware(motion, $"estimator={estimator}"), TickCounter.CountFirmware(TickCounter.AtRest, $"estimator={estimator}"));
}
