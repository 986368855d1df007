namespace Attitude.Settings
{
    /// <summary>Walks through the lines of a small text file in UTF-8 or a legacy code page, with any line ends.</summary>
    internal sealed class TextLines
    {
        public readonly byte[] Bytes;

        /// <summary>The present line's number from 1, and where it starts and ends in <see cref="Bytes"/>.</summary>
        public int Number, Start, End;

        private const int BytesPerScan = 128;
        private const int ByteOrderMark = 0xEFBBBF, MinusSign = 0xE28892, EnDash = 0xE28093;

        // In UTF-8 a no-break space is these two bytes, and in a legacy code page only the second.
        private const int NoBreakLead = 0xC2, NoBreakSpace = 0xA0;

        private int _nextStart, _scanned;

        public TextLines(byte[] bytes)
        {
            Bytes = bytes;
            _nextStart = ThreeBytesAt(bytes, 0, bytes.Length) == ByteOrderMark ? 3 : 0;
            _scanned = _nextStart;
        }

        /// <summary>Whether a further line follows the present one.</summary>
        public bool HasMore => _nextStart < Bytes.Length;

        /// <summary>
        /// Part of a line as trimmed lower-case ASCII, up to any comment. Spaces and minus signs of other kinds become plain
        /// ones, quotes become spaces, and what else is not ASCII becomes a question mark.
        /// </summary>
        public static string Plain(byte[] bytes, int start, int end)
        {
            end = CommentStart(bytes, start, end);
            if (end == start)
            {
                return "";
            }

            char[] text = new char[end - start];
            int length = 0;
            for (int i = start; i < end; i++)
            {
                int c = bytes[i];
                if (c < ' ' || c > '~' || c == '"')
                {
                    c = Simplify(bytes, ref i, end);
                }
                else if (c >= 'A' && c <= 'Z')
                {
                    c += 'a' - 'A';
                }

                text[length] = (char)c;
                length++;
            }

            return new string(text, 0, length).Trim();
        }

        /// <summary>Where the comment in part of a line begins, or the part's end.</summary>
        public static int CommentStart(byte[] bytes, int start, int end)
        {
            int at = start;
            while (at < end && bytes[at] is not ((byte)'#' or (byte)';'))
            {
                at++;
            }

            return at;
        }

        public string Plain() => Plain(Bytes, Start, End);

        /// <summary>Moves to the next line, if there is one.</summary>
        public bool MoveNext()
        {
            bool moved = false;
            while (HasMore && !moved)
            {
                moved = Scan();
            }

            return moved;
        }

        /// <summary>Looks a little further for the end of the next line. Returns whether it has found that, and moved to the line.</summary>
        public bool Scan()
        {
            byte[] bytes = Bytes;
            int at = _scanned;
            int limit = at + BytesPerScan < bytes.Length ? at + BytesPerScan : bytes.Length;
            while (at < limit && bytes[at] is not ((byte)'\r' or (byte)'\n'))
            {
                at++;
            }

            if (at == limit && limit < bytes.Length)
            {
                _scanned = at;
                return false;
            }

            bool endsInCrLf = at + 1 < bytes.Length && bytes[at] == '\r' && bytes[at + 1] == '\n';
            Number++;
            Start = _nextStart;
            End = at;
            _nextStart = endsInCrLf ? at + 2 : at + 1;
            _scanned = _nextStart;
            return true;
        }

        // The plain character for one that is not. Moves on to its last byte.
        private static char Simplify(byte[] bytes, ref int at, int end)
        {
            if (ThreeBytesAt(bytes, at, end) is MinusSign or EnDash)
            {
                at += 2;
                return '-';
            }

            int c = bytes[at];
            bool leadsSpace = c == NoBreakLead && at + 1 < end && bytes[at + 1] == NoBreakSpace;
            return leadsSpace || c is '\t' or '"' or NoBreakSpace ? ' ' : '?';
        }

        private static int ThreeBytesAt(byte[] bytes, int at, int end) => at + 2 < end ? (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2] : 0;
    }
}
