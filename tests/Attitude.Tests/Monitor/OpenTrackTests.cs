using System.IO.Pipes;
using Attitude.Cli.Monitor;
using Attitude.Cli.Serial;

namespace Attitude.Tests.Monitor;

/// <summary>In OpenTrack yaw is positive to the right, pitch up and roll to the left, as its SteamVR input and its centring have them.</summary>
public sealed class OpenTrackTests : IDisposable
{
    private readonly OpenTrackStandIn _openTrack = new();
    private readonly StringWriter _notes = new();
    private readonly OpenTrackSender _sender;
    private readonly HeadTracker _tracker;
    private readonly Listener _listener;

    public OpenTrackTests()
    {
        _sender = new OpenTrackSender(_openTrack.Address, _notes);
        _tracker = new HeadTracker(_sender, _notes, isVirtual: false);
        _listener = new Listener(new LiveState(TimeProvider.System), null, _notes, _tracker);
    }

    [Fact]
    public void EachLineIsSentAtOnceWithOpenTracksSigns()
    {
        Hear("roll:10.00,pitch:20.00,yaw:30.00");
        _openTrack.AssertNext(-30, -20, -10);
        Hear("roll:-1.00,pitch:-2.00,yaw:-170.00");
        _openTrack.AssertNext(170, 2, 1);
        Assert.Equal("", _notes.ToString());
    }

    [Fact]
    public void CentringTakesOutTheHeadingAndHowTheBoardSitsOnTheHead()
    {
        _tracker.Centre();
        Hear("roll:25.00,pitch:0.00,yaw:160.00");
        _openTrack.AssertNext(0, 0, 0);

        // The head turns left, across the board's 180°, and then also nods.
        Hear("roll:25.00,pitch:0.00,yaw:-150.00");
        _openTrack.AssertNext(-50, 0, 0);
        Hear("roll:25.00,pitch:15.00,yaw:-150.00");
        _openTrack.AssertNext(-50, -15, 0);
    }

    [Fact]
    public void ABoardThatSlopesDownDoesNotTurnARollIntoAYaw()
    {
        _tracker.Centre();
        Hear("roll:0.00,pitch:30.00,yaw:0.00");
        _openTrack.AssertNext(0, 0, 0);

        // The head lies on its right shoulder, so the board's nose points 30° to the left.
        Hear("roll:90.00,pitch:0.00,yaw:30.00");
        _openTrack.AssertNext(0, 0, -90);
    }

    [Fact]
    public void NothingIsSentWhileTheColumnsAreUnknownOrTheEstimatorIsSettling()
    {
        Hear("7.000,1.00,1.00,0,25.00,1.00", $"# columns {BoardLine.CsvHeader},yaw_deg", "7.010,2.00,2.00,1,25.00,2.00", "7.020,3.00,4.00,32,25.00,5.00");

        _openTrack.AssertNext(-5, -4, -3);
        Assert.Equal("", _notes.ToString());
    }

    [Fact]
    public void WithoutAYawItSendsTheTiltAndNamesTheSettingsOnce()
    {
        Hear("roll:1.00,pitch:2.00", "roll:1.00,pitch:2.00");

        _openTrack.AssertNext(0, -2, -1);
        Assert.Single(_notes.ToString().Split('\n'), line => line.Contains($"attitude settings {HeadTracker.Settings}"));
        Assert.Contains($"attitude settings {HeadTracker.Settings}\n", File.ReadAllText(Path.Combine(Repo.Root, "examples", "HeadTracker", "README.md")));
    }

    [Fact]
    public void TheVirtualBoardIsPassedOnAndEnterCentresIt()
    {
        using var keys = new AnonymousPipeServerStream();
        using var keyboard = new StreamReader(new AnonymousPipeClientStream(PipeDirection.In, keys.ClientSafePipeHandle));
        string[] args = ["monitor", "--virtual", "--scenario", "still", "--estimator", "precise", "--http-port", "0", "--opentrack", _openTrack.Address];
        using var tool = new RunningTool(Tool.Bare with { Keyboard = keyboard }, null, args);

        _openTrack.AssertNext(0, 10, -20, within: 3);
        keys.Write("\n"u8);
        keys.Close();

        tool.WaitFor("Centred.");
        Wait.Until(() => _openTrack.Next().All(angle => Math.Abs(angle) < 0.01), () => "No centred pose came.");
        Assert.DoesNotContain("no yaw", tool.Stop().Error);
    }

    [Theory]
    [InlineData("4242")]
    [InlineData("127.0.0.1")]
    [InlineData(":4242")]
    [InlineData("127.0.0.1:0")]
    [InlineData("127.0.0.1:65536")]
    [InlineData("udp://127.0.0.1:4242")]
    public void ABadAddressIsRefused(string address) =>
        Tool.Run("monitor", "no-such-port", "--opentrack", address).AssertRefused("a host and a port");

    public void Dispose()
    {
        _sender.Dispose();
        _openTrack.Dispose();
        _notes.Dispose();
    }

    private void Hear(params string[] lines) => Array.ForEach(lines, line => _listener.Take(new LinkEvent.Received(BoardLine.Parse(line))));
}
