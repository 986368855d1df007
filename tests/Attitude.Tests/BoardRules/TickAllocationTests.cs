using Attitude.NanoRunner;

namespace Attitude.Tests.BoardRules;

/// <summary>From the ESP32's timer callback, through the loop and back out to the adapters, a tick allocates nothing of its own.</summary>
public class TickAllocationTests
{
    private static readonly string[] Unavoidable =
    [
        // The console's one string per line.
        "Esp32Board.WriteLine: new String",

        // The I2C call's own garbage.
        "Esp32Bus.Read: calls I2cDevice.WriteRead",
        "Esp32Bus.Read: struct I2cTransferResult",
        "Esp32Bus.Read: struct SpanByte",
        "SpanByte.op_Implicit: new SpanByte",
    ];

    // The only ways from a tick to code that may allocate. Each runs on a rare event, never in steady streaming.
    private static readonly string[] RareEvents =
    [
        "AngleStream.TellLost",
        "AngleStream.TellSlow",
        "AttitudeLoop.FollowSensor",
        "AttitudeLoop.Recover",
        "AttitudeLoop.RunErrand",
        "BootButton.ReadPin",
        "FaultLog.Record",
        "FaultLog.Tell",
        "FifoCounter.DropBrokenFrame",
        "Leveler.FollowButton",
        "Leveler.Measure",
        "Mpu6050Driver.BringUp",
        "Mpu6050Driver.Handle",
        "Program.Restart",
        "StatusLine.Widen",
        "Supervisor.Fail",
    ];

    private static readonly Lazy<AllocationWalk> Tick = new(() =>
    {
        using var image = new BoardImage(BoardProject.Esp32.Assembly);
        return new AllocationWalk(image, "Program.OnTimer");
    });

    [Fact]
    public void OnlyTheBusAndTheConsoleAllocate() => AssertSame(Unavoidable, Tick.Value.Allocations);

    [Fact]
    public void RareEventsAreFewAndListed()
    {
        AssertSame(RareEvents, Tick.Value.OffTickEntries);
        Assert.InRange(RareEvents.Length, 1, 16);
    }

    [Fact]
    public void TheExamplesTickAddsOnlyItsMotorCalls()
    {
        using var image = new BoardImage(BoardProject.Example.Assembly);
        AssertSame([.. Unavoidable, "Motors.Drive: calls PwmChannel.set_DutyCycle"], new AllocationWalk(image, "Program.OnTimer").Allocations);
    }

    [Theory]
    [InlineData("AttitudeLoop.Tick")]
    [InlineData("ClassicEstimator.Update")]
    [InlineData("PreciseEstimator.Update")]
    [InlineData("Esp32Uart.Write")]
    [InlineData("Esp32Uart.Read")]
    public void TheWalkReaches(string method) => Assert.Contains(method, Tick.Value.Reached);

    private static void AssertSame(string[] listed, SortedSet<string> found) => Assert.True(
        found.SetEquals(listed),
        $"Found but not listed:\n{string.Join('\n', found.Except(listed))}\nListed but not found:\n{string.Join('\n', listed.Except(found))}");
}
