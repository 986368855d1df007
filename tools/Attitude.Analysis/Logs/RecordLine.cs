using System.Globalization;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>One row of the firmware's <c>record</c> format, in s, g, °/s, °C and degrees.</summary>
internal readonly record struct RecordLine(
    int Sequence,
    double Time,
    float Ax,
    float Ay,
    float Az,
    float Gx,
    float Gy,
    float Gz,
    float Temperature,
    float Roll,
    float Pitch,
    EstimateFlags Flags)
{
    public const string Header = "seq,t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps,temp_c,roll_deg,pitch_deg,flags,checksum";

    /// <summary>The sequence number counts up to just below this, then starts from 0.</summary>
    public const int SequenceModulus = 1_000_000_000;

    private const int Numbers = 12;
    private const int TailLength = 6;

    /// <summary>Whether a line ends as a row does, in <c>,*</c> and four characters, be its checksum right or wrong.</summary>
    public static bool HasChecksum(ReadOnlySpan<char> line) => line.TrimEnd() is [.., ',', '*', _, _, _, _];

    /// <summary>Reads a row. False for any other line, and for a row whose checksum is wrong.</summary>
    public static bool TryParse(ReadOnlySpan<char> line, out RecordLine row)
    {
        row = default;
        line = line.Trim();
        if (!IsIntact(line))
        {
            return false;
        }

        Span<double> v = stackalloc double[Numbers];
        int count = 0;
        line = line[..^TailLength];
        foreach (Range field in line.Split(','))
        {
            // Later versions may add columns before the checksum.
            if (count < Numbers && !double.TryParse(line[field], NumberStyles.Float, CultureInfo.InvariantCulture, out v[count++]))
            {
                return false;
            }
        }

        row = new((int)v[0], v[1], (float)v[2], (float)v[3], (float)v[4], (float)v[5], (float)v[6], (float)v[7], (float)v[8], (float)v[9], (float)v[10], (EstimateFlags)v[11]);
        return count == Numbers;
    }

    /// <summary>Whether a line ends in the Fletcher-16 checksum of what precedes the <c>*</c>.</summary>
    public static bool IsIntact(ReadOnlySpan<char> line)
    {
        line = line.Trim();
        if (!HasChecksum(line) || !int.TryParse(line[^4..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int stated))
        {
            return false;
        }

        long sum1 = 0, sum2 = 0;
        foreach (char c in line[..^(TailLength - 1)])
        {
            sum2 += sum1 += c;
        }

        return stated == (((sum2 % 255) << 8) | (sum1 % 255));
    }
}
