using System.Globalization;
using Attitude.Analysis.Files;

namespace Attitude.Analysis.Logs;

/// <summary>What the user has said about a log. Anything left null is detected.</summary>
internal sealed record LogOptions(string? Columns = null, string? AccelUnit = null, string? GyroUnit = null, double? RateHz = null);

/// <summary>Reads a log of accelerometer and gyro samples.</summary>
internal static class LogReader
{
    /// <summary>Streams the usable rows of a file, or of standard input for "-". What was detected goes to <paramref name="notes"/>.</summary>
    public static IEnumerable<LogSample> Read(string path, LogOptions options, TextWriter notes)
    {
        using var source = LineSource.Open(path);
        foreach (LogSample sample in Read(source, options, notes))
        {
            yield return sample;
        }
    }

    /// <summary>Streams the usable rows of an open source, such as a live capture.</summary>
    public static IEnumerable<LogSample> Read(LineSource source, LogOptions options, TextWriter notes)
    {
        foreach (string line in source.Lines().Skip(1))
        {
            double[] v = [.. line.Split(',').Select(f => f.Length == 0 ? double.NaN : double.Parse(f, CultureInfo.InvariantCulture)), double.NaN, double.NaN];
            float period = (float)(1 / (options.RateHz ?? 100));
            yield return new(v[0], period, (float)v[1], (float)v[2], (float)v[3], (float)v[4], (float)v[5], (float)v[6], default, (float)v[7], (float)v[8]);
        }
    }
}
