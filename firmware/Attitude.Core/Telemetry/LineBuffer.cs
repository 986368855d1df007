using System;

namespace Attitude.Telemetry
{
    /// <summary>A line of text that is built again and again in one array. Nothing but its constructor allocates.</summary>
    public sealed class LineBuffer
    {
        /// <summary>The text, of which the first <see cref="Length"/> characters count.</summary>
        public readonly char[] Chars;

        /// <summary>The number of characters so far. Lower it to start again.</summary>
        public int Length;

        // A long has at most 19 digits, besides its sign and the point.
        private const int LongestNumber = 21;

        private readonly char[] _scratch = new char[LongestNumber];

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
        public void AppendAngle(float value)
        {
            char[] chars = Chars;
            int at = Length;
            if (value <= -0.005f)
            {
                value = -value;
                if (value < 179.995f || value >= 180.005f)
                {
                    chars[at++] = '-';
                }
            }

            int n = (int)((value * 100f) + 0.5f);
            if (n >= 1000)
            {
                if (n >= 10000)
                {
                    chars[at++] = (char)('0' + (n / 10000));
                }

                chars[at++] = (char)('0' + (n / 1000 % 10));
            }

            chars[at] = (char)('0' + (n / 100 % 10));
            chars[at + 1] = '.';
            chars[at + 2] = (char)('0' + (n / 10 % 10));
            chars[at + 3] = (char)('0' + (n % 10));
            Length = at + 4;
        }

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

                scratch[at] = (char)('0' + (int)(rest % 10));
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
    }
}
