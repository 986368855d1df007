using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>A row on its way to becoming a <see cref="LogSample"/>. Its values start out in the log's own units.</summary>
internal record struct RawRow
{
    public long Line { get; set; }

    public double Time { get; set; }

    /// <summary>The time that it covers, in seconds, once the clock has been read.</summary>
    public float Period { get; set; }

    public Vector3 Accel { get; set; }

    public Vector3 Gyro { get; set; }

    public EstimateFlags Flags { get; set; }

    /// <summary>The reference roll and pitch in degrees, or NaN.</summary>
    public Vector2 Reference { get; set; }

    /// <summary>Whether the sensor gave no reading: all zeros while it sleeps, or all -1 counts when it does not answer.</summary>
    public readonly bool IsBlank =>
        Accel == new Vector3(Accel.X) && Gyro == new Vector3(Gyro.X) && Accel.X is 0 or -1 or 65535 or (> -0.001f and < 0) && (Gyro.X == Accel.X || Gyro.X is > -0.1f and < 0);
}
