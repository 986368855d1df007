using Attitude.Telemetry;

namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>The model of a tick's time on a 240 MHz ESP32. docs/performance-method.md has its sources.</summary>
internal static class BoardTime
{
    private const double InstructionMicros = 0.8;

    // The fixed part covers the library calls of a usual tick. Rare work makes many more, and most of those handle strings.
    private const int CoveredLibraryCalls = 16;
    private const double LibraryCallMicros = 65;

    /// <summary>The time of a tick without its transfers, in µs.</summary>
    public static double OfCode(long instructions, long libraryCalls) =>
        TickCost.FixedMicros + (instructions * InstructionMicros) + (Math.Max(0, libraryCalls - CoveredLibraryCalls) * LibraryCallMicros);

    public static double OfTransfers(long transfers, long bytes) => (transfers * TickCost.TransferMicros) + (bytes * TickCost.ByteMicros);
}
