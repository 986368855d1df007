using System.Numerics;
using Attitude.Analysis.Logs;
using Attitude.Estimation;
using static Attitude.Tests.Logs.MadeLog;

namespace Attitude.Tests.Logs;

public class UnitTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(9.80665)]
    [InlineData(16384)]
    public void AnAccelerometersOwnErrorsComeThrough(double unit)
    {
        Vector3[] poses = [Vector3.UnitZ, -Vector3.UnitZ, Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY];
        Row[] rows = [.. Rows.Select(r => r with { A = (poses[r.Index / 200] * 1.03f) + new Vector3(0.05f, -0.05f, 0.08f), G = Rows[r.Index % 200].G })];

        var (samples, notes) = Read(Text(null, r => $"{r.Ms},{r.Join(",", unit)}", rows));

        Assert.All(rows, row => Assert.Equal(row.A.Z, samples[row.Index].Az, 1e-4));
        Assert.DoesNotContain(notes.Warnings, warning => warning.Contains("gravity"));
    }

    [Fact]
    public void PosesThatWereLoggedOneByOneAreRead()
    {
        Vector3[] poses = [Vector3.UnitZ, Vector3.UnitY, -Vector3.UnitZ, Vector3.UnitX, -Vector3.UnitY, -Vector3.UnitX];

        Assert.Equal(Rows.Length, Read(Text(null, r => $"{r.Ms},{(Rows[r.Index % 200] with { A = poses[r.Index / 200] }).Join()}")).Samples.Length);
    }

    [Fact]
    public void MotionAfterALongRestStillSettlesTheGyrosRange()
    {
        Row[] rows = At(Enumerable.Range(0, 33_000).Select(i => i * 0.01), restSeconds: 320);

        var (samples, notes) = Read(Text(null, r => $"{r.Ms},{r.Join(",", 16384, 32.8, "F0")}", rows));

        Assert.Equal(rows[^1].G.X, samples[^1].Gx, 0.02);
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void AStillLogNamesTheOptionForItsGyro()
    {
        string text = Text(null, r => $"{r.Ms},{r.Join(",", 16384, 131, "F0")}", Rows[..200]);

        Assert.Contains(Read(text).Notes.Notes, note => note.Contains("131 counts per °/s is assumed") && note.Contains("--gyro-unit"));
        Assert.Equal(4, Read(text, new LogOptions(GyroUnit: "65.5")).Samples.Average(sample => sample.Gx), 0.05);
    }

    [Fact]
    public void AHeaderThatNamesTheWrongUnitsIsOverruledAloud()
    {
        var (samples, notes) = Read(Text(Header, r => $"{r.T:F2},{r.Join(",", 9.80665, Math.PI / 180)}"));

        AssertSame(samples);
        Assert.Collection(notes.Warnings, warning => Assert.Contains("read as m/s²", warning), warning => Assert.Contains("agrees in rad/s", warning));
    }

    [Theory]
    [InlineData(2, 2, 2, "about 2 times the rotation")]
    [InlineData(0.25f, 0.25f, 0.25f, "about 0.25 times the rotation")]
    [InlineData(-1, -1, -1, "opposite way")]
    [InlineData(1, -1, 1, "swapped or reversed")]
    [InlineData(0, 0, 0, "none of the tilting")]
    public void AGyroThatDisagreesIsWarnedOf(float x, float y, float z, string advice)
    {
        IEnumerable<Row> rows = At(Enumerable.Range(0, 2500).Select(i => i * 0.01)).Select(r => r with { G = r.G * new Vector3(x, y, z) });

        Assert.Contains(Read(Text(Header, r => $"{r.T:F2},{r.Join()}", rows)).Notes.Warnings, warning => warning.Contains("disagrees") && warning.Contains(advice));
    }

    [Fact]
    public void TheAdviceOnAxesMendsTheLog()
    {
        string text = Text(Header, r => $"{r.T:F2},{(r with { G = new Vector3(-r.G.Y, r.G.Z, r.G.X) }).Join()}");

        Assert.Contains("-gy,gz,gx in --columns", Assert.Single(Read(text).Notes.Warnings));
        AssertSame(Read(text, new LogOptions(Columns: "t,ax,ay,az,-gy,gz,gx")).Samples);
    }

    // As on a bike or in a drone, the accelerometer stays upright however the sensor leans.
    [Theory]
    [InlineData(Header, 1, 1)]
    [InlineData("t,ax,ay,az,gx,gy,gz", 16384, 131)]
    [InlineData("t,ax,ay,az,gx,gy,gz", 9.80665, Math.PI / 180)]
    public void LeaningThatTheAccelerometerDoesNotSeeIsNoEvidence(string header, double accel, double gyro)
    {
        var (samples, notes) = Read(Text(header, r => $"{r.T:F2},{Upright(r).Join(",", accel, gyro, accel > 1000 ? "F0" : "F5")}"));

        Assert.All(Rows, row => Assert.Equal(row.G.X, samples[row.Index].Gx, 0.01));
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void WholeDegreesBesideCountsAreReadIfTheMotionShowsThem()
    {
        var (samples, notes) = Read(Text(null, r => $"{r.Ms},{r.Join(",", 2048, 1, "F0")}"));

        Assert.All(Rows, row => Assert.Equal(row.G.X, samples[row.Index].Gx, 0.51));
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void ARangeThatNothingShowsIsAskedFor()
    {
        string text = Text(null, r => $"{r.Ms},{Upright(r).Join(",", 4096, 65.5, "F0")}");

        Assert.Contains("--gyro-unit 65.5 (±500 °/s)", Assert.Throws<Analysis.BadInputException>(() => Read(text)).Message);
    }

    [Theory]
    [InlineData(8192, 65.5)]
    [InlineData(4096, 32.8)]
    public void RangesInStepAreAssumedWhereTheNoiseAgrees(double accel, double gyro)
    {
        var (samples, notes) = Read(Text(null, r => $"{r.Ms},{Upright(r).Join(",", accel, gyro, "F0")}"));

        Assert.All(Rows, row => Assert.Equal(row.G.X, samples[row.Index].Gx, 0.02));
        Assert.Contains($"{gyro} counts per °/s is assumed", Assert.Single(notes.Warnings));
    }

    // The engine shakes the accelerometer, and the gyro is never at rest. Only the right range keeps the bike on the road.
    [Theory]
    [InlineData(16384, 131)]
    [InlineData(16384, 65.5)]
    [InlineData(4096, 65.5)]
    [InlineData(2048, 131)]
    public void TheBendsOfABikeShowItsGyrosRange(double accel, double gyro)
    {
        var random = new Random(1);
        Vector3 Noise(float size) => size * new Vector3(random.NextSingle() - 0.5f, random.NextSingle() - 0.5f, random.NextSingle() - 0.5f);
        Row[] rows = [.. Enumerable.Range(0, 3100).Select(i =>
        {
            double t = i * 0.02, lean = 0.6 * Math.Sin(0.4 * t), turn = -9.81 * Math.Tan(lean) / 15;
            var rate = new Vector3((float)(0.24 * Math.Cos(0.4 * t)), (float)(turn * Math.Sin(lean)), (float)(turn * Math.Cos(lean)));
            return new Row(i, t, new Vector3(0, 0, (float)(1 / Math.Cos(lean))) + Noise(0.2f), Vector3.RadiansToDegrees(rate) + Noise(0.2f), 0, 0);
        })];

        LogSample[] samples = Read(Text("t,ax,ay,az,gx,gy,gz", r => $"{r.Ms},{r.Join(",", accel, gyro, "F0")}", rows)).Samples;

        Assert.Equal(rows[0].G.X, samples[0].Gx, 0.02);
    }

    [Theory]
    [InlineData("time [min],ax [ft/s^2],ay [ft/s^2],az [ft/s^2],gx [rpm],gy [rpm],gz [rpm]", 1 / 60.0, 32.174, 1 / 6.0)]
    [InlineData("time_usec,xacc (cm/s2),yacc (cm/s2),zacc (cm/s2),xgyro (mrad/s),ygyro (mrad/s),zgyro (mrad/s)", 1e6, 980.665, 17.4533)]
    [InlineData("time_boot_ms,xacc,yacc,zacc,xgyro,ygyro,zgyro", 1e3, 1000, 17.4533)]
    public void UncommonUnitsAreReadWhereTheyAreStated(string header, double time, double accel, double gyro)
    {
        var (samples, notes) = Read(Text(header, r => $"{r.T * time:F11},{r.Join(",", accel, gyro)}"));

        AssertSame(samples);
        Assert.Empty(notes.Warnings);
    }

    [Fact]
    public void AccelerationWithoutGravityIsRefused()
    {
        string text = Text("t,ax (m/s2),ay (m/s2),az (m/s2),gx,gy,gz", r => $"{r.Ms},{(r with { A = (r.G - new Vector3(2, -1, 0.5f)) / 50 }).Join()}");

        Assert.Contains("no gravity", Assert.Throws<Analysis.BadInputException>(() => Read(text)).Message);
    }

    [Fact]
    public void SwappedAxesGetNoAdviceOnTheUnit()
    {
        IEnumerable<Row> rows = At(Enumerable.Range(0, 2500).Select(i => i * 0.01)).Select(r => r with { G = new Vector3(r.G.Y, r.G.X, r.G.Z) });

        Assert.Contains("swapped or reversed", Assert.Single(Read(Text(Header, r => $"{r.T:F2},{r.Join()}", rows)).Notes.Warnings));
    }

    [Fact]
    public void ASpinAboutTheVerticalIsNoDisagreement()
    {
        IEnumerable<Row> rows = Rows.Select(r => r with { A = new Vector3(0.05f, 0.05f, 1), G = new Vector3(0, 0, 2 * r.G.X) + Rows[r.Index % 200].G });

        Assert.Empty(Read(Text(Header, r => $"{r.T:F2},{r.Join()}", rows)).Notes.Warnings);
    }

    [Theory]
    [InlineData(0.8, null)]
    [InlineData(0.3, null)]
    [InlineData(9.8, "g")]
    public void ImplausibleGravityIsWarnedOf(double gravity, string? option) =>
        Assert.Contains("Implausible gravity", Assert.Single(Read(Text(Header, r => $"{r.T:F2},{r.Join(",", gravity)}"), new LogOptions(AccelUnit: option)).Notes.Warnings));

    [Theory]
    [InlineData(131, 0, "F0")]
    [InlineData(1, 0, "F2")]
    [InlineData(1, 7, "F2")]
    [InlineData(Math.PI / 180, 0, "F4")]
    public void ClippedRowsAreFlagged(double unit, float offset, string format)
    {
        const float End = 32767 / 131f;
        Row[] rows = At(Rows.Select(r => r.T), swing: 3.3);
        IEnumerable<Row> clipped = rows.Select(r => r with { G = Vector3.Clamp(r.G, new(-End), new(End)) - new Vector3(offset, 0, 0) });

        var (samples, notes) = Read(Text(null, r => $"{r.Ms},{r.Join(",", 16384, unit, format)}", clipped));

        Assert.All(rows.Where(r => Math.Abs(Math.Abs(r.G.X) - End) > 0.3), r => Assert.Equal(Math.Abs(r.G.X) > End, samples[r.Index].Flags == EstimateFlags.GyroClipped));
        Assert.Contains("gyro is clipped", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void ATapThatClipsTheAccelerometerIsFlagged()
    {
        IEnumerable<Row> rows = Rows.Select(r => r.Index == 50 ? r with { A = r.A with { Z = 32767 / 16384f } } : r);

        LogSample[] samples = Read(Text(null, r => $"{r.Ms},{r.Join(",", 16384, 131, "F0")}", rows)).Samples;

        Assert.Equal(0.5, Assert.Single(samples, sample => sample.Flags == EstimateFlags.AccelClipped).Time, 1e-9);
    }

    private static Row Upright(Row r) => r with { A = Rows[r.Index % 200].A };
}
