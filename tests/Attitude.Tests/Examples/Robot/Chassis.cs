namespace Attitude.Tests.Examples.Robot;

/// <summary>How a robot is built, in SI units. The three named ones are plausible, not measured.</summary>
/// <param name="Height">Of the centre of mass, above the axle.</param>
/// <param name="Inertia">About the centre of mass.</param>
/// <param name="StallTorque">Of each of the two motors.</param>
internal sealed record Chassis(double Mass, double Height, double Inertia, double WheelRadius, double StallTorque, double FreeRpm)
{
    public static readonly Dictionary<string, Chassis> Named = new()
    {
        ["TT"] = new(0.4, 0.06, 0.0015, 0.033, 0.078, 200),
        ["N20"] = new(0.2, 0.04, 0.0004, 0.022, 0.07, 400),
        ["25GA"] = new(0.9, 0.08, 0.005, 0.034, 0.30, 330),
    };

    /// <summary>The gears' friction, as a share of the stall torque.</summary>
    public double GearLoss { get; init; } = 0.05;

    /// <summary>The time constant of a motor that runs free.</summary>
    public double RotorSeconds { get; init; } = 0.02;

    /// <summary>Above the axle.</summary>
    public double SensorHeight { get; init; } = Height;

    /// <summary>What the sensor shows at the balance point, in degrees.</summary>
    public double LevelError { get; init; } = 0.3;
}
