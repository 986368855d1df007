using System.Numerics;
using System.Text;
using Attitude.Cli.Serial;
using Attitude.Settings;
using Attitude.Simulator;
using Attitude.Tests.Monitor;
using Xunit.Abstractions;

namespace Attitude.Tests.Calibration;

/// <summary>The firmware, with 80 mg offsets and 3% scale errors in its sensor, through <c>calibrate</c> and back.</summary>
public sealed class VirtualBoardTests(ITestOutputHelper output) : IDisposable
{
    private const string OldSettings = "mounting=-y+x\ntrim_roll=7\ntrim_pitch=-4\naccel_offset_x=-0.03\naccel_offset_z=0.05\naccel_scale_y=0.95\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("classic")]
    [InlineData("precise")]
    public void EveryPoseIsWithinAFifthOfADegreeAfterwards(string estimator)
    {
        string settings = _folder.Write("attitude.txt", $"estimator={estimator}\nformat=csv\n");
        var before = WorstErrors(settings, Miscalibrated);
        var perfect = WorstErrors(settings, () => new SensorTraits());

        Tool tool = Tool.Run("calibrate", _folder.Write("poses.csv", string.Join('\n', Poses("", "packed"))), "-o", settings);

        var after = WorstErrors(settings, Miscalibrated);
        output.WriteLine($"{estimator}, worst pose and worst line: {before.Pose:F2}° and {before.Line:F2}° before, "
            + $"{after.Pose:F2}° and {after.Line:F2}° after, {perfect.Pose:F2}° and {perfect.Line:F2}° with a perfect sensor");
        Assert.Equal(0, tool.ExitCode);
        Assert.InRange(before.Pose, 5, 15);
        Assert.InRange(after.Pose, 0, 0.2);

        // Single lines also carry the estimator's own noise, which no calibration removes.
        Assert.InRange(after.Line, 0, perfect.Line + 0.03);
    }

    [Fact]
    public void TheBoardsOwnSetupIsUndoneEvenForSamplesBeforeItsLine()
    {
        // From here the first pose is over before the next setup line comes.
        string log = _folder.Write("poses.csv", string.Join('\n', Poses(OldSettings).Skip(20)));

        Tool tool = Tool.Run("calibrate", log);

        FirmwareSettings settings = AssertFindsTheSensorsErrors(tool);
        Assert.Equal(("-y+x", 7f), (settings.Get("mounting"), settings.TrimRoll));
        Assert.Contains("Set level again", tool.Error);
    }

    [Fact]
    public void ALogSavedByASpreadsheetKeepsItsSetup()
    {
        IEnumerable<string> saved = Poses(OldSettings).Select(line => line.StartsWith('#') ? $"\"{line}\";;;" : line.Replace(',', ';'));
        AssertFindsTheSensorsErrors(Tool.Run("calibrate", _folder.Write("poses.csv", string.Join("\r\n", saved))));
    }

    [Fact]
    public void TheSetupMayChangeInMidLog()
    {
        string[] lines = [.. Poses("").Take(1700), .. Poses(OldSettings).Where((line, i) => i > 1700 || line.StartsWith('#'))];
        AssertFindsTheSensorsErrors(Tool.Run("calibrate", _folder.Write("poses.csv", string.Join('\n', lines))));
    }

    [SkippableFact]
    public void APortIsGuidedThroughThePosesAndEndsByItself()
    {
        string[] lines = [.. Poses(OldSettings).Skip(20).Take(3200)];
        using var board = new PseudoTerminal();
        using var tool = new RunningTool("calibrate", board.Port);
        tool.WaitFor("Connected");

        // The sixth pose starts at 30 s, and nobody reads the port after it counts.
        board.Send(lines);
        Tool ended = tool.WaitForExit();

        AssertFindsTheSensorsErrors(ended);
        Assert.Matches(@"(?s)1 of 6 done\. Next: \+x up.*\+y up: keep it still.*2 of 6 done.*6 of 6 done", ended.Error);
    }

