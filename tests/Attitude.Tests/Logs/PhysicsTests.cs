using System.Numerics;
using System.Text.RegularExpressions;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using static Attitude.Tests.Logs.MadeLog;

namespace Attitude.Tests.Logs;

/// <summary>Whatever a log states, its reading must fit gravity and the motion.</summary>
public class PhysicsTests
{
    private const double Si = 9.80665, Rad = Math.PI / 180;
    private const string Bare = "t,ax,ay,az,gx,gy,gz";

    private static readonly Row[] Restless = At(Enumerable.Range(0, 1200).Select(i => i * 0.01), restSeconds: 0);

    [Theory]
    [InlineData(2, 1, "accel")]
    [InlineData(0.5, 1, "accel")]
    [InlineData(1, 3, "gyro")]
    [InlineData(1, 0.125, "gyro")]
    [InlineData(1, 14.375, "gyro")]
    public void TheOptionThatAFailureOffersMendsTheLog(double accel, double gyro, string sensor)
    {
        string text = Text(Header, r => $"{r.T:F2},{r.Join(",", accel, gyro)}", Restless);

        LogNotes failed = Read(text).Notes;
        string offered = Regex.Match(failed.Warnings[0], $@"--{sensor}-unit ([\d.]*\d)").Groups[1].Value;
        LogNotes mended = Read(text, sensor == "accel" ? new LogOptions(AccelUnit: offered) : new LogOptions(GyroUnit: offered)).Notes;

        Assert.True(failed.HasFailed);
        Assert.Equal(1, double.Parse(offered, null) / (accel * gyro), 0.03);
        Assert.Empty(mended.Warnings);
    }

    [Fact]
    public void AnOptionIsObeyedAndStillChecked()
    {
        var (samples, notes) = Read(Clean, new LogOptions(GyroUnit: "rad/s"));

        Assert.Equal(Rows[500].G.X / Rad, samples[500].Gx, 0.1);
        Assert.Contains("--gyro-unit dps", notes.Warnings[0]);
    }

    [Fact]
    public void AGyroFarOffZeroFails() =>
        Assert.True(Read(Text(Header, r => $"{r.T:F2},{(r with { G = r.G - new Vector3(45, 0, 0) }).Join()}", Restless)).Notes.HasFailed);

    [Fact]
    public void AWrongClockIsOfferedItsRate() =>
        Assert.Contains("--rate 100 fits", Assert.Single(Read(Text(Header, r => $"{r.T * 4:F2},{r.Join()}")).Notes.Warnings));

    // The sensor tilts by a few degrees, and is pushed to and fro by more than that shows.
    [Fact]
    public void RadiansThatAreLabelledAsDegreesAreWarnedOf()
    {
        Row[] rows = [.. At(Rows.Select(r => r.T), swing: 0.1).Select(r => r with { A = r.A + new Vector3(r.T > 2 ? 0.3f * MathF.Sin(4 * (float)r.T) : 0, 0, 0) })];

        Assert.Contains("--gyro-unit rad/s", Assert.Single(Read(Text(Header, r => $"{r.T:F2},{r.Join(",", 1, Rad)}", rows)).Notes.Warnings));
    }

    // As on a bike, the accelerometer does not see the leaning.
    [Fact]
    public void RadiansThatOnlyTheNoiseGivesAwayAreWarnedOf()
    {
        string text = Text(Header, r => $"{r.T:F2},{(r with { A = Rows[r.Index % 200].A }).Join(",", 1, Rad)}");

        Assert.Matches("far below the noise.*--gyro-unit rad/s", Assert.Single(Read(text).Notes.Warnings));
    }

    // A phone's own estimate of gravity is calm while its gyro shakes.
    [Fact]
    public void AShakingGyroThatFollowsTheTiltIsNoFailure()
    {
        Row Shaken(Row r) => r with { G = r.G + new Vector3(r.Index % 3 * 5) };

        Assert.False(Read(Text(Header, r => $"{r.T:F2},{Shaken(r).Join()}", At(Rows.Select(r => r.T), restSeconds: 5))).Notes.HasFailed);
    }

    [Fact]
    public void ASlideWithoutRotationIsNoFailure()
    {
        Row Slide(Row r) => Rows[r.Index % 200] with { A = new Vector3(r.T > 4 ? 0.3f * MathF.Sin(2 * (float)r.T) : 0, 0, 1), G = Rows[r.Index % 200].G - new Vector3(2, -1, 0.5f) };

        Assert.Empty(Read(Text(Header, r => $"{r.T:F2},{Slide(r).Join()}")).Notes.Warnings);
    }

    // The force is steady and along z, as at rest.
    [Theory]
    [InlineData(1.16, 60)]
    [InlineData(1.16, 20)]
    [InlineData(1.4, 40)]
    public void ATightTurnIsNoImplausibleGravity(float load, float rate)
    {
        var axis = new Vector3(0, MathF.Sqrt(1 - (1 / (load * load))), 1 / load);
        Row Turn(Row r) => r with { A = (Vector3.UnitZ * load) + Rows[r.Index % 200].A - Rows[0].A, G = (axis * rate) + Rows[r.Index % 200].G };

        Assert.Empty(Read(Text(Header, r => $"{r.T:F2},{Turn(r).Join()}")).Notes.Warnings);
    }

    [Theory]
    [InlineData(Bare, 1, null)]
    [InlineData(Bare, 10, null)]
    [InlineData(Bare, 0.1, null)]
    [InlineData(Header, 1, null)]
    [InlineData(Bare, 3, "m/s2")]
    public void AWalkWithoutGravityIsRefused(string header, float size, string? option)
    {
        Row Walk(Row r) => r with { A = size * Vector3.Sin(new Vector3(11, 5.5f, 11.3f) * (float)r.T) };
        string text = Text(header, r => $"{r.T:F2},{Walk(r).Join(",", 1, Rad)}", Restless);

        Assert.Contains("no gravity", Assert.Throws<BadInputException>(() => Read(text, new LogOptions(AccelUnit: option))).Message);
    }

