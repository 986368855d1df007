namespace Attitude.Tests.Precise;

/// <summary>One sample of a <see cref="Rig"/>, with the truth at its end.</summary>
internal readonly record struct RigSample(double Time, float Period, Vec Accel, Vec Gyro, bool LosesLock, Vec Up, Vec Bias);

/// <summary>A sensor on a scripted motion. Functions take the time in seconds; rates are in °/s and accelerations in g.</summary>
internal sealed record Rig(double Seconds)
{
    public double Hertz { get; init; } = 100;

    /// <summary>The period of the next sample, where it is not 1 / <see cref="Hertz"/>.</summary>
    public Func<Random, double> Period { get; init; }

    public double Roll { get; init; }

    public double Pitch { get; init; }

    /// <summary>The rate about the body's axes.</summary>
    public Func<double, Vec> Rate { get; init; } = _ => default;

    /// <summary>A further rate about the earth's vertical.</summary>
    public Func<double, double> Yaw { get; init; } = _ => 0;

    /// <summary>The acceleration in the earth frame, whose x is forward at the start.</summary>
    public Func<double, Vec> Acceleration { get; init; } = _ => default;

    public Func<double, Vec> Bias { get; init; } = _ => new(1.2, -0.7, 0.4);

    /// <summary>The gyro's scale error on each axis.</summary>
    public Vec Scale { get; init; }

    /// <summary>What is added to the accelerometer in the body frame: offsets and vibration.</summary>
    public Func<double, Vec> AccelError { get; init; } = _ => default;

    public double GyroRange { get; init; } = 2000;

    public double AccelRange { get; init; } = 16;

    /// <summary>Whether clipped samples and gaps come with a call of LoseLock, as in the firmware.</summary>
    public bool Announces { get; init; } = true;

    /// <summary>The times at which samples are lost.</summary>
    public Func<double, bool> Gap { get; init; } = _ => false;

    /// <summary>The noise, as a multiple of the MPU6050's typical 0.005 °/s/√Hz and 400 µg/√Hz.</summary>
    public double Noise { get; init; } = 1;

    public int Seed { get; init; } = 1;

    /// <summary>The longest step with which the motion is integrated, in seconds.</summary>
    public double Resolution { get; init; } = 0.0025;

    public IEnumerable<RigSample> Samples()
    {
        var random = new Random(Seed);
        Vec up = Vec.Up(Roll, Pitch), forward = Vec.Up(Roll, Pitch - 90);
        bool afterGap = false;
        for (double time = 0; time < Seconds;)
        {
            double period = Period?.Invoke(random) ?? 1 / Hertz;
            int parts = (int)Math.Ceiling((period / Resolution) - 1e-9);
            double dt = period / parts;
            Vec accel = default, gyro = default;
            for (int part = 0; part < parts; part++, time += dt)
            {
                double middle = time + (dt / 2);
                Vec rate = Rate(middle) + (up * Yaw(middle)), half = rate * (dt / 2), push = Acceleration(middle);
                (up, forward) = (up.SeenAfter(half), forward.SeenAfter(half));
                accel += ((forward * push.X) + (up.Cross(forward) * push.Y) + (up * (1 + push.Z)) + AccelError(middle)).Clip(AccelRange) * (1.0 / parts);
                gyro += rate * (1.0 / parts);
                (up, forward) = (up.SeenAfter(half), forward.SeenAfter(half));
            }

            double noise = Noise / Math.Sqrt(2 * period);
            accel += Gaussian(random) * (400e-6 * noise);
            gyro += new Vec(gyro.X * Scale.X, gyro.Y * Scale.Y, gyro.Z * Scale.Z) + Bias(time) + (Gaussian(random) * (0.005 * noise));
            bool lost = Gap(time);
            if (!lost)
            {
                Vec read = gyro.Clip(GyroRange);
                yield return new(time, (float)period, accel, read, Announces && (afterGap || read != gyro), up, Bias(time));
            }

            afterGap = lost;
        }
    }

    private static Vec Gaussian(Random random)
    {
        // The sum of three uniform numbers is near enough, and quick.
        double Next() => 2 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5);
        return new(Next(), Next(), Next());
    }
}
