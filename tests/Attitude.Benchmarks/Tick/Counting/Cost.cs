namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>What some code did when it ran.</summary>
/// <param name="Instructions">IL instructions executed.</param>
/// <param name="Calls">Those of them that were call, callvirt or newobj.</param>
/// <param name="Allocations">Heap objects made, by nanoCLR's rules, other than the forced ones.</param>
/// <param name="ForcedAllocations">Heap objects that an adapter must make to call the I2C and console libraries.</param>
internal readonly record struct Cost(long Instructions, long Calls, long Allocations, long ForcedAllocations)
{
    public static Cost operator +(Cost a, Cost b) =>
        new(a.Instructions + b.Instructions, a.Calls + b.Calls, a.Allocations + b.Allocations, a.ForcedAllocations + b.ForcedAllocations);

    public static Cost operator *(Cost a, long times) => new(a.Instructions * times, a.Calls * times, a.Allocations * times, a.ForcedAllocations * times);

    public static Cost Sum(IEnumerable<Cost> costs) => costs.Aggregate(default(Cost), (sum, cost) => sum + cost);
}
