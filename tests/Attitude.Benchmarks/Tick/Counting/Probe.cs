namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>The cost of one method within one stage, and how often it was entered.</summary>
internal readonly record struct MethodCost(Stage Stage, string Method, long Entries, Cost Cost);

/// <summary>Counts the blocks that instrumented code enters on this thread.</summary>
internal sealed class Probe
{
    [ThreadStatic]
    private static Probe? _active;

    private readonly IReadOnlyList<Block> _blocks;
    private readonly Stack<Stage> _stages = new([Stage.Loop]);
    private readonly List<(Stage Stage, int Block)> _entered = [];

    private Probe(IReadOnlyList<Block> blocks) => _blocks = blocks;

    /// <summary>Every block that was entered, in order.</summary>
    public IReadOnlyList<(Stage Stage, int Block)> Entered => _entered;

    public Cost Total { get; private set; }

    /// <summary>The calls into nanoFramework's libraries, without those that are part of an I2C transfer.</summary>
    public long LibraryCalls { get; private set; }

    /// <summary>The model's time for the code so far, in µs.</summary>
    public double CodeMicros => BoardTime.OfCode(Total.Instructions, LibraryCalls);

    /// <summary>The probe that is counting on this thread.</summary>
    public static Probe? Active => _active;

    /// <summary>Runs instrumented code. The count is exact unless an exception cuts a block short.</summary>
    public static Probe Watch(IReadOnlyList<Block> blocks, Action action)
    {
        Probe probe = _active = new Probe(blocks);
        try
        {
            action();
            return probe;
        }
        finally
        {
            _active = null;
        }
    }

    /// <summary>Called by instrumented code at the start of each method and each block.</summary>
    public static void Enter(int index)
    {
        if (_active is { } probe)
        {
            Block block = probe._blocks[index];
            if (block.IsEntry)
            {
                probe._stages.Push(block.Stage ?? probe._stages.Peek());
            }

            probe._entered.Add((probe._stages.Peek(), index));
            probe.Total += block.Cost;
            probe.LibraryCalls += block.LibraryCalls;
        }
    }

    /// <summary>Called by instrumented code before each return.</summary>
    public static void Leave() => _active?._stages.Pop();
}
