using System.Globalization;
using Attitude.Estimation;
using Attitude.Telemetry;

namespace Attitude.Analysis.Logs;

/// <summary>One row of the firmware's <c>record</c> or <c>packed</c> format, in s, g, °/s, °C and degrees.</summary>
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
    public const string Banner = "# record format 1";
    public const string Header = "seq,t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps,temp_c,roll_deg,pitch_deg,flags,checksum";

    /// <summary>The sequence number counts up to just below this, then starts from 0.</summary>
    public const int SequenceModulus = 1_000_000_000;

    private const int Numbers = 12;
    private const int TailLength = 6;

    /// <summary>Whether a line ends as a row does, in <c>,*</c> and four characters, or is packed, be its checksum right or wrong.</summary>
    public static bool HasChecksum(ReadOnlySpan<char> line) => line.TrimEnd() is [.., ',', '*', _, _, _, _] || PackedLine.IsMarked(line);

    /// <summary>Reads a row. False for any other line, and for a row whose checksum is wrong.</summary>
    public static bool TryParse(ReadOnlySpan<char> line, out RecordLine row)
    {
        line = line.Trim();
        if (!EndsInItsChecksum(line))
        {
            return PackedLine.TryParse(line, out row);
        }

        row = default;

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

    /// <summary>This line's readings, as a sample that covers <paramref name="period"/> seconds.</summary>
    public LogSample ToSample(float period, EstimateFlags flags, string? setup) =>
        new(Time, period, Ax, Ay, Az, Gx, Gy, Gz, flags, Setup: setup, Temperature: Temperature);

    /// <summary>The row as the record format writes it.</summary>
    public string ToRecord()
    {
        string text = string.Create(
            CultureInfo.InvariantCulture,
            $"{Sequence},{Time:F4},{Ax:F5},{Ay:F5},{Az:F5},{Gx:F3},{Gy:F3},{Gz:F3},{Temperature:F2},{Roll:F2},{Pitch:F2},{(int)Flags},");
        return $"{text}*{Checksum.Of(text.ToCharArray(), text.Length):X4}";
    }

    private static bool EndsInItsChecksum(ReadOnlySpan<char> line) =>
        line is [.., ',', '*', _, _, _, _]
        && int.TryParse(line[^4..], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int stated)
        && stated == Checksum.Of(line.ToArray(), line.Length - TailLength + 1);
}
