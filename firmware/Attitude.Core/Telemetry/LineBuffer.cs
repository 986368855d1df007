using System;

namespace Attitude.Telemetry
{
    /// <summary>A line of text that is built again and again in one array. No method allocates.</summary>
    public sealed class LineBuffer
    {
        /// <summary>The text, of which the first <see cref="Length"/> characters count.</summary>
        public readonly char[] Chars;

        /// <summary>The number of characters so far. Lower it to start again.</summary>
        public int Length;

        // A long has at most 19 digits, besides its sign and the point.
        private const int LongestNumber = 21;

        // The two digits of each number below 100.
        private static readonly char[] Tens = new char[100], Ones = new char[100];

        private readonly char[] _scratch = new char[LongestNumber];

        static LineBuffer()
        {
            for (int i = 0; i < 100; i++)
            {
                Tens[i] = (char)('0' + (i / 10));
                Ones[i] = (char)('0' + (i % 10));
            }
        }

        /// <summary>A buffer for lines of up to <paramref name="capacity"/> characters.</summary>
        public LineBuffer(int capacity) => Chars = new char[capacity];

        /// <summary>Appends one character.</summary>
        public void Append(char c) => Chars[Length++] = c;

        /// <summary>Appends a text.</summary>
        public void Append(char[] text)
        {
            Array.Copy(text, 0, Chars, Length, text.Length);
            Length += text.Length;
        }

        /// <summary>Appends a value below 1000 in size with two decimals. As it suits angles, -180.00 is written 180.00.</summary>
        public void AppendAngle(float value) => Length = WriteAngle(Length, value);

        /// <summary>Appends <paramref name="units"/> / 10^<paramref name="decimals"/> with that many decimals, at most 18.</summary>
        public void AppendFixed(long units, int decimals)
        {
            char[] scratch = _scratch;
            int at = LongestNumber;
            int point = decimals == 0 ? at : at - decimals - 1;
            long rest = units < 0 ? -units : units;
            do
            {
                if (--at == point)
                {
                    scratch[at--] = '.';
                }

                scratch[at] = Ones[(int)(rest % 10)];
                rest /= 10;
            }
            while (rest != 0 || at > point);

            if (units < 0)
            {
                scratch[--at] = '-';
            }

            Array.Copy(scratch, at, Chars, Length, LongestNumber - at);
            Length += LongestNumber - at;
        }

        /// <summary>Writes an angle as <see cref="AppendAngle"/> does, at any place, and returns where it ends.</summary>
        internal int WriteAngle(int at, float value)
        {
            char[] chars = Chars;

            // The offset makes the conversion, which truncates, round both signs to the nearest.
            int n = (int)((value * 100f) + 100_000.5f) - 100_000;
            if (n < 0 && (n = -n) != 18000)
            {
                chars[at++] = '-';
            }

            if (n >= 1000)
            {
                if (n >= 10000)
                {
                    chars[at++] = Ones[n / 10000];
                    n %= 10000;
                }

                chars[at++] = Tens[n / 100];
            }

            chars[at] = Ones[n / 100];
            chars[at + 1] = '.';
            chars[at + 2] = Tens[n %= 100];
            chars[at + 3] = Ones[n];
            return at + 4;
        }
    }
}
