using Attitude.NanoRunner;
using Attitude.Simulator;
using Attitude.StandIns;

namespace Attitude.Tests.Boards;

[Collection(nameof(Feed))]
public class FlashTests(Feed feed)
{
    [SkippableFact]
    public void ANewBoardGetsEverythingFromOneCommand()
    {
        using var desk = new Desk(feed) { Typed = "y\nn\n" };
        Feed.Confine(desk.Home, feed.With(BoardProject.Esp32));

        Tool tool = desk.Run("flash", "--set", "Estimator = Precise", "--settings", desk.Folder.Write("mine.txt", "estimator=classic\noutput_rate=50\ncolour=red"));

        tool.AssertExit(0);
        Assert.Equal(new Runtime("ESP32_REV0", "1.17.0.339"), desk.Board.Runtime);
        string[] libraries = [.. BoardProject.Esp32.Libraries.Select(library => Path.GetFileNameWithoutExtension(library.File))];
        Assert.Equal(libraries.Concat(["Attitude.Core", "Attitude.Esp32.Adapters", "Attitude.Esp32", "AttitudeParcel"]).Order(), desk.Board.Loaded.Order());
        Assert.Equal("version=1\r\nestimator=precise\r\noutput_rate=50\r\n", desk.Board.File);
        Assert.Matches(@"(?s)colour=red.*Overwrite it\?.*Installing the runtime.*Deploying.*calibrating takes.*attitude monitor", tool.Error);
        Assert.EndsWith("The board is healthy.", tool.Lines[^1]);
    }

    [SkippableFact]
    public void AnUpdateAsksNothingAndKeepsTheRuntimeAndTheFile()
    {
        using var desk = new Desk(feed);
        desk.Server.Published = [new("ESP32_REV0", "1.17.0.20"), .. desk.Server.Published];

        Tool tool = desk.Flashed().Flash();

        tool.AssertExit(0);
        Assert.Equal(["image"], desk.Nanoff.Writes);
        Assert.Equal(Desk.Lived, desk.Board.File);
        Assert.DoesNotContain("[y/N]", tool.Error);
    }

    [SkippableFact]
    public void ASlowRuntimeIsReplacedAndTheSettingsSurviveEvenIfItsFilesDoNot()
    {
        using Desk desk = new Desk(feed).Flashed(runtime: new("ESP32_REV3", "1.17.0.339"));
        desk.Nanoff.Midway = what =>
        {
            desk.Board.Write(what == "runtime" ? "attitude.txt" : "other", []);
            return true;
        };

        desk.Flash().AssertExit(0);

        Assert.Equal("ESP32_REV0", desk.Board.Runtime.Target);
        Assert.Equal((1.25f, 0.0031f, "csv"), (desk.Board.Settings.TrimRoll, desk.Board.Settings.AccelOffsetX, desk.Board.Settings.Get("format")));
        Assert.Contains("trim_roll=1.25", File.ReadAllText(Assert.Single(Directory.GetFiles(Path.Combine(desk.Home, "backups")))));
    }

    [SkippableFact]
    public void AnS3IsRefusedAPinThatItLacksAndTakesThoseOfAnAtomS3R()
    {
        using var desk = new Desk(feed);
        desk.Board.Chip = Chip.For("ESP32_S3_OCTAL");
        desk.Ports = [(desk.Board.Port, "VID_303A&PID_1001")];

        desk.Flash("--yes", "--set", "scl=22").AssertRefused("this chip cannot have scl=22");
        Assert.Empty(desk.Nanoff.Writes);
        Tool tool = desk.Flash("--yes", "--set", "sda=45", "--set", "scl=0");

        tool.AssertExit(0);
        Assert.Equal((45, 0), (desk.Board.Settings.Sda, desk.Board.Settings.Scl));
        Assert.Matches("(?s)socket marked UART.*will not set level", tool.Error);
    }

    [SkippableFact]
    public void AnAppsOverridesAreNotStoredAndItsSilenceIsNoFailure()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Board.Virtual.Overrides = ["format=plotter", "output_rate=0"];

        desk.Flash("--set", "low_pass=20").AssertExit(0);

