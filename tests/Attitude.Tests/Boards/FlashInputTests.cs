using Attitude.Analysis;
using Attitude.Cli.Boards;
using Attitude.NanoRunner;
using Attitude.Settings;
using Attitude.StandIns;

namespace Attitude.Tests.Boards;

/// <summary>What <c>flash</c> decides without a board.</summary>
public class FlashInputTests
{
    [Theory]
    [InlineData("ESP32", "ESP32-D0WDQ6 (revision v1.0)", "Crystal 40MHz", "ESP32_REV0")]
    [InlineData("ESP32", "ESP32-D0WD-V3 (revision v3.1)", "PSRAM: 4MB\nCrystal 40MHz", "ESP32_REV0")]
    [InlineData("ESP32", "ESP32-D0WDQ6 (revision v1.0)", "Crystal 26MHz", "ESP32_PSRAM_XTAL26_REV0")]
    [InlineData("ESP32", "ESP32-PICO-D4 (revision v1.1)", "Crystal 40MHz", "ESP32_PICO")]
    [InlineData("ESP32-S3", "ESP32-S3-PICO-1 (LGA56) (revision v0.2)", "PSRAM: 2MB\nCrystal 40MHz", "ESP32_S3_QUAD")]
    public void EachChipGetsItsRuntime(string type, string name, string more, string target) =>
        Assert.Equal(target, ChipDetails.Parse($"Connected to:\n{new Chip(type, name, More: more)}".ReplaceLineEndings("\r\n")).Target);

    [Theory]
    [InlineData("ESP32-C6", 4, "Single Core", "no floating-point unit")]
    [InlineData("ESP32-S2", 4, "Single Core", "no floating-point unit")]
    [InlineData("ESP32-P4", 16, "Dual Core", "no pins or timing")]
    [InlineData("ESP32-S31", 16, "Dual Core", "no pins or timing")]
    [InlineData("ESP32", 4, "Single Core", "second core")]
    [InlineData("ESP32", 2, "Dual Core", "2 MB of flash")]
    [InlineData("", 4, "Dual Core", "did not say which chip")]
    public void AnUnfitChipIsRefusedWithTheReason(string type, int megabytes, string cores, string reason) => Assert.Contains(
        reason, Assert.Throws<BadInputException>(() => ChipDetails.Parse($"Connected to:\n{new Chip(type, type, megabytes, Cores: cores)}")).Message);

    [Theory]
    [InlineData("ESP32_S3_QUAD", "sda=12 scl=11", null)]
    [InlineData("ESP32_S3_OCTAL", "sda=45 scl=0", null)]
    [InlineData("ESP32_S3_OCTAL", "sda=2 scl=1", null)]
    [InlineData("ESP32_S3_OCTAL", "sda=43 scl=35", "sda=43 scl=35")]
    [InlineData("ESP32_REV0", "sda=1 scl=3", "sda=1 scl=3")]
    [InlineData("ESP32_REV0", "sda=11 scl=34", "sda=11 scl=34")]
    [InlineData("ESP32_REV0", "port=uart", null)]
    [InlineData("ESP32_PICO", "port=uart", "uart_tx=17 uart_rx=16")]
    [InlineData("ESP32_PICO", "port=uart uart_tx=26 uart_rx=32", null)]
    public void AChipIsRefusedThePinsThatItLacksOrNeeds(string target, string words, string? refused)
    {
        Exception error = Record.Exception(() => SettingChanges.Parse(words.Split(' ')).Review(new FirmwareSettings(), target, TextWriter.Null));
        Assert.Equal(refused, error?.Message.Split("cannot have ")[^1].Split('.')[0]);
    }

    [Fact]
    public void TheRealMscorlibIsReadFromAnImage()
    {
        byte[] mscorlib = File.ReadAllBytes(Path.Combine(BoardAssembly.CoreLibraryFolder, "mscorlib.pe"));
        FirmwareImage image = FirmwareImage.Join([mscorlib, PeFile.Named("Odd1"), PeFile.Named("App")]);
        Assert.Equal([("mscorlib", 0x1549C856u), ("Odd1", 0u), ("App", 0u)], image.Assemblies);
        Assert.Equal(mscorlib.Length + 132 + 128, image.Bytes.Length);
    }

    [Theory]
    [InlineData("text", "not a nanoFramework deployment image")]
    [InlineData("preview", "built for nanoFramework 2.0")]
    [InlineData("cut", "cut short")]
    [InlineData("pe", "not a .pe")]
    [InlineData("empty", "does not hold an app")]
    public void ABadImageIsRefused(string kind, string message)
    {
        using var folder = new TempFolder();
        byte[] good = FirmwareImage.Join([PeFile.Named("mscorlib"), PeFile.Named("App")]).Bytes;
        File.WriteAllBytes(folder.PathOf("app.bin"), kind switch
        {
            "text" => "<html>"u8.ToArray(),
            "preview" => [.. "NFMRK2"u8, .. good[6..]],
            "cut" => good[..^3],
            "pe" => PeFile.Named("App"),
            _ => [],
        });
        Tool.Run("flash", "--image", folder.PathOf("app.bin")).AssertRefused(message);
    }

    [Theory]
    [InlineData("flash --set gyro_range=300", "one of 250, 500")]
    [InlineData("flash --set colour=red", "no setting 'colour'")]
    [InlineData("flash --set precise", "KEY=VALUE")]
    [InlineData("flash -o app.bin --set format=csv", "cannot be given with --set")]
    [InlineData("flash -o app.bin COM5", "cannot be given with COM5")]
    [InlineData("flash --runtime 1.17", "all four parts")]
    [InlineData("flash --image a.bin --project a.nfproj", "not both")]
    [InlineData("flash --project nowhere.nfproj", "There is no file")]
    [InlineData("settings COM5 trim_roll=50", "from -45 to 45")]
    [InlineData("settings estimator precise", "KEY=VALUE")]
    [InlineData("check --virtual COM5", "not both")]
    [InlineData("check --fault nack@1", "needs --virtual")]
    public void ABadCommandLineIsRefusedBeforeAnythingIsDone(string line, string message) => Tool.Run(line.Split(' ')).AssertRefused(message);

    [Fact]
    public void ASettingsFileWithABadValueIsRefusedWhole()
    {
        using var folder = new TempFolder();
        Tool.Run("flash", "--dry-run", "--settings", folder.Write("mine.txt", "format=csv\nlow_pass=43")).AssertRefused("line 2");
    }
}
