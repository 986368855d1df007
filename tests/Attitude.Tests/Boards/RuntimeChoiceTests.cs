using Attitude.Analysis;
using Attitude.Cli;
using Attitude.Cli.Boards;
using Attitude.Cli.Flash;
using Attitude.NanoRunner;
using Attitude.StandIns;

namespace Attitude.Tests.Boards;

public sealed class RuntimeChoiceTests : IDisposable
{
    private const string Target = "ESP32_REV0";

    private readonly RuntimeServer _server = new();
    private readonly TempFolder _home = new();

    /// <summary>A version with a <c>!</c> has other native checksums than the image.</summary>
    [Theory]
    [InlineData("1.17.0.400 1.17.0.339 1.17.0.20", null, "1.17.0.339")]
    [InlineData("1.17.0.400 1.17.0.339 1.17.0.20", "1.17.0.20", "1.17.0.20")]
    [InlineData("1.17.0.339 1.17.0.20!", "1.17.0.20", "1.17.0.339")]
    [InlineData("1.17.0.339", "1.17.0.20", "1.17.0.339")]
    [InlineData("2.0.0.1! 1.18.0.5 1.17.0.339!", null, "1.18.0.5")]
    [InlineData("1.18.0.5! 1.17.0.400! 1.17.0.90 1.16.0.1 2.0.0-preview.1", null, "1.17.0.90")]
    [InlineData("1.18.0.5! 1.16.0.1", null, "1.16.0.1")]
    public void TheRuntimeIsChosenByWhatItCanLoad(string published, string? present, string expected)
    {
        _server.Published = [.. published.Split(' ').Select(version => new Runtime(Target, version.TrimEnd('!'), version.EndsWith('!') ? 7 : Feed.Checksum))];
        Assert.Equal(expected, Choose(present: present));
    }

    [Fact]
    public void OneThatFitsIsFoundBehindPagesOfNewerOnes()
    {
        _server.Published = [.. Enumerable.Range(1, 199).Select(build => new Runtime(Target, $"1.18.0.{build}", Checksum: 7)), new(Target, "1.17.0.400")];
        Assert.Equal("1.17.0.400", Choose());
    }

    [Fact]
    public void ADamagedDownloadIsNotKeptAndAGoodOneNeedsNoNetworkAgain()
    {
        _server.Published = [new(Target, "1.17.0.400")];
        _server.Transit = bytes => bytes[..^30];
        Assert.Contains("damaged", Assert.Throws<BadInputException>(() => Choose()).Message);

        _server.Transit = bytes => bytes;
        Choose();
        _server.Failures = int.MaxValue;
        Assert.Equal("1.17.0.400", Choose());
    }

    [Theory]
    [InlineData("1.17.0.1", 4, 0, "1.17.0.1 is not published")]
    [InlineData(null, 32, 0, "no room")]
    [InlineData(null, 4, 0x1B0000, "no room")]
    public void WhenNoneFitsTheReasonIsGiven(string? wanted, int megabytes, int appSize, string reason) =>
        Assert.Contains(reason, Assert.Throws<BadInputException>(() => Choose(wanted, null, megabytes, appSize)).Message);

    public void Dispose()
    {
        _server.Dispose();
        _home.Dispose();
    }

    private string Choose(string wanted = null, string present = null, int megabytes = 4, int appSize = 0)
    {
        var computer = new Computer(_home.Root, () => [], TextReader.Null) { Runtimes = _server.Address, StartTime = TimeSpan.Zero };
        var shelf = new RuntimeShelf(new ChipDetails("ESP32", megabytes, Target), computer, TextWriter.Null, CancellationToken.None);
        FirmwareImage image = FirmwareImage.Join([Desk.ImageOf(), PeFile.Named("App", size: appSize)]);
        return $"{shelf.Choose(image, wanted is null ? null : new(wanted), present is null ? null : new(present)).Version}";
    }
}
