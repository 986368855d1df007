using System.Text;

namespace Attitude.Cli.Serial;

/// <summary>Cuts a port's bytes into lines of printable text, in constant memory.</summary>
internal sealed class LineSplitter
{
    public const char Unreadable = '\uFFFD';
    private const int LongestLine = 1024;

    private readonly List<byte> _line = new(LongestLine);

    /// <summary>The lines that these bytes complete. Each unprintable byte becomes U+FFFD, so none can steer a terminal.</summary>
    public List<string> Add(ReadOnlySpan<byte> bytes)
    {
        List<string> lines = [];
        foreach (byte next in bytes)
        {
            if (next is (byte)'\r' or (byte)'\n')
            {
                if (_line.Count > 0)
                {
                    lines.Add(string.Concat(Encoding.UTF8.GetString([.. _line]).Select(c => char.IsControl(c) ? Unreadable : c)));
                    _line.Clear();
                }

                continue;
            }

            // Only noise runs this long, and a real line may follow it without a line end.
            if (_line.Count == LongestLine)
            {
                _line.RemoveRange(0, LongestLine / 2);
            }

            _line.Add(next);
        }

        return lines;
    }
}
