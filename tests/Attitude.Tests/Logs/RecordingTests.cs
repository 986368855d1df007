using Attitude.Analysis;
using Attitude.Analysis.Logs;

namespace Attitude.Tests.Logs;

/// <summary>Other people's logs, with no options.</summary>
public class RecordingTests
{
    [SkippableTheory]
    [InlineData("encoder-roll.csv", 30_000, -161.5, -1.5, "score: 2.")]
    [InlineData("static-counts.csv", 59_618, 176.3, -2.3, "131 counts per °/s is assumed")]
    [InlineData("inclined-si.csv", 200, 179.6, 35.4, "rad/s is assumed")]
    [InlineData("garbled-tabs.txt", 3900, 86.6, -3.0, "Skipped 100 damaged lines (lines 1, 3, 7,")]
    [InlineData("rocket.csv", 8630, -169.3, -40.3, "warning: Implausible gravity")]
    public void AFieldLogEndsAtItsAngles(string file, int rows, double roll, double pitch, string message)
    {
        Tool replay = Tool.Run("replay", Repo.Recording("field/" + file));

        double[] last = [.. replay.Lines[^1].Split(',').Select(double.Parse)];
        Assert.Equal(rows + 1, replay.Lines.Length);
        Assert.InRange(TiltScore.Between(roll, pitch, last[1], last[2]), 0, 1.5);
        Assert.Contains(message, replay.Error);
        Assert.DoesNotContain("devices", replay.Error);
    }

    [SkippableTheory]
    [InlineData("broad/27_disturbed_phone_vibration_B.csv")]
    [InlineData("broad-mpu6050/18_undisturbed_fast_translation_with_breaks_B.csv")]
    [InlineData("broad-mpu6050/30_disturbed_stationary_magnet_C.csv")]
    public void ViolentMotionRaisesNoFalseAlarmAndStillShowsTheCountScale(string file)
    {
        var (clean, notes) = MadeLog.Read(File.ReadAllBytes(Repo.Recording(file)));
        string counts = string.Concat(clean.Select(s => $"{s.Time * 1000:F0} {s.Ax * 2048:F0} {s.Ay * 2048:F0} {s.Az * 2048:F0} {s.Gx * 16.4:F0} {s.Gy * 16.4:F0} {s.Gz * 16.4:F0}\n"));

        LogSample[] bare = MadeLog.Read(counts).Samples;

        Assert.Empty(notes.Warnings);
        Assert.DoesNotContain(clean, sample => sample.Period != 0.01f || sample.Flags != 0);
        Assert.InRange(clean.Zip(bare, (a, b) => Math.Abs(a.Gx - b.Gx) + Math.Abs(a.Az - b.Az) + Math.Abs(a.Period - b.Period)).Max(), 0, 0.04);
    }

    [SkippableTheory]
    [InlineData("quadcopter")]
    [InlineData("motorbike")]
    [InlineData("balancing_robot")]
    [InlineData("record_player")]
    public void AVehiclesUnitsAreBelievedAndItsCountsAreCounts(string name)
    {
        var (clean, notes) = MadeLog.Read(File.ReadAllBytes(Repo.Recording($"../motions/{name}.csv")));
        string counts = string.Concat(clean.Select(s => $"{s.Time:F2},{s.Ax * 16384:F0},{s.Ay * 16384:F0},{s.Az * 16384:F0},{s.Gx * 131:F0},{s.Gy * 131:F0},{s.Gz * 131:F0}\n"));

        Assert.Empty(notes.Warnings);
        Assert.InRange(clean.Zip(MadeLog.Read("t,ax,ay,az,gx,gy,gz\n" + counts).Samples, (a, b) => Math.Abs(a.Gz - b.Gz) + Math.Abs(a.Az - b.Az)).Max(), 0, 0.01);
    }

    // The gyro's true bias is 0.2 °/s.
    [SkippableFact]
    public void AStartInMotionIsNotTakenForBias()
    {
        Tool replay = Tool.Run("replay", Repo.Recording("../logs/starts-in-motion.csv"), "--estimator", "precise");

        Assert.All(replay.Lines[^1].Split(',')[4..], bias => Assert.InRange(double.Parse(bias, null), -3, 3));
    }

    [SkippableFact]
    public void ViolentMotionWithoutAHeaderStillShowsAWrongRate()
    {
        IEnumerable<string> lines = File.ReadLines(Repo.Recording("broad-mpu6050/06_undisturbed_fast_rotation_A.csv")).Skip(5000).Take(6000);
        string text = string.Join('\n', lines.Select(line => string.Join(',', line.Split(',')[1..7])));

        Assert.Contains(MadeLog.Read(text, new LogOptions(RateHz: 300)).Notes.Warnings, warning => warning.Contains("fits better") && warning.Contains("--rate"));
    }
}
