using System.Numerics;

namespace Attitude.Analysis.Calibration;

/// <summary>One of the six poses, named by the sensor axis that points up.</summary>
/// <param name="Up">That axis, as a unit vector in the sensor's frame.</param>
/// <param name="How">How to get there, by the marks on a sensor module.</param>
internal sealed record Face(string Name, Vector3 Up, string How)
{
    /// <summary>How far from its axis a pose still counts, in degrees. The fit needs the spread of the poses, not their directions.</summary>
    public const int ToleranceDegrees = 30;

    /// <summary>In an order that needs few turns.</summary>
    public static IReadOnlyList<Face> All { get; } =
    [
        new("+z up", Vector3.UnitZ, "flat, chip on top"),
        new("+x up", Vector3.UnitX, "on edge, X arrow pointing up"),
        new("-z up", -Vector3.UnitZ, "flat, chip underneath"),
        new("-x up", -Vector3.UnitX, "on edge, X arrow pointing down"),
        new("+y up", Vector3.UnitY, "on edge, Y arrow pointing up"),
        new("-y up", -Vector3.UnitY, "on edge, Y arrow pointing down"),
    ];

    /// <summary>The face that a reading is near, if any.</summary>
    public static Face? Of(Vector3 reading) =>
        All.FirstOrDefault(face => Vector3.Dot(face.Up, reading) > reading.Length() * float.Cos(float.DegreesToRadians(ToleranceDegrees)));

    public override string ToString() => $"{Name} ({How})";
}
