using Attitude.Analysis.Smoothing;

namespace Attitude.Analysis.Tuning;

/// <summary>
/// Two axes across the up direction, in the body frame. Tilt errors are measured along them: near level they are pitch and roll,
/// but unlike those they neither wrap nor fail at ±90°.
/// </summary>
internal readonly record struct Horizon(Vec3 First, Vec3 Second)
{
    public static Horizon Across(Vec3 up) => new Horizon(Math.Abs(up.X) < 0.9 ? new(1, 0, 0) : new(0, 1, 0), default).MovedTo(up);

    /// <summary>The nearest pair of axes across a new up direction.</summary>
    public Horizon MovedTo(Vec3 up)
    {
        Vec3 across = First - (up * First.Dot(up));
        return across.LengthSquared < 1e-6 ? Across(up) : new(across.Unit(), up.Cross(across.Unit()));
    }

    /// <summary>The tilt along each axis, in degrees, that an acceleration in g stands for. It is linear, so that shaking averages out.</summary>
    public (double First, double Second) Tilt(Vec3 accel) => (double.RadiansToDegrees(First.Dot(accel)), double.RadiansToDegrees(Second.Dot(accel)));
}
