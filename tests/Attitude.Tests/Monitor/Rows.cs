using System.Numerics;
using Attitude.Telemetry;
using static System.FormattableString;

namespace Attitude.Tests.Monitor;

/// <summary>Rows of the record format, for a still board.</summary>
internal static class Rows
{
    public static string Of(int sequence, float roll = 20, float pitch = -10, int flags = 0)
    {
        Vector3 a = Gravity(roll, pitch);
        string row = Invariant($"{sequence},{sequence * 0.01:F4},{a.X:F5},{a.Y:F5},{a.Z:F5},0.000,0.000,0.000,25.31,{roll:F2},{pitch:F2},{flags},");
        return $"{row}*{Checksum.Of(row.ToCharArray(), row.Length):X4}";
    }

    public static string[] Range(int first, int count) => [.. Enumerable.Range(first, count).Select(sequence => Of(sequence))];

    /// <summary>What a perfect accelerometer reads, in g, at angles in degrees.</summary>
    public static Vector3 Gravity(float roll, float pitch)
    {
        var (sinRoll, cosRoll) = float.SinCosPi(roll / 180);
        var (sinPitch, cosPitch) = float.SinCosPi(pitch / 180);
        return new(-sinPitch, sinRoll * cosPitch, cosRoll * cosPitch);
    }
}
