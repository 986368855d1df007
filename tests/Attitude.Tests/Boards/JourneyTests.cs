using Attitude.Cli.Serial;
using Attitude.Settings;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Boards;

/// <summary>
/// A board's life on a computer whose port resets it on opening, when the pinned runtime is gone and the newest cannot load the image.
/// The flash holds the tail of a longer image, and nanoff restarts the board after each write.
/// </summary>
[Collection(nameof(Feed))]
public class JourneyTests(Feed feed)
{
    [SkippableTheory]
    [InlineData("ESP32_REV0", false)]
    [InlineData("ESP32_REV0", true)]
    [InlineData("ESP32_PICO", false)]
    [InlineData("ESP32_PICO", true)]
    [InlineData("ESP32_S3_OCTAL", false)]
    [InlineData("ESP32_S3_OCTAL", true)]
    public void FlashSettingsLevelAndCalibrateLoseNothing(string target, bool hasRelease)
    {
        using var desk = new Desk(feed) { ResetsOnOpen = true, Typed = hasRelease ? "" : "y\n" };
        var fitting = new Runtime(target, "1.17.1.40");
        desk.Server.Published = [new(target, "1.18.0.5", Checksum: 7), fitting];
        string wiring = target.Contains("S3") ? "sda=8\r\nscl=9\r\n" : "";
        string file = hasRelease ? Desk.Lived + wiring : "";
        desk.Flashed(file, new Runtime(target, "1.17.0.339"), Desk.ImageOf("Attitude.Esp32", PluggedBoard.Released, "Stale"));
        if (!hasRelease)
        {
            desk.Board.Runtime = null;
            desk.Board.Program(PluggedBoard.Nvs.Start.Value, [1, 2, 3]);
        }

        desk.Flash().AssertExit(0);
        Assert.Equal(fitting, desk.Board.Runtime);
        Assert.Equal(["mscorlib", "System.Math", "Attitude.Core", "Attitude.Esp32"], desk.Board.Loaded.Except(["AttitudeParcel"]));
        Assert.Equal(!hasRelease, desk.Nanoff.Writes.Contains("nvs"));
        Assert.Equal(hasRelease ? file : wiring, hasRelease ? desk.Board.File : desk.Board.File.Replace("version=1\r\n", ""));

        desk.Run("settings", "trim_roll=2", "format=csv").AssertExit(0);
        Assert.Equal(2, desk.Board.Settings.TrimRoll);
        desk.Board.Level(roll: 5);
        string levelled = desk.Board.File;
        Assert.Equal(5, desk.Board.Settings.TrimRoll, 0.5);
        desk.Board.Reset();
        Assert.Equal(levelled, desk.Board.File);

        FirmwareSettings before = desk.Board.Settings;
        CalibrateBoardTests.AssertCalibrated(desk, CalibrateBoardTests.Posing(desk).Run("calibrate"));
        Assert.All(FirmwareSettings.Keys().Except(Analysis.Calibration.SensorFit.Keys), key => Assert.Equal(before.Get(key), desk.Board.Settings.Get(key)));
        Assert.Contains("format=csv", desk.Board.Banner);
    }

    [SkippableFact]
    public void AReflashKeepsALevelThatWasSetAfterTheLastChange()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Run("settings", "trim_roll=2").AssertExit(0);
        desk.Board.Level(roll: 5);
        string levelled = desk.Board.File;

        desk.Flash().AssertExit(0);

        Assert.Equal(levelled, desk.Board.File);
        Assert.Equal(5, desk.Board.Settings.TrimRoll, 0.5);
    }

    [SkippableFact]
    public void APicoIsHeardByCheckThoughItPrintsNoAnglesAndByAListenerThatDoesNotResetIt()
    {
        using Desk desk = new Desk(feed).Flashed(runtime: new("ESP32_PICO", "1.17.0.339"));
        desk.Board.PowerOn();
        using var limit = new CancellationTokenSource(Wait.Limit);
        using (var link = new SerialLink(() => desk.Board.Port, null, desk.Computer))
        {
            Assert.NotNull(link.Listen(limit.Token).FirstOrDefault(next => next is LinkEvent.Received { Line: BoardLine.Angles }));
        }

        Assert.Equal(1, desk.Board.Virtual.Reboots);
        desk.Board.Virtual.Overrides = ["output_rate=0"];
        Tool tool = desk.Run("check");

        tool.AssertExit(0);
        Assert.Matches("ok +firmware .*target=ESP32_PICO", tool.Out);
    }
}