        Assert.Equal(Desk.Lived + "low_pass=20\r\n", desk.Board.File);
    }

    [SkippableFact]
    public void TheWrongChipIsRefusedBeforeAnythingIsWritten()
    {
        using var desk = new Desk(feed);
        desk.Board.Chip = new Chip("ESP32-C3", "ESP32-C3 (QFN32) (revision v0.4)");

        desk.Flash("--yes").AssertRefused("ESP32-C3 (QFN32) (revision v0.4): it has no floating-point unit");

        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableTheory]
    [InlineData("", false, "other firmware")]
    [InlineData("no\n", true, "an app of your own")]
    public void AnotherAppIsNotOverwrittenWithoutAYes(string typed, bool usesAttitude, string question)
    {
        using Desk desk = new Desk(feed) { Typed = typed, ResetLine = "nothing" }.Flashed(image: usesAttitude ? Desk.ImageOf("Robot") : PeFile.Named("Blinky"));

        Tool tool = desk.Flash();

        tool.AssertRefused("--yes");
        Assert.Matches($"{question}.*Overwrite it", tool.Error);
        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableTheory]
    [InlineData("runtime", true)]
    [InlineData("image", false)]
    [InlineData("parcel", true)]
    public void AFailedWriteLosesNothingAndASecondRunFinishes(string step, bool cablePulled)
    {
        using Desk desk = new Desk(feed).Flashed(runtime: new("ESP32_REV0", step == "runtime" ? "1.12.4.14" : "1.17.0.339"));
        desk.Nanoff.Midway = what =>
        {
            if (what == step && cablePulled)
            {
                desk.Board.Unplug();
            }

            return what != step;
        };

        Tool failed = desk.Flash("--set", "trim_pitch=-2.25");

        failed.AssertRefused("Check the cable");
        Assert.Contains("Run the same command again", failed.Error);
        Assert.Equal(Desk.Lived, desk.Board.File);

        // A board that no longer starts cannot be told from one with other firmware.
        (desk.Nanoff.Midway, desk.Typed) = (_ => true, step == "parcel" ? "" : "y\n");
        if (cablePulled)
        {
            desk.Board.PlugIn();
        }

        desk.Flash("--set", "trim_pitch=-2.25").AssertExit(0);
        Assert.Equal(Desk.Lived + "trim_pitch=-2.25\r\n", desk.Board.File);
    }

    [SkippableFact]
    public void StepsThatFailForAPassingReasonAreRepeated()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Server.Failures = 2;
        desk.Nanoff.Midway = _ => desk.Nanoff.Writes.Count > 2;

        desk.Flash().AssertExit(0);

        Assert.Equal(["image", "image", "image"], desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void WithoutANetworkEachDownloadIsNamedAndNothingIsWritten()
    {
        using var desk = new Desk(feed);
        desk.Server.Failures = int.MaxValue;
        string earlier = desk.Folder.Write("earlier.bin", "keep");

        desk.Flash("--yes").AssertRefused("could not be downloaded. Check the network");
        desk.Run("flash", "-o", earlier).AssertRefused("nanoFramework's packages could not be downloaded");
        Directory.Delete(Path.Combine(desk.Home, Path.GetFileName(feed.Nanoff)));
        desk.Flash("--yes").AssertRefused("nanoff 2.5.162 could not be downloaded");

        Assert.Empty(desk.Nanoff.Writes);
        Assert.Equal("keep", File.ReadAllText(earlier));
    }

    [SkippableFact]
    public void WorkingFirmwareIsNotLostToARuntimeThatCannotLoadTheImage()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Server.Published = [new("ESP32_REV0", "1.18.0.5", Checksum: 7)];

        desk.Flash("--runtime", "1.18.0.5").AssertRefused("1.18.0.5 cannot load the image's System.Math");

        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void AnUnwiredSensorEndsInAVerdictAndNoOfferToCalibrate()
    {
        using Desk desk = new Desk(feed).Flashed("");
        desk.Board.Virtual.Faults = [new InjectedFault(FaultKind.Unplug, -1, 1e6)];

        Tool tool = desk.Flash();

        tool.AssertExit(1);
        Assert.Contains("SDA and SCL are not swapped", tool.Out);
        Assert.DoesNotContain("[y/N]", tool.Error);
    }

    [SkippableTheory]
    [InlineData("flash")]
    [InlineData("settings")]
    [InlineData("calibrate")]
    [InlineData("check")]
    public void NoPortAndTwoPortsAreLeftToTheUser(string command)
    {
        using var desk = new Desk(feed) { Ports = [("COM1", @"\Device\Serial0")] };
        desk.Run(command).AssertRefused("no USB serial port");

        desk.Ports = [("COM4", "VID_1A86&PID_7523"), ("COM3", "VID_2341&PID_0043")];
        desk.Run(command).AssertRefused("COM3 (VID_2341&PID_0043), COM4 (CH340 or CH9102)");
        desk.Run(command, "/dev/serial/by-id/attitude-not-plugged-in").AssertRefused("There is no port");
    }

    [SkippableFact]
    public void ABusyPortIsNamed()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Nanoff.Busy = true;

        desk.Flash().AssertRefused("is busy");
        desk.Run("settings", "format=plotter").AssertRefused("is busy");

        Assert.Equal(Desk.Lived, desk.Board.File);
    }

    [SkippableFact]
    public void ADryRunPrintsThePlanAndTouchesNothing()
    {
        using var desk = new Desk(feed);
        Directory.Delete(Path.Combine(desk.Home, Path.GetFileName(feed.Nanoff)));

        Tool tool = desk.Run("flash", "--dry-run", "--set", "format=csv");

        tool.AssertExit(0);
        Assert.Matches($"(?s)Build the Attitude.*--update --target ESP32_REV0.*--deploy .*--serialport {desk.Board.Port}.*Set format=csv", tool.Out);
        Assert.Equal(["nuget.config"], Directory.GetFileSystemEntries(desk.Home).Select(Path.GetFileName).Except([Relay.PipeName]));
    }
}
