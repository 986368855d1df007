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

        // The two digits of each number below 100.
        private static readonly char[] Tens = new char[100], Ones = new char[100];

        private static readonly long[] Powers = new long[19];

        static LineBuffer()
        {
            for (int i = 0; i < 100; i++)
            {
                Tens[i] = (char)('0' + (i / 10));
                Ones[i] = (char)('0' + (i % 10));
            }

            Powers[0] = 1;
            for (int i = 1; i < Powers.Length; i++)
            {
                Powers[i] = Powers[i - 1] * 10;
            }
        }

        /// <summary>A buffer for lines of up to <paramref name="capacity"/> characters.</summary>
        public LineBuffer(int capacity) => Chars = new char[capacity];

        /// <summary>Appends one character.</summary>
        public void Append(char c)
        {
            Chars[Length] = c;
            Length++;
        }

        /// <summary>Appends a text.</summary>
        public void Append(char[] text)
        {
            Array.Copy(text, 0, Chars, Length, text.Length);
            Length += text.Length;
        }

        /// <summary>Appends a value below 1000 in size with two decimals. As it suits angles, -180.00 is written 180.00.</summary>
        public void AppendAngle(float value) => Length = WriteAngle(Length, value);

        /// <summary>Appends <paramref name="units"/> / 10^<paramref name="decimals"/> with that many decimals, at most 18.</summary>
        public void AppendFixed(long units, int decimals) => Length = WriteFixed(Length, units, decimals);

        /// <summary>A value below 1000 in size, in hundredths. The offset makes the cast, which cuts off, round both signs to the nearest.</summary>
        internal static int ToHundredths(float value) => (int)((value * 100f) + 100_000.5f) - 100_000;

        /// <summary>Writes a number as <see cref="AppendFixed"/> does, at any place, and returns where it ends.</summary>
        internal int WriteFixed(int at, long units, int decimals)
        {
            char[] chars = Chars;
            if (units < 0)
            {
                chars[at] = '-';
                at++;
                units = -units;
            }

            // The digits come from the right, so the width is found first.
            int point = at + 1;
            for (long whole = units / Powers[decimals]; whole >= 10; whole /= 10)
            {
                point++;
            }

            // The decimals go two at a time, and then an odd one.
            int place = point + decimals;
            while (place > point + 1)
            {
                int pair = (int)(units % 100);
                chars[place] = Ones[pair];
                chars[place - 1] = Tens[pair];
                units /= 100;
                place -= 2;
            }

            if (place > point)
            {
                chars[place] = (char)('0' + (units % 10));
                units /= 10;
            }

            for (place = point - 1; place >= at; place--)
            {
                chars[place] = (char)('0' + (units % 10));
                units /= 10;
            }

            if (decimals == 0)
            {
                return point;
            }

            chars[point] = '.';
            return point + decimals + 1;
        }

        /// <summary>Writes a value, given in units of its last decimal, rounded to the nearest.</summary>
        internal int WriteRounded(int at, float units, int decimals)
        {
            int rounded = (int)(units < 0f ? units - 0.5f : units + 0.5f);
            return WriteFixed(at, rounded, decimals);
        }

        /// <summary>Writes an angle as <see cref="AppendAngle"/> does, at any place, and returns where it ends.</summary>
        internal int WriteAngle(int at, float value)
        {
            char[] chars = Chars;
            int hundredths = ToHundredths(value);
            if (hundredths < 0)
            {
                hundredths = -hundredths;
                if (hundredths != 180_00)
                {
                    chars[at] = '-';
                    at++;
                }
            }

            int whole = hundredths / 100;
            int fraction = hundredths % 100;
            if (whole >= 10)
            {
                if (whole >= 100)
                {
                    chars[at] = Ones[whole / 100];
                    at++;
                    whole %= 100;
                }

                chars[at] = Tens[whole];
                at++;
            }

            chars[at] = Ones[whole];
            chars[at + 1] = '.';
            chars[at + 2] = Tens[fraction];
            chars[at + 3] = Ones[fraction];
            return at + 4;
        }
    }
}
