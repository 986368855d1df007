using System;

namespace Attitude.Settings
{
    /// <summary>Walks through the lines of a small text file in UTF-8, UTF-16 or a legacy code page, with any line ends.</summary>
    internal sealed class TextLines
    {
        /// <summary>The file, in UTF-8 if it was in UTF-16.</summary>
        public readonly byte[] Bytes;

        /// <summary>The present line's number from 1, and where it starts and ends in <see cref="Bytes"/>.</summary>
        public int Number, Start, End;

        private int _next;

        public TextLines(byte[] file)
        {
            int mark = file.Length < 2 ? 0 : (file[0] << 8) | file[1];

            // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
            bool littleEndian = mark == 0xFFFE || (mark != 0 && (mark & 0xFF) == 0);
            bool bigEndian = mark == 0xFEFF || (mark != 0 && mark < 0x100);
            Bytes = littleEndian || bigEndian ? FromUtf16(file, littleEndian ? 1 : 0) : file;
            _next = Bytes.Length >= 3 && Bytes[0] == 0xEF && Bytes[1] == 0xBB && Bytes[2] == 0xBF ? 3 : 0;
        }

        /// <summary>
        /// Part of a line as trimmed lower-case ASCII, up to any comment. Spaces and minus signs of other kinds become plain
        /// ones, quotes become spaces, and what else is not ASCII becomes a question mark.
        /// </summary>
        public static string Plain(byte[] bytes, int start, int end)
        {
            char[] text = new char[end - start + 1];
            int length = 0;
            for (int i = start; i < end && bytes[i] != '#' && bytes[i] != ';'; i++)
            {
                int c = bytes[i];
                if (c == 0xE2 && i + 2 < end && ((bytes[i + 1] == 0x88 && bytes[i + 2] == 0x92) || (bytes[i + 1] == 0x80 && bytes[i + 2] == 0x93)))
                {
                    c = '-';
                    i += 2;
                }
                else if (c == '\t' || c == '"' || c == 0xA0 || (c == 0xC2 && i + 1 < end && bytes[i + 1] == 0xA0))
                {
                    c = ' ';
                }

                text[length++] = (char)(c < ' ' || c > '~' ? '?' : c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c);
            }

            return length == 0 ? "" : new string(text, 0, length).Trim();
        }

        public string Plain() => Plain(Bytes, Start, End);

        public bool MoveNext()
        {
            if (_next >= Bytes.Length)
            {
                return false;
            }

            Number++;
            Start = End = _next;
            while (End < Bytes.Length && Bytes[End] != '\r' && Bytes[End] != '\n')
            {
                End++;
            }

            _next = End + 1 < Bytes.Length && Bytes[End] == '\r' && Bytes[End + 1] == '\n' ? End + 2 : End + 1;
            return true;
        }

        private static byte[] FromUtf16(byte[] file, int highByte)
        {
            byte[] utf8 = new byte[file.Length * 3 / 2];
            int length = 0;
            for (int i = 0; i + 1 < file.Length; i += 2)
            {
                int c = (file[i + highByte] << 8) | file[i + 1 - highByte];
                if ((c & 0xFC00) == 0xD800 && i + 3 < file.Length)
                {
                    i += 2;
                    c = 0x10000 + ((c & 0x3FF) << 10) + ((file[i + highByte] & 3) << 8) + file[i + 1 - highByte];
                }

                int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
                utf8[length++] = (byte)(trailing == 0 ? c : ((0xFF80 >> trailing) & 0xFF) | (c >> (6 * trailing)));
                while (trailing-- > 0)
                {
                    utf8[length++] = (byte)(0x80 | ((c >> (6 * trailing)) & 0x3F));
                }
            }

            byte[] exact = new byte[length];
            Array.Copy(utf8, exact, length);
            return exact;
        }
    }
}