    [Fact]
    public void AnAssumedScaleGivesNoFigureForGravity()
    {
        using var folder = new TempFolder();

        Tool tune = Tool.Run("tune", folder.Write("log.csv", Text(Bare, r => $"{r.Ms},{r.Join(",", 256)}", At(Rows.Select(r => r.T), restSeconds: 5))));

        Assert.Contains("counts per g (assumed", tune.Error);
        Assert.DoesNotContain("gravity reads", tune.Error);
        Assert.Matches("gravity +not measured", tune.Out);
    }

    [Theory]
    [InlineData(14.375, 0.31)]
    [InlineData(131, -20.5)]
    [InlineData(8, 0)]
    public void CountsAreReadAtAnyScaleAndLessAnOffset(double scale, double offset)
    {
        string Line(Row r) => string.Join(',', r.Six(Si)[..3].Concat(r.Six(1, scale, "F0")[3..].Select(count => $"{double.Parse(count, null) - offset:F2}")));

        var (samples, notes) = Read(Text(Bare, r => $"{r.Ms},{Line(r)}"));

        Assert.Equal(1, samples[275].Gx / Rows[275].G.X, 0.02);
        Assert.Empty(notes.Warnings);
    }

    [Theory]
    [InlineData(Bare, 16384, 32768, 131, 32768)]
    [InlineData(null, 16384, 32768, 131, 32768)]
    [InlineData(Bare, 102, 512, 1, 374)]
    [InlineData(Bare, 16384, 0, 16.4, 2048)]
    public void CountsAroundTheMiddleOfARangeAreCentred(string? header, float perG, float accelZero, float perDegree, float gyroZero)
    {
        Row[] rows = At(Enumerable.Range(0, 2000).Select(i => i * 0.01), restSeconds: 11);
        Row Raw(Row r) => r with { A = (r.A * perG) + new Vector3(accelZero), G = (r.G * perDegree) + new Vector3(gyroZero) };

        var (samples, notes) = Read(Text(header, r => $"{r.Ms},{Raw(r).Join(format: "F0")}", rows));

        Assert.All(rows, row => Assert.Equal(row.A.Y, samples[row.Index].Ay, 0.02));
        Assert.All(rows, row => Assert.Equal(row.G.X, samples[row.Index].Gx, 1.6));
        Assert.Contains("not centred on 0", notes.Warnings[0]);
    }

    // The guessed zero makes the force unsteady, and the gyro is in none of the usual scales of counts.
    [SkippableFact]
    public void GravityThatOnlyAnUnusualScaleShowsIsNotRefused()
    {
        LogSample[] clean = Read(File.ReadAllBytes(Repo.Recording("broad-mpu6050/03_undisturbed_slow_rotation_C.csv"))).Samples[2500..8500];
        static string Line(LogSample s) => $"{s.Time * 1000:F0} {(s.Ax * 102) + 508:F0} {(s.Ay * 102) + 515:F0} {(s.Az * 102) + 498:F0} {s.Gx + 374:F0} {s.Gy + 376:F0} {s.Gz + 370:F0}";

        LogSample[] samples = Read(string.Join('\n', clean.Select(Line))).Samples;

        Assert.InRange(clean.Zip(samples, (a, b) => Math.Abs(a.Gx - b.Gx)).Max(), 0, 6);
    }

    [Theory]
    [InlineData("gravity.x,gravity.y,gravity.z,userAcceleration.x,userAcceleration.y,userAcceleration.z", 1)]
    [InlineData("motionGravityX(G),motionGravityY(G),motionGravityZ(G),motionUserAccelerationX(G),motionUserAccelerationY(G),motionUserAccelerationZ(G)", 1)]
    [InlineData("grav_x,grav_y,grav_z,lin_acc_x,lin_acc_y,lin_acc_z", 1)]
    [InlineData("gravity_acc_x,gravity_acc_y,gravity_acc_z,user_acc_x,user_acc_y,user_acc_z", 1)]
    [InlineData("gravityX,gravityY,gravityZ,ax,ay,az", 0)]
    public void GravityColumnsAreAddedWhereTheAccelerometerLacksThem(string names, float taken)
    {
        string Line(Row r)
        {
            var (x, y, z) = TiltScore.Up(r.Roll, r.Pitch);
            var gravity = new Vector3((float)x, (float)y, (float)z);
            return $"{r.Ms},{gravity.X:F5},{gravity.Y:F5},{gravity.Z:F5},{(r with { A = r.A - (taken * gravity) }).Join()}";
        }

        string text = Text($"t,{names},gx,gy,gz", Line);
        var (samples, notes) = Read(text);

        AssertSame(samples);
        AssertSame(Read(text, new LogOptions(Columns: "t,_,_,_,ax,ay,az,gx,gy,gz")).Samples);
        Assert.Empty(notes.Warnings);
    }

    [SkippableTheory]
    [InlineData("../real")]
    [InlineData("../reports")]
    public void TheFirstMinuteOfAGoodLogPasses(string folder)
    {
        string[] files = Directory.GetFiles(Path.GetDirectoryName(Repo.Recording($"{folder}/peers.csv")), "*.csv", SearchOption.AllDirectories);
        bool Fails(string file) => Read(string.Join('\n', File.ReadLines(file).Take(6000))).Notes.HasFailed;

        Assert.DoesNotContain(files, file => Path.GetFileName(file) is not ("peers.csv" or "gyro_sticks.csv") && Fails(file));
    }
}
