using System.Buffers;
using System.Text;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Files;

/// <summary>
/// The lines of a text file in any common encoding and with any line end. It refuses binary files and overlong lines,
/// and never waits for more input than the next line needs. In a JSON document, each record counts as a line.
/// </summary>
internal sealed class LineSource : IDisposable
{
    /// <summary>The longest line that is read, in characters.</summary>
    public const int MaxLineLength = 65_536;

    private const int ChunkLength = 65_536;
    private const int SniffLength = 16_384;

    private static readonly SearchValues<char> LineEnds = SearchValues.Create("\r\n\t");

    private readonly Stream? _stream;
    private readonly IEnumerator<string>? _lines;
    private readonly byte[] _bytes = new byte[ChunkLength];
    private readonly char[] _chars = new char[MaxLineLength + ChunkLength + 8];
    private StringBuilder? _head = new();
    private Decoder? _decoder;
    private int _start, _end;
    private bool _afterCarriageReturn, _ended, _isJson, _passedAscii;

    /// <summary>Reads a stream, and closes it when disposed. <paramref name="name"/> is what messages call it.</summary>
    public LineSource(Stream stream, string name) => (_stream, Name) = (stream, name);

    /// <summary>Passes on lines that are already decoded, such as those of a serial port.</summary>
    public LineSource(IEnumerable<string> lines, string name) => (_lines, Name) = (lines.GetEnumerator(), name);

    public string Name { get; }

    /// <summary>Whether a file that is not Unicode is read wholly as Latin-1, so that its text can be written back as the same bytes.</summary>
    public bool KeepsBytes { get; set; }

    /// <summary>Whether, with <see cref="KeepsBytes"/>, the file has turned out to be such a one.</summary>
    public bool IsLegacy { get; private set; }

    /// <summary>The number of the line last read, from 1.</summary>
    public long LineNumber { get; private set; }

    /// <summary>How much has been read, from 0 to 1; NaN for a pipe.</summary>
    public double Fraction => _stream is { CanSeek: true, Length: > 0 } ? (double)_stream.Position / _stream.Length : double.NaN;

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static LineSource Open(string path)
    {
        if (path == "-")
        {
            return new LineSource(Console.OpenStandardInput(), "standard input");
        }

        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? $"{path} is a folder, not a file." : $"There is no file '{path}'.");
        }

        return new LineSource(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0), path);
    }

    /// <summary>Reads the next line, without its end. The span is valid until the next call.</summary>
    public bool TryRead(out ReadOnlySpan<char> line)
    {
        if (_lines is not null)
        {
            bool more = _lines.MoveNext();
            line = more ? _lines.Current : default;
            LineNumber += more ? 1 : 0;
            return more;
        }

        while (true)
        {
            if (_afterCarriageReturn && _start < _end)
            {
                _start += _chars[_start] == '\n' ? 1 : 0;
                _afterCarriageReturn = false;
            }

            line = _chars.AsSpan(_start, _end - _start);
            var (skipped, length) = _isJson ? JsonText.NextRecord(line) : (0, line.IndexOfAny('\r', '\n'));
            if (_isJson && (length >= 0 || _ended))
            {
                Span<char> record = skipped < 0 ? [] : _chars.AsSpan((_start + skipped)..(length < 0 ? _end : _start + length));
                record.ReplaceAny(LineEnds, ' ');
                (_start, LineNumber) = (length < 0 ? _end : _start + length, LineNumber + 1);
                line = record;
                return !line.IsEmpty;
            }

            if (length >= 0 || _ended)
            {
                return Take(ref line, length);
            }

            // A logger that loses power leaves a long run of zeros in its file.
            _end = _start + Math.Min(line.Length, line.TrimEnd('\0').Length + 1);
            RefuseIfOverlong(_end - _start);
            Fill();
        }
    }

    /// <summary>The remaining lines as strings.</summary>
    public IEnumerable<string> Lines()
    {
        while (TryRead(out ReadOnlySpan<char> line))
        {
            yield return line.ToString();
        }
    }

    public void Dispose()
    {
        _stream?.Dispose();
        _lines?.Dispose();
    }

    private bool Take(ref ReadOnlySpan<char> line, int length)
    {
        if (line.IsEmpty)
        {
            return false;
        }

        bool isLast = length < 0;
        _afterCarriageReturn = !isLast && line[length] == '\r';
        _start = isLast ? _end : _start + length + 1;
        line = (isLast ? line : line[..length]).Trim("\0\u001A\uFEFF");
        RefuseIfOverlong(line.Length);
        LineNumber++;
        return true;
    }

    private void RefuseIfOverlong(int length)
    {
        if (length > MaxLineLength)
        {
            throw new BadInputException($"{Name}: line {LineNumber + 1} is too long (over {MaxLineLength:N0} characters). "
                + $"Each sample must be a line or a JSON record of its own, with at most {Separator.MaxCells:N0} columns.");
        }
    }

    private void Fill()
    {
        Array.Copy(_chars, _start, _chars, 0, _end - _start);
        (_start, _end) = (0, _end - _start);
        Span<byte> bytes = _bytes.AsSpan(0, _stream!.ReadAtLeast(_bytes, _decoder is null ? 16 : 1, throwOnEndOfStream: false));
        _ended = bytes.IsEmpty;
        if (_decoder is null)
        {
            if (TextSniffer.BinaryFormatOf(bytes) is var (kind, advice))
            {
                throw new BadInputException($"{Name} is binary ({kind}), not text. {advice}");
            }

            var (encoding, markLength) = TextSniffer.EncodingOf(bytes);
            (_decoder, _passedAscii) = (encoding.GetDecoder(), markLength > 0 || encoding.CodePage != Encoding.UTF8.CodePage);
            bytes = bytes[markLength..];
        }

        if (KeepsBytes && !_passedAscii && (_passedAscii = !Ascii.IsValid(bytes)) && !TextSniffer.StartsAsUtf8(bytes))
        {
            (_decoder, IsLegacy) = (Encoding.Latin1.GetDecoder(), true);
        }

        int count = _decoder.GetChars(bytes, _chars.AsSpan(_end), flush: _ended);
        _isJson |= LineNumber == 0 && JsonText.IsDocument(_chars.AsSpan(0, _end + count));
        _head?.Append(_chars, _end, count);
        _end += count;
        if (_head is not null && (_head.Length >= SniffLength || _ended || _stream.CanSeek))
        {
            if (TextSniffer.LooksBinary(_head.ToString()))
            {
                throw new BadInputException($"{Name} is binary, not text. A serial capture looks like this when the baud rate is wrong.");
            }

            _head = null;
        }
    }
}
