using Attitude.Analysis;

namespace Attitude.Benchmarks.Replay;

/// <summary>A made-up log at 100 Hz of a sensor that rocks about both axes.</summary>
internal static class LongLog
{
    /// <summary>Writes it into <paramref name="folder"/>, and gives its path.</summary>
    public static string Write(string folder, int hours)
    {
        string path = Path.Combine(folder, $"{hours}h.csv");
        var random = new Random(1);
        double Noise(double size) => size * (random.NextDouble() - 0.5);
        using var log = new StreamWriter(path) { NewLine = "\n" };
        log.WriteLine("t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps");
        for (long i = 0; i < hours * 360_000L; i++)
        {
            double time = i / 100.0, roll = 40 * Math.Sin(1.1 * time), pitch = 25 * Math.Sin(0.7 * time);
            double rollRate = 40 * 1.1 * Math.Cos(1.1 * time), pitchRate = 25 * 0.7 * Math.Cos(0.7 * time);
            var (x, y, z) = TiltScore.Up(roll, pitch);
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(roll));
            log.WriteLine($"{time:F2},{x + Noise(0.01):F4},{y + Noise(0.01):F4},{z + Noise(0.01):F4},"
                + $"{rollRate + 2 + Noise(0.2):F3},{(pitchRate * cos) - 1 + Noise(0.2):F3},{Noise(0.2) - (pitchRate * sin):F3}");
        }

        return path;
    }
}
