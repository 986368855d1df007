using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Tests.Smoothing;

/// <summary>A log with an exact reference. Each sample is the mean over its period, with an MPU6050's noise.</summary>
internal sealed record SyntheticLog(double Seconds)
{
    private const int Substeps = 4;

    public double RateHz { get; init; } = 100;

    /// <summary>The share by which a period may differ from the usual one.</summary>
    public double Jitter { get; init; }

    /// <summary>The up vector at the start.</summary>
    public Vec3 Up { get; init; } = Vec3.UnitZ;

    /// <summary>The body's rate in °/s, by time.</summary>
    public Func<double, Vec3> Rate { get; init; } = _ => default;

    /// <summary>The acceleration in the earth frame in g, by time.</summary>
    public Func<double, Vec3> Acceleration { get; init; } = _ => default;

    /// <summary>The gyro's bias in °/s, by time.</summary>
    public Func<double, Vec3> Bias { get; init; } = _ => new(1, -2, 0.5);

    public double GyroScale { get; init; } = 1;

    /// <summary>Where the gyro clips, in °/s.</summary>
    public double GyroRange { get; init; } = 2000;

    /// <summary>Whether the sample that ends at this time is lost.</summary>
    public Func<double, bool> Lost { get; init; } = _ => false;

    /// <summary>Turns about all axes, through every orientation.</summary>
    public static Vec3 Tumble(double t) => new(90 * Math.Sin((0.9 * t) + 1), 70 * Math.Sin((1.3 * t) + 2), 60 * Math.Sin((0.5 * t) + 3));

    /// <summary>Up to 0.4 g to and fro, as in a hand.</summary>
    public static Vec3 Shake(double t) => new(0.4 * Math.Sin(5.1 * t), 0.3 * Math.Cos(3.7 * t), 0.2 * Math.Sin(6.3 * t));

    public List<LogSample> Samples()
    {
        var random = new Random(1);
        Vec3 Noise(double deviation) =>
            new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5) * (deviation * Math.Sqrt(12 * RateHz / 100));

        List<LogSample> samples = [];
        Rotation attitude = Rotation.Identity.Levelled(Up);
        bool gap = false;
        for (double t = 0; t < Seconds;)
        {
            double period = (1 + (Jitter * ((2 * random.NextDouble()) - 1))) / RateHz;
            Vec3 gyro = Bias(t) + Noise(0.04), accel = Noise(0.003);
            for (int i = 0; i < Substeps; i++, t += period / Substeps)
            {
                double middle = t + (period / Substeps / 2);
                Rotation half = Rotation.About(Rate(middle) * double.DegreesToRadians(period / Substeps / 2));
                attitude *= half;
                gyro += Rate(middle) * (GyroScale / Substeps);
                accel += new Rotation(-attitude.W, attitude.V) * (Acceleration(middle) + Vec3.UnitZ) * (1.0 / Substeps);
                attitude *= half;
            }

            if (!Lost(t))
            {
                var truth = new SmoothedSample(attitude.Up, default, default);
                bool clipped = Math.Max(Math.Abs(gyro.X), Math.Max(Math.Abs(gyro.Y), Math.Abs(gyro.Z))) >= GyroRange;
                EstimateFlags flags = (gap ? EstimateFlags.Gap : 0) | (clipped ? EstimateFlags.GyroClipped : 0);
                samples.Add(new(t, (float)period, (float)accel.X, (float)accel.Y, (float)accel.Z, Clip(gyro.X), Clip(gyro.Y), Clip(gyro.Z), flags, truth.Roll, truth.Pitch));
            }

            gap = Lost(t);
        }

        return samples;
    }

    private float Clip(double rate) => (float)Math.Clamp(rate, -GyroRange, GyroRange);
}
