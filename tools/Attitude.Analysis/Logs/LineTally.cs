namespace Attitude.Analysis.Logs;

/// <summary>Counts the lines on which something happened, and keeps the first few line numbers.</summary>
internal sealed class LineTally
{
    private const int Kept = 5;

    private readonly SortedSet<long> _first = [];

    public long Count { get; set; }

    public void Add(long line)
    {
        Count++;
        _first.Add(line);
        _first.Remove(_first.Count > Kept ? _first.Max : -1);
    }

    /// <summary>Such as "7 gaps (lines 3, 8, 20, 21, 40, ...)", or "7 gaps" if they were only counted.</summary>
    public string Describe(string noun)
    {
        string plural = Count == 1 ? "" : "s";
        string lines = $" (line{plural} {string.Join(", ", _first)}{(Count > Kept ? ", ..." : "")})";
        return $"{Count} {noun}{plural}{(_first.Count > 0 ? lines : "")}";
    }
}
