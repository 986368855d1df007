using System.Collections;
using Attitude.Analysis.Logs;

namespace Attitude.Analysis.Replay;

/// <summary>A whole log in memory. It is kept in pieces, because a list that grows needs room for a second copy.</summary>
internal sealed class HeldSamples(IEnumerable<LogSample> samples) : IReadOnlyList<LogSample>
{
    private const int PieceLength = 8192;

    private readonly LogSample[][] _pieces = [.. samples.Chunk(PieceLength)];

    public int Count => _pieces is [.., var last] ? ((_pieces.Length - 1) * PieceLength) + last.Length : 0;

    public LogSample this[int index] => _pieces[index / PieceLength][index % PieceLength];

    public IEnumerator<LogSample> GetEnumerator() => _pieces.SelectMany(piece => piece).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
