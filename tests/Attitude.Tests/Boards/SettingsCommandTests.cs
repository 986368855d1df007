using System.Text;
using Attitude.Cli.Boards;
using Attitude.Cli.Serial;
using Attitude.Settings;

namespace Attitude.Tests.Boards;

[Collection(nameof(Feed))]
public class SettingsCommandTests(Feed feed)
{
    [SkippableTheory]
    [InlineData("", "# Nothing is changed.\n")]
    [InlineData(Desk.Lived + "port=uart", "# Changed:\nformat=csv\nport=uart\ntrim_roll=1.25\naccel_offset_x=0.0031\n\n")]
    public void TheBoardsSettingsAreShownAsAFileWithoutWritingToIt(string file, string changed)
    {
        using Desk desk = new Desk(feed).Flashed(file);

        Tool tool = desk.Run("settings");

        tool.AssertExit(0);
        Assert.Contains(changed, tool.Out);
        FirmwareSettings shown = SettingsFile.Parse(Encoding.ASCII.GetBytes(tool.Out), Assert.Fail);
        Assert.All(FirmwareSettings.Keys(), key => Assert.Contains($"{key}={desk.Board.Settings.Get(key)}", tool.Lines));
        Assert.Equal(SettingChanges.FromDefaults(desk.Board.Settings).Words, SettingChanges.FromDefaults(shown).Words);
        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void AChangeKeepsCommentsUnknownKeysTrimAndCalibration()
    {
        using Desk desk = new Desk(feed) { ResetLine = "missing" }.Flashed(Desk.Lived + "from_the_future=1\r\n", image: Desk.ImageOf("Robot"));

        Tool tool = desk.Run("settings", desk.Board.Port, "format=default", "Fields=rates, yaw", "sda=18");

        tool.AssertExit(0);
        Assert.Equal(Desk.Lived.Replace("=csv", "=plotter") + "from_the_future=1\r\nsda=18\r\nfields=rates,yaw\r\n", desk.Board.File);
        Assert.Matches("(?s)need estimator=precise.*Changed format from csv to plotter.*from_the_future", tool.Error);
    }

    [SkippableTheory]
    [InlineData("sda=22", "two jobs")]
    [InlineData("sda=8", "this chip cannot have sda=8")]
    public void AChangeThatDoesNotFitThisBoardIsRefused(string change, string message)
    {
        using Desk desk = new Desk(feed).Flashed();

        desk.Run("settings", "estimator=precise", change).AssertRefused(message);

        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void AChangeThatArrivesInPartChangesNothing()
    {
        using Desk desk = new Desk(feed).Flashed();
        desk.Nanoff.Midway = _ => false;

        desk.Run("settings", "trim_roll=12").AssertRefused("Sending settings failed");

        Assert.Contains("trim_roll=1.25", desk.Run("settings").Lines);
    }

    [SkippableFact]
    public void ACablePulledBeforeTheResetOnlyDelaysTheChange()
    {
        using Desk desk = new Desk(feed) { Patience = TimeSpan.FromSeconds(0.1) }.Flashed();
        desk.Nanoff.Midway = _ =>
        {
            desk.Board.Unplug();
            return true;
        };

        desk.Run("settings", "output_rate=10").AssertRefused("take effect when the board next starts");
        desk.Board.PlugIn();

        Assert.Contains("output_rate=10", desk.Run("settings").Lines);
        Assert.StartsWith(Desk.Lived, desk.Board.File);
    }

    [SkippableFact]
    public void AChangeThatTheBoardCannotSaveIsAnError()
    {
        string full = Desk.Lived + new string('#', SettingsFile.LargestSize - Desk.Lived.Length - 5);
        using Desk desk = new Desk(feed).Flashed(full);

        desk.Run("settings", "output_rate=10").AssertRefused("too large");

        Assert.Equal(full, desk.Board.File);
    }

    [SkippableFact]
    public void ReleaseOnePointOneShowsItsSettingsAndIsToldToFlashForAChange()
    {
        using Desk desk = new Desk(feed).Flashed(image: Desk.ImageOf(PluggedBoard.Released));

        Assert.Contains("trim_roll=1.25", desk.Run("settings").Lines);
        desk.Run("settings", "output_rate=10").AssertRefused("Run attitude flash: it keeps the settings");

        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void ABoardWithoutTheFirmwareIsToldToFlash()
    {
        using var desk = new Desk(feed) { Patience = TimeSpan.FromSeconds(0.1) };
        desk.Run("settings", "format=csv").AssertRefused("attitude flash");
    }

    [Theory]
    [InlineData("0.9.3", true)]
    [InlineData(AttitudeLoop.Version, false)]
    [InlineData("99.0.0", false)]
    public void OlderFirmwareIsToldFromItsBanner(string version, bool outdated) =>
        Assert.Equal(outdated, BoardStart.Follow(null, BoardLine.Parse($"# Attitude {version} estimator=classic format=plotter port=usb")).IsOutdated);
}
