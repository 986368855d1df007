namespace Attitude.Telemetry
{
    /// <summary>Fletcher-16: sum1 of the bytes and sum2 of the running sum1, both modulo 255, as sum2 · 256 + sum1.</summary>
    public static class Checksum
    {
        /// <summary>The checksum of the first <paramref name="count"/> characters of an ASCII line, at most 4,096.</summary>
        public static int Of(char[] text, int count)
        {
            int sum1 = 0, sum2 = 0;
            for (int i = 0; i < count; i++)
            {
                sum1 += text[i];
                sum2 += sum1;
            }

            return ((sum2 % 255) << 8) | (sum1 % 255);
        }
    }
}
