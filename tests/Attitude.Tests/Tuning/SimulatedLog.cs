using System.Globalization;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Tuning;
using MathNet.Numerics.Distributions;

namespace Attitude.Tests.Tuning;

/// <summary>A log of a sensor with known noise that rocks in roll and pitch. It shares no code with the fit.</summary>
internal sealed record SimulatedLog(Constants Noise)
{
    public int Seed { get; init; } = 1;

    public double Seconds { get; init; } = 200;

    public double Hertz { get; init; } = 100;

    /// <summary>The swing in roll, in degrees. Pitch swings a third as far.</summary>
    public double Swing { get; init; } = 60;

    /// <summary>The pitch at rest, in degrees.</summary>
    public double Pitch { get; init; }

    /// <summary>In °/s, on each axis at the start.</summary>
    public double Bias { get; init; } = 2;

    /// <summary>The share by which each axis of the gyro reads high.</summary>
    public double ScaleError { get; init; }

    /// <summary>A tone in the accelerometer's angles: RMS degrees and Hz.</summary>
    public (double Degrees, double Hertz) Vibration { get; init; }

    /// <summary>First-order noise in the accelerometer's angles: RMS degrees and time constant.</summary>
    public (double Degrees, double Seconds) Sway { get; init; } = (0, 1);

    public bool WithReference { get; init; }

    public IEnumerable<LogSample> Samples()
    {
        var random = new Random(Seed);
        double dt = 1 / Hertz, steps = dt / 0.01, memory = Math.Exp(-dt / Sway.Seconds);
        double[] bias = [Bias, -Bias, Bias], sway = new double[3];
        double Gauss(double variance) => Normal.Sample(random, 0, Math.Sqrt(variance));
        for (int i = 0; i < Seconds * Hertz; i++)
        {
            // The rates are those of the instant, so the gyro leads the accelerometer by half a step.
            double t = i * dt, roll = Swing * Math.Sin(1.3 * t), pitch = Pitch + (Swing / 3 * Math.Sin(0.8 * t));
            double rollRate = Swing * 1.3 * Math.Cos(1.3 * t), pitchRate = Swing / 3 * 0.8 * Math.Cos(0.8 * t);
            var (sinRoll, cosRoll) = Math.SinCos(double.DegreesToRadians(roll));
            var (x, y, z) = TiltScore.Up(roll, pitch);
            double[] accel = [x, y, z], gyro = [rollRate, pitchRate * cosRoll, -pitchRate * sinRoll];
            for (int axis = 0; axis < 3; axis++)
            {
                bias[axis] += Gauss(Noise.QGyro * steps);
                gyro[axis] += (gyro[axis] * ScaleError) + bias[axis] + (Gauss(Noise.QAngle * steps) / dt);
                sway[axis] = (sway[axis] * memory) + Gauss(Sway.Degrees * Sway.Degrees * (1 - (memory * memory)));
                double tone = Vibration.Degrees * Math.Sqrt(2) * Math.Sin((Math.Tau * Vibration.Hertz * t) + (2 * axis));
                accel[axis] += double.DegreesToRadians(Gauss(Noise.RAngle / steps) + sway[axis] + tone);
            }

            var sample = new LogSample(t, (float)dt, (float)accel[0], (float)accel[1], (float)accel[2], (float)gyro[0], (float)gyro[1], (float)gyro[2]);
            yield return WithReference ? sample with { RefRoll = (float)roll, RefPitch = (float)pitch } : sample;
        }
    }

    public TuneResult Tune() => Tuner.Tune(TuningLog.Read(Samples()), Constants.Default);

    public string Csv() => $"t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps{(WithReference ? ",ref_roll_deg,ref_pitch_deg" : "")}\n" + string.Concat(Samples().Select(s =>
        string.Create(CultureInfo.InvariantCulture, $"{s.Time:F4},{s.Ax},{s.Ay},{s.Az},{s.Gx},{s.Gy},{s.Gz}{(WithReference ? $",{s.RefRoll},{s.RefPitch}" : "")}\n")));
}
