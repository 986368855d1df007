namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>The costs of a number of ticks, added up, with the worst of them kept apart.</summary>
internal sealed class Tally(IReadOnlyList<Block> blocks)
{
    private static readonly int StageCount = Enum.GetValues<Stage>().Length;

    private readonly long[] _hits = new long[blocks.Count * StageCount];
    private Probe? _worst;
    private double _micros;
    private long _transfers;

    public int Ticks { get; private set; }

    public Cost Total { get; private set; }

    /// <summary>The tick with the most instructions.</summary>
    public Cost Worst => _worst?.Total ?? default;

    /// <summary>When the worst tick began, in seconds from the first sample.</summary>
    public double WorstAt { get; private set; }

    /// <summary>The most allocations in any one tick, without the forced ones.</summary>
    public long MostAllocations { get; private set; }

    public double MeanInstructions => (double)Total.Instructions / Ticks;

    public double MeanTransfers => (double)_transfers / Ticks;

    /// <summary>The mean tick by the model, in ms.</summary>
    public double MeanMs => _micros / Ticks / 1000;

    /// <summary>The longest tick by the model, in ms.</summary>
    public double WorstMs { get; private set; }

    public void Add(CountedTick tick)
    {
        Cost cost = tick.Code.Total;
        _micros += tick.Micros;
        _transfers += tick.Transfers;
        WorstMs = Math.Max(WorstMs, tick.Micros / 1000);
        Ticks++;
        Total += cost;
        MostAllocations = Math.Max(MostAllocations, cost.Allocations);
        AddHits(_hits, tick.Code);
        if (cost.Instructions > Worst.Instructions)
        {
            (_worst, WorstAt) = (tick.Code, tick.Seconds);
        }
    }

    public IReadOnlyList<MethodCost> Methods() => ByMethod(_hits);

    public IReadOnlyList<MethodCost> MethodsOfWorst()
    {
        long[] hits = new long[_hits.Length];
        if (_worst is not null)
        {
            AddHits(hits, _worst);
        }

        return ByMethod(hits);
    }

    private static void AddHits(long[] hits, Probe tick)
    {
        foreach ((Stage stage, int block) in tick.Entered)
        {
            hits[(block * StageCount) + (int)stage]++;
        }
    }

    private List<MethodCost> ByMethod(long[] hits) =>
    [
        .. hits.Select((times, i) => (Times: times, Stage: (Stage)(i % StageCount), Block: blocks[i / StageCount]))
            .Where(hit => hit.Times > 0)
            .GroupBy(hit => (hit.Stage, hit.Block.Method))
            .Select(group => new MethodCost(
                group.Key.Stage,
                group.Key.Method,
                group.Where(hit => hit.Block.IsEntry).Sum(hit => hit.Times),
                Cost.Sum(group.Select(hit => hit.Block.Cost * hit.Times)))),
    ];
}
