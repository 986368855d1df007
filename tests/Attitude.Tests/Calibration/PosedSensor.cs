using System.Numerics;
using Attitude.Analysis.Calibration;
using Attitude.Analysis.Logs;
using static System.FormattableString;

namespace Attitude.Tests.Calibration;

/// <summary>A flawed, noisy sensor that a hand turns from pose to pose.</summary>
internal sealed class PosedSensor(int seed, float rateHz = 100, float noiseG = 0.004f)
{
    public static readonly Vector3 GyroBias = new(4, -15, 2);

    private readonly Random _random = new(seed);
    private readonly List<LogSample> _samples = [];
    private Vector3 _up = Vector3.UnitZ;

    public Vector3 Offset { get; init; } = new(0.08f, -0.08f, 0.08f);

    public Vector3 Scale { get; init; } = new(1.03f, 0.97f, 1.03f);

    public IReadOnlyList<LogSample> Samples => _samples;

    public string Csv => "t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps\n"
        + string.Concat(_samples.Select(s => Invariant($"{s.Time:F3},{s.Ax:F5},{s.Ay:F5},{s.Az:F5},{s.Gx:F3},{s.Gy:F3},{s.Gz:F3}\n")));

    /// <summary>Holds each face, about 8° off its axis.</summary>
    public PosedSensor Hold(IEnumerable<Face> faces, float seconds = 3) =>
        faces.Aggregate(this, (sensor, face) => sensor.Hold(face.Up + Noise(0.1f), seconds));

    /// <summary>Turns for a second until <paramref name="up"/> points up, then holds, feeling <paramref name="gravity"/> g.</summary>
    public PosedSensor Hold(Vector3 up, float seconds = 3, float gravity = 1)
    {
        up = Vector3.Normalize(up);
        Vector3 axis = Vector3.Normalize(Vector3.Cross(_up, up));
        float angle = float.Acos(Vector3.Dot(_up, up));
        for (int i = 0; i < rateHz; i++)
        {
            Vector3 turning = Vector3.Transform(_up, Quaternion.CreateFromAxisAngle(axis, angle * (i + 1) / rateHz));
            Sense(turning + Noise(0.05f), -axis * float.RadiansToDegrees(angle));
        }

        for (int i = 0; i < seconds * rateHz; i++)
        {
            Sense(up * gravity, Vector3.Zero);
        }

        _up = up;
        return this;
    }

    public Calibrator Calibrator()
    {
        var calibrator = new Calibrator();
        _samples.ForEach(sample => calibrator.Add(sample));
        return calibrator;
    }

    /// <summary>The largest tilt error that a fit leaves, over a 15° grid of directions, in degrees.</summary>
    public double WorstError(AccelFit fit) => (
        from roll in Enumerable.Range(-12, 24)
        from pitch in Enumerable.Range(-6, 13)
        let up = Monitor.Rows.Gravity(15 * roll, 15 * pitch)
        let corrected = ((up * Scale) + Offset - fit.Offset) / fit.Scale
        select double.RadiansToDegrees(Math.Atan2(Vector3.Cross(up, corrected).Length(), Vector3.Dot(up, corrected)))).Max();

    private void Sense(Vector3 force, Vector3 rate)
    {
        Vector3 a = (force * Scale) + Offset + Noise(noiseG);
        Vector3 g = rate + GyroBias + Noise(0.1f);
        _samples.Add(new(_samples.Count / (double)rateHz, 1 / rateHz, a.X, a.Y, a.Z, g.X, g.Y, g.Z));
    }

    private Vector3 Noise(float deviation) => new Vector3(Normal(), Normal(), Normal()) * deviation;

    private float Normal() => (float)MathNet.Numerics.Distributions.Normal.Sample(_random, 0, 1);
}
