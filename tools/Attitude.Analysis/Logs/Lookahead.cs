using System.Runtime.InteropServices;

namespace Attitude.Analysis.Logs;

/// <summary>A stream of rows whose start can be looked at before it is read.</summary>
internal sealed class Lookahead(IEnumerable<RawRow> rows)
{
    private readonly IEnumerator<RawRow> _rest = rows.GetEnumerator();
    private List<RawRow> _held = [];

    /// <summary>At least the first <paramref name="count"/> rows, or all if there are fewer.</summary>
    public Span<RawRow> Peek(int count)
    {
        while (_held.Count < count && _rest.MoveNext())
        {
            _held.Add(_rest.Current);
        }

        return CollectionsMarshal.AsSpan(_held);
    }

    public IEnumerable<RawRow> All()
    {
        foreach (RawRow row in _held)
        {
            yield return row;
        }

        _held = [];
        while (_rest.MoveNext())
        {
            yield return _rest.Current;
        }
    }
}
