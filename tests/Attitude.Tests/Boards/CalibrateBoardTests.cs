using Attitude.Settings;
using Attitude.Simulator;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Boards;

[Collection(nameof(Feed))]
public class CalibrateBoardTests(Feed feed)
{
    private static readonly (double Roll, double Pitch)[] Poses = [(2, -1), (87, 3), (183, 2), (268, -2), (200, 87), (100, -86), (45, -35), (-45, 35)];

    [SkippableFact]
    public void ThePosesAreGuidedTheResultIsStoredAndTheFormatComesBack()
    {
        using Desk desk = Posing(Desk.Lived + "mounting=-y+x\r\nport=uart\r\n");

        Tool tool = desk.Run("calibrate", desk.Board.Port);

        AssertCalibrated(desk, tool);
        Assert.Matches(@"(?s)6 of 6 done.*0 of 2 check poses.*45°.*2 of 2 check poses.*8 poses agree.*Set level again.*stored on the board", tool.Error);
        Assert.StartsWith("# On the gimbal\r\nformat=csv # for the logger\r\ntrim_roll=1.25\r\n", desk.Board.File);
        Assert.Contains("format=csv port=uart", desk.Board.Banner);
    }

    [SkippableTheory]
    [InlineData("missing")]
    [InlineData("nothing")]
    [InlineData("resets")]
    public void ABoardThatSendsACaptureIsNeverWaitedFor(string resetLine)
    {
        using Desk desk = Posing("format=packed");
        desk.ResetLine = resetLine;
        string path = desk.Folder.PathOf("attitude.txt");

        Tool tool = desk.Run("calibrate", desk.Board.Port, "-o", path);

        tool.AssertExit(0);
        Assert.Contains("accel_scale_z=", File.ReadAllText(path));
        Assert.DoesNotContain("reset button", tool.Error);
        Assert.Contains(resetLine == "resets" ? "is stored on the board" : "run: attitude settings accel_offset_x=", tool.Error);
    }

    [SkippableFact]
    public void FlashEndsByOfferingIt()
    {
        using Desk desk = Posing("");
        desk.Typed = "yes\n";
        AssertCalibrated(desk, desk.Flash());
    }

    [SkippableFact]
    public void CtrlCPutsTheFormatBack()
    {
        using Desk desk = new Desk(feed).Flashed();
        using RunningTool running = desk.Start("calibrate");
        running.WaitFor("1 of 6");
        Assert.Contains("format=packed", desk.Board.Banner);

        running.Stop().AssertRefused("Stopped");

        AssertStartsAsBefore(desk);
    }

    [SkippableFact]
    public void ACableThatSlipsCostsNoPose()
    {
        using Desk desk = Posing(Desk.Lived);
        desk.When("2 of 6", desk.Board.Unplug);
        desk.When("Waiting for it to come back", desk.Board.PlugIn);

        Tool tool = desk.Run("calibrate");

        AssertCalibrated(desk, tool);
        Assert.Equal(2, tool.Error.Split("1 of 6").Length);
    }

    [SkippableFact]
    public void ACableThatStaysOutLeavesTheBoardAsItWas()
    {
        using Desk desk = Posing(Desk.Lived);
        desk.Patience = TimeSpan.FromSeconds(4);
        desk.When("1 of 6", desk.Board.Unplug);

        desk.Run("calibrate").AssertRefused("is gone: check the cable");

        desk.Board.PlugIn();
        AssertStartsAsBefore(desk);
    }

    [SkippableFact]
    public void AResultThatCannotBeStoredIsGivenAsACommand()
    {
        using Desk desk = Posing(Desk.Lived);
        desk.When("6 of 6", () => desk.Nanoff.Midway = _ => false);

        Tool failed = desk.Run("calibrate");

        failed.AssertRefused("without posing again");
        AssertStartsAsBefore(desk);
        desk.Nanoff.Midway = _ => true;
        AssertCalibrated(desk, desk.Run(failed.Error.Split("run: attitude ")[^1].Trim().Split(' ')));
    }

    private static void AssertStartsAsBefore(Desk desk)
    {
        Wait.Until(() => desk.Board.Banner is not null, () => "The board was not reset.");
        Assert.Contains("format=csv", desk.Board.Banner);
        Assert.Equal(Desk.Lived, desk.Board.File);
    }

    internal static void AssertCalibrated(Desk desk, Tool tool)
    {
        tool.AssertExit(0);
        FirmwareSettings s = desk.Board.Settings;
        SensorTraits sensor = desk.Board.Virtual.Traits;
        double[] found = [s.AccelOffsetX, s.AccelOffsetY, s.AccelOffsetZ, s.AccelScaleX, s.AccelScaleY, s.AccelScaleZ];
        Assert.Equal([.. sensor.Offset[..3], .. sensor.Scale[..3]], found, (a, b) => Math.Abs(a - b) < 0.001);
    }

    /// <summary>A miscalibrated board that, once the guide has begun, goes round the poses: 3 s in each, and 1 s to the next.</summary>
    internal static Desk Posing(Desk desk)
    {
        desk.Board.Virtual.Traits.Miscalibrate();
        double? start = null;
        desk.When("Hold the sensor still", () => desk.Board.Motion = (t, pose) =>
        {
            double step = Math.Max(0, t - (start ??= t)) / 4, moved = (1 - Math.Cos(Math.PI * Math.Max(0, (4 * (step % 1)) - 3))) / 2;
            var (from, to) = (Poses[(int)step % Poses.Length], Poses[(int)(step + 1) % Poses.Length]);
            (pose.Roll, pose.Pitch) = (double.Lerp(from.Roll, to.Roll, moved), double.Lerp(from.Pitch, to.Pitch, moved));
        });
        return desk;
    }

    private Desk Posing(string settings) => Posing(new Desk(feed).Flashed(settings));
}
