namespace Attitude.Settings
{
    /// <summary>
    /// Numbers in settings and messages. The board's own parser throws. Its formatter shows binary noise, and keeps a culture on the heap once it has been used.
    /// </summary>
    internal static class NumberText
    {
        private const int LongestNumber = 64;
        private const int LargestExponent = 60;

        // A sign, the digits of a long, and the point.
        private const int LongestWholePart = 21;

        /// <summary>Reads a finite number with a decimal point or comma and an optional exponent, in lower case.</summary>
        public static bool TryParse(string text, out float value)
        {
            value = 0f;
            if (text == null || text.Length > LongestNumber)
            {
                return false;
            }

            char[] chars = text.ToCharArray();
            int at = 0;
            if (!ReadDecimal(chars, ref at, out double digits, out int decimals) || !ReadExponent(chars, ref at, out int exponent) || at != chars.Length)
            {
                return false;
            }

            int shift = exponent - decimals;
            double number = shift > 0 ? digits * PowerOfTen(shift) : digits / PowerOfTen(-shift);
            bool isFinite = -1e30 < number && number < 1e30;
            value = isFinite ? (float)number : 0f;
            return isFinite;
        }

        /// <summary>The shortest plain decimal that reads back as <paramref name="value"/>, which is below 1e18 in size.</summary>
        public static string Format(float value)
        {
            float size = value < 0f ? -value : value;
            int decimals = 0;
            double scale = 1;
            long digits = (long)(size + 0.5);
            while ((float)(digits / scale) != size && digits < 1_000_000_000 && decimals < LargestExponent)
            {
                decimals++;
                scale *= 10;
                digits = (long)((size * scale) + 0.5);
            }

            return Write(value < 0f, digits, decimals);
        }

        /// <summary>A whole number in decimal.</summary>
        public static string Whole(long value) => Write(value < 0, value < 0 ? -value : value, decimals: 0);

        /// <summary>Rounds to two decimals a value below a million in size.</summary>
        public static float Hundredths(double value)
        {
            double half = value < 0 ? -0.5 : 0.5;
            return (int)((value * 100) + half) / 100f;
        }

        /// <summary>A byte as 0x and two digits.</summary>
        public static string Hex(int value)
        {
            const string Digits = "0123456789ABCDEF";
            return new string(new[] { '0', 'x', Digits[(value >> 4) & 0xF], Digits[value & 0xF] });
        }

        // From the right, with a zero before a point that has no other digit there.
        private static string Write(bool negative, long digits, int decimals)
        {
            char[] text = new char[decimals + LongestWholePart];
            int at = text.Length;
            for (int place = 0; digits > 0 || place <= decimals; place++)
            {
                if (place == decimals && decimals > 0)
                {
                    at--;
                    text[at] = '.';
                }

                at--;
                text[at] = (char)('0' + (int)(digits % 10));
                digits /= 10;
            }

            if (negative)
            {
                at--;
                text[at] = '-';
            }

            return new string(text, at, text.Length - at);
        }

        // Reads a sign, digits and one decimal mark; the number is digits / 10^decimals.
        private static bool ReadDecimal(char[] text, ref int at, out double digits, out int decimals)
        {
            bool negative = at < text.Length && text[at] == '-';
            if (negative || (at < text.Length && text[at] == '+'))
            {
                at++;
            }

            bool any = false, pastMark = false;
            digits = 0;
            decimals = 0;
            for (; at < text.Length; at++)
            {
                char c = text[at];
                if (c >= '0' && c <= '9')
                {
                    digits = (digits * 10) + (c - '0');
                    decimals += pastMark ? 1 : 0;
                    any = true;
                }
                else if ((c == '.' || c == ',') && !pastMark)
                {
                    pastMark = true;
                }
                else
                {
                    break;
                }
            }

            digits = negative ? 0 - digits : digits;
            return any;
        }

        // Reads an e and a whole number, if an e comes next.
        private static bool ReadExponent(char[] text, ref int at, out int exponent)
        {
            exponent = 0;
            if (at == text.Length || text[at] != 'e')
            {
                return true;
            }

            at++;
            bool isWhole = ReadDecimal(text, ref at, out double digits, out int decimals) && decimals == 0;
            bool isGood = isWhole && -LargestExponent <= digits && digits <= LargestExponent;
            exponent = isGood ? (int)digits : 0;
            return isGood;
        }

        private static double PowerOfTen(int exponent)
        {
            double power = 1;
            for (int i = 0; i < exponent; i++)
            {
                power *= 10;
            }

            return power;
        }
    }
}
