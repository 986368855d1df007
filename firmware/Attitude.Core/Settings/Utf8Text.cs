namespace Attitude.Settings
{
    /// <summary>Turns a file that is in UTF-16 into UTF-8, a piece at a time. Any other file stays as it is.</summary>
    internal sealed class Utf8Text
    {
        /// <summary>The result, or null while there are steps left to take.</summary>
        public byte[] Bytes;

        private const int BytesPerStep = 64;

        private readonly byte[] _file;
        private readonly int _highByte;
        private readonly ByteWriter _utf8;
        private int _at;

        public Utf8Text(byte[] file)
        {
            int mark = file.Length < 2 ? 0 : (file[0] << 8) | file[1];

            // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
            bool littleEndian = mark == 0xFFFE || (mark != 0 && (mark & 0xFF) == 0);
            bool bigEndian = mark == 0xFEFF || (mark != 0 && mark < 0x100);
            if (!littleEndian && !bigEndian)
            {
                Bytes = file;
                return;
            }

            _file = file;
            _highByte = littleEndian ? 1 : 0;
            _utf8 = new ByteWriter(file.Length / 2);
        }

        private bool HasMore => _at + 1 < _file.Length;

        /// <summary>Converts a whole file at once.</summary>
        public static byte[] Of(byte[] file)
        {
            var text = new Utf8Text(file);
            while (text.Bytes == null)
            {
                text.Step();
            }

            return text.Bytes;
        }

        public void Step()
        {
            int end = _at + BytesPerStep;
            while (_at < end && HasMore)
            {
                Write(ReadCharacter());
            }

            if (!HasMore)
            {
                Bytes = _utf8.ToArray();
            }
        }

        private static int TrailingBytesOf(int character) => character switch
        {
            < 0x800 => 1,
            < 0x10000 => 2,
            _ => 3,
        };

        private int ReadCharacter()
        {
            int first = ReadUnit();
            bool startsPair = (first & 0xFC00) == 0xD800;
            if (!startsPair || !HasMore)
            {
                return first;
            }

            int second = ReadUnit();
            return 0x10000 + ((first & 0x3FF) << 10) + (second & 0x3FF);
        }

        private int ReadUnit()
        {
            int high = _file[_at + _highByte];
            int low = _file[_at + 1 - _highByte];
            _at += 2;
            return (high << 8) | low;
        }

        private void Write(int character)
        {
            if (character < 0x80)
            {
                _utf8.Add((byte)character);
                return;
            }

            // The first byte starts with as many ones as there are bytes, and each further byte holds six bits.
            int trailing = TrailingBytesOf(character);
            int ones = (0xFF80 >> trailing) & 0xFF;
            _utf8.Add((byte)(ones | (character >> (6 * trailing))));
            for (int shift = 6 * (trailing - 1); shift >= 0; shift -= 6)
            {
                _utf8.Add((byte)(0x80 | ((character >> shift) & 0x3F)));
            }
        }
    }
}
