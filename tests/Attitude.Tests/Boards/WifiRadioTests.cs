extern alias board;

using Attitude.Simulator;
using board::Attitude.Esp32;

namespace Attitude.Tests.Boards;

public class WifiRadioTests
{
    private const string Station = "con_WN1_0.sys";

    /// <summary>The runtime starts the radio if bit 1 of the options is set. They are 0x0E from the factory, and 1 if an app has turned it off.</summary>
    [Theory]
    [InlineData(0x0E)]
    [InlineData(0x06)]
    [InlineData(0x01)]
    public void TheRadioIsTurnedOffAndAnAppGetsItsConfigurationBack(byte options)
    {
        byte[] station = [.. "WN1\0"u8, .. Enumerable.Range(1, 103).Select(i => (byte)i), options];
        var flash = new MemoryStorage();
        flash.Write(Station, station);

        WifiRadio.TurnOff(flash);
        Assert.Equal(0, flash.Read(Station)[^1] & 2);
        flash.BytesUntilPowerCut = 0;
        WifiRadio.TurnOff(flash);
        Assert.Equal(0, flash.BytesUntilPowerCut);

        flash.BytesUntilPowerCut = int.MaxValue;
        WifiRadio.GiveBack(flash);
        Assert.Equal(station, flash.Read(Station));
    }

    [Fact]
    public void AFileOfAnotherLayoutIsLeftAlone()
    {
        byte[] station = [.. Enumerable.Repeat((byte)0x0E, 112)];
        var flash = new MemoryStorage();
        flash.Write(Station, station);

        WifiRadio.TurnOff(flash);

        Assert.Equal(station, flash.Read(Station));
    }
}