    [SkippableFact]
    public void StoppingEarlyNamesTheMissingPosesAndWritesNothing()
    {
        string[] lines = [.. Poses("").Take(2300)];
        using var board = new PseudoTerminal();
        using var tool = new RunningTool("calibrate", board.Port, "-o", _folder.PathOf("new.txt"));
        tool.WaitFor("Connected");

        board.Send(lines);
        tool.WaitFor("4 of 6");
        Tool ended = tool.Stop();

        Assert.Equal(2, ended.ExitCode);
        Assert.Matches(@"Still missing: \+x up [^;]*; -x up [^;]*$", ended.Error);
        Assert.False(File.Exists(_folder.PathOf("new.txt")));
    }

    [SkippableFact]
    public void AFormatWithoutSamplesIsRefused()
    {
        using var board = new PseudoTerminal();
        using var tool = new RunningTool("calibrate", board.Port);
        tool.WaitFor("Connected");

        board.Send("roll:1.00,pitch:2.00");
        Tool ended = tool.WaitForExit();

        Assert.Equal((2, ""), (ended.ExitCode, ended.Out));
        Assert.Contains("format=record", ended.Error);
    }

    private static FirmwareSettings AssertFindsTheSensorsErrors(Tool tool)
    {
        Assert.True(tool.ExitCode == 0, tool.Error);
        FirmwareSettings s = SettingsFile.Parse(Encoding.UTF8.GetBytes(tool.Out), problem => Assert.Fail(problem));
        SensorTraits sensor = Miscalibrated();
        double[] found = [s.AccelOffsetX, s.AccelOffsetY, s.AccelOffsetZ, s.AccelScaleX, s.AccelScaleY, s.AccelScaleZ];
        Assert.Equal([.. sensor.Offset[..3], .. sensor.Scale[..3]], found, (a, b) => Math.Abs(a - b) < 0.001);
        Assert.Equal(sensor.Offset[3..], [s.GyroBiasX, s.GyroBiasY, s.GyroBiasZ], (a, b) => Math.Abs(a - b) < 0.05);

        // The simulated chip warms up from 25 °C meanwhile.
        Assert.InRange(s.GyroBiasTemperature, 25.1f, 27f);
        return s;
    }

    private static SensorTraits Miscalibrated()
    {
        var traits = new SensorTraits();
        traits.Miscalibrate();
        return traits;
    }

    /// <summary>Over the tenth second in each of 26 poses: the largest mean tilt error of a pose, and the largest of any line, in degrees.</summary>
    private static (double Pose, double Line) WorstErrors(string settingsPath, Func<SensorTraits> sensor)
    {
        double[][] errors =
        [
            .. from pitch in new[] { -90, -45, 0, 45, 90 }
               from roll in Enumerable.Range(-3, Math.Abs(pitch) == 90 ? 1 : 8).Select(step => 45 * step)
               select Still(roll, pitch, settingsPath, sensor()).TakeLast(100)
                   .Select(line => Vector3.Distance(Rows.Gravity(roll, pitch), Rows.Gravity(line.Roll, line.Pitch)))
                   .Select(chord => double.RadiansToDegrees(2 * Math.Asin(chord / 2))).ToArray(),
        ];
        return (errors.Max(pose => pose.Average()), errors.Max(pose => pose.Max()));
    }

    private static IEnumerable<BoardLine.Angles> Still(int roll, int pitch, string settingsPath, SensorTraits sensor)
    {
        List<string> lines = [];
        var board = new VirtualBoard(Scenarios.Still(roll, pitch), sensor) { OnLine = lines.Add };
        board.Flash.Write(SettingsFile.Name, File.ReadAllBytes(settingsPath));
        while (board.Step(10))
        {
        }

        return lines.TakeLast(110).Select(BoardLine.Parse).OfType<BoardLine.Angles>();
    }

    private string[] Poses(string settings, string format = "record") => Tool.Run(
        "run", "--scenario", "poses", "--uncalibrated", "--format", format, "--slowdown", "0", "--seconds", "34", "--fast", "--settings", _folder.Write("old.txt", settings)).Lines;
}
