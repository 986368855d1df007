using Attitude.Benchmarks.Tick.Counting;
using Attitude.Simulator;

namespace Attitude.Benchmarks.Tick;

/// <summary>The counts of one program in motion and at rest, and the worse of the two.</summary>
internal sealed record ProgramCounts(string Name, TickCounts InMotion, TickCounts AtRest)
{
    public static readonly IReadOnlyList<string> Estimators = ["classic", "precise"];
    public static readonly IReadOnlyList<string> Baselines = ["baseline", "angles-only"];

    public double MeanInstructions => Math.Max(InMotion.OneSample.MeanInstructions, AtRest.OneSample.MeanInstructions);

    public long WorstInstructions => Math.Max(InMotion.OneSample.Worst.Instructions, AtRest.OneSample.Worst.Instructions);

    /// <summary>The most in any tick, whatever number of samples it handled.</summary>
    public long Allocations => new[] { InMotion, AtRest }.Max(run => Math.Max(run.OneSample.MostAllocations, run.Others.MostAllocations));

    public IEnumerable<(string Title, TickCounts Counts)> Runs => [($"{Name}, in motion", InMotion), ($"{Name}, at rest", AtRest)];

    /// <summary>Counts the firmware with an estimator, or a baseline.</summary>
    public static ProgramCounts Of(string name, string motion = TickCounter.InMotion) =>
        new(name, Count(name, TickCounter.Board(motion)), Count(name, TickCounter.Board(TickCounter.AtRest)));

    public static TickCounts Count(string name, VirtualBoard board) => name switch
    {
        "baseline" => TickCounter.CountBaseline(board, "BaselineLoop"),
        "angles-only" => TickCounter.CountBaseline(board, "AnglesOnlyLoop"),
        _ => TickCounter.CountFirmware(board, $"estimator={name}"),
    };
}
