using System.Numerics;
using System.Text;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;

namespace Attitude.Tests.Logs;

/// <summary>One sample of a known motion: s, g, °/s and degrees.</summary>
internal sealed record Row(int Index, double T, Vector3 A, Vector3 G, double Roll, double Pitch)
{
    public static readonly string[] Names = ["ax", "ay", "az", "gx", "gy", "gz"];

    public long Ms => (long)Math.Round(T * 1000);

    public string Clock => TimeOnly.MinValue.Add(TimeSpan.FromMilliseconds(86_395_000 + Ms)).ToString("HH:mm:ss.fff", null);

    /// <summary>The six readings, multiplied and formatted.</summary>
    public string[] Six(double accel = 1, double gyro = 1, string format = "F5") =>
        [.. new[] { A.X * accel, A.Y * accel, A.Z * accel, G.X * gyro, G.Y * gyro, G.Z * gyro }.Select(value => value.ToString(format, null))];

    public string Join(string separator = ",", double accel = 1, double gyro = 1, string format = "F5") => string.Join(separator, Six(accel, gyro, format));

    public string Labelled(string between, string separator) => string.Join(separator, Names.Zip(Six(), (name, value) => name + between + value));
}

/// <summary>Makes logs of a known motion, and reads them.</summary>
internal static class MadeLog
{
    public const string Header = "t_s,ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps";

    /// <summary>12 s at 100 Hz.</summary>
    public static readonly Row[] Rows = At(Enumerable.Range(0, 1200).Select(i => i * 0.01));

    public static string Clean => Text(Header, row => $"{row.T:F2},{row.Join()}");

    /// <summary>Rest, then rocking about both axes, with a gyro bias and some noise.</summary>
    public static Row[] At(IEnumerable<double> times, double restSeconds = 2, double swing = 1)
    {
        var random = new Random(1);
        Vector3 Noise(float size) => size * new Vector3(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, random.NextSingle() - 0.5f);
        return [.. times.Select((t, i) =>
        {
            double u = Math.Max(0, t - restSeconds);
            double roll = 10 + (swing * 40 * (1 - Math.Cos(2.1 * u))), pitch = -5 + (swing * 20 * (1 - Math.Cos(1.3 * u)));
            double rollRate = swing * 40 * 2.1 * Math.Sin(2.1 * u), pitchRate = swing * 20 * 1.3 * Math.Sin(1.3 * u);
            var (x, y, z) = Analysis.TiltScore.Up(roll, pitch);
            var (sin, cos) = Math.SinCos(double.DegreesToRadians(roll));
            Vector3 gyro = new Vector3((float)rollRate + 2, (float)(pitchRate * cos) - 1, (float)(-pitchRate * sin) + 0.5f) + Noise(0.2f);
            return new Row(i, t, new Vector3((float)x, (float)y, (float)z) + Noise(0.01f), gyro, roll, pitch);
        })];
    }

    public static string Text(string header, Func<Row, string> line, IEnumerable<Row> rows = null) =>
        string.Concat((rows ?? Rows).Select(line).Prepend(header).Where(text => text is not null).Select(text => text + "\n"));

    public static (LogSample[] Samples, LogNotes Notes) Read(string text, LogOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    public static (LogSample[] Samples, LogNotes Notes) Read(byte[] bytes, LogOptions options = null)
    {
        var notes = new LogNotes(TextWriter.Null);
        using var source = new LineSource(new MemoryStream(bytes), "log");
        return ([.. LogReader.Read([source], options ?? new LogOptions(), notes)], notes);
    }

    /// <summary>Asserts that the samples are those of <see cref="Rows"/>, to the step of the coarsest counts.</summary>
    public static void AssertSame(LogSample[] samples, double periodTolerance = 1e-7)
    {
        Assert.Equal(Rows.Length, samples.Length);
        foreach (var (row, sample) in Rows.Zip(samples))
        {
            Assert.InRange((row.A - new Vector3(sample.Ax, sample.Ay, sample.Az)).Length(), 0, 0.001);
            Assert.InRange((row.G - new Vector3(sample.Gx, sample.Gy, sample.Gz)).Length(), 0, 0.06);
            Assert.Equal(0.01, sample.Period, periodTolerance);
            Assert.Equal(default, sample.Flags);
        }
    }
}
