using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>A row on its way to becoming a <see cref="LogSample"/>. Its values start out in the log's own units.</summary>
/// <param name="Reference">The reference roll and pitch in degrees, or NaN.</param>
/// <param name="Temperature">In °C, or NaN.</param>
/// <param name="Period">The time that it covers, in seconds, once the clock has been read.</param>
internal record struct RawRow(double Time, Vector3 Accel, Vector3 Gyro, Vector2 Reference, float Temperature, uint Line = 0, float Period = 0, EstimateFlags Flags = default)
{
    public readonly bool IsFinite => float.IsFinite(Accel.LengthSquared() + Gyro.LengthSquared());

    /// <summary>Whether the sensor gave no reading: all zeros while it sleeps, or all -1 counts when it does not answer.</summary>
    public readonly bool IsBlank =>
        Accel == new Vector3(Accel.X) && Gyro == new Vector3(Gyro.X) && Accel.X is 0 or -1 or 65535 or (> -0.001f and < 0) && (Gyro.X == Accel.X || Gyro.X is > -0.1f and < 0);
}
