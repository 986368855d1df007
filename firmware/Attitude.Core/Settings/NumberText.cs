namespace Attitude.Settings
{
    /// <summary>Numbers in settings and messages. The board's own parser throws, and its formatter shows binary noise.</summary>
    internal static class NumberText
    {
        private const int LongestNumber = 64;
        private const int LargestExponent = 60;

        /// <summary>Reads a finite number with a decimal point or comma and an optional exponent, in lower case.</summary>
        public static bool TryParse(string text, out float value)
        {
            value = 0f;
            if (text == null || text.Length > LongestNumber)
            {
                return false;
            }

            int at = 0;
            bool ok = ReadDecimal(text, ref at, out double number, out int decimals);
            if (ok && at < text.Length && text[at] == 'e')
            {
                at++;
                ok = ReadDecimal(text, ref at, out double exponent, out int exponentDecimals)
                    && exponentDecimals == 0 && exponent * exponent <= LargestExponent * LargestExponent;
                decimals -= ok ? (int)exponent : 0;
            }

            number = decimals < 0 ? number * PowerOfTen(-decimals) : number / PowerOfTen(decimals);
            ok &= at == text.Length && -1e30 < number && number < 1e30;
            value = ok ? (float)number : 0f;
            return ok;
        }

        /// <summary>The shortest plain decimal that reads back as <paramref name="value"/>, which is below 1e18 in size.</summary>
        public static string Format(float value)
        {
            float size = value < 0f ? -value : value;
            int decimals = -1;
            long digits;
            do
            {
                decimals++;
                digits = (long)((size * PowerOfTen(decimals)) + 0.5);
            }
            while ((float)(digits / PowerOfTen(decimals)) != size && digits < 1_000_000_000 && decimals < LargestExponent);

            string text = digits.ToString();
            if (decimals > 0)
            {
                text = text.PadLeft(decimals + 1, '0');
                text = text.Substring(0, text.Length - decimals) + "." + text.Substring(text.Length - decimals);
            }

            return value < 0f ? "-" + text : text;
        }

        /// <summary>Rounds to two decimals a value below a million in size.</summary>
        public static float Hundredths(double value) => (int)((value * 100) + (value < 0 ? -0.5 : 0.5)) / 100f;

        /// <summary>A byte as 0x and two digits.</summary>
        public static string Hex(int value) => "0x" + value.ToString("X2");

        // Reads a sign, digits and one decimal mark; the number is digits / 10^decimals.
        private static bool ReadDecimal(string text, ref int at, out double digits, out int decimals)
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

        private static double PowerOfTen(int exponent)
        {
            double power = 1;
            while (exponent-- > 0)
            {
                power *= 10;
            }

            return power;
        }
    }
}
