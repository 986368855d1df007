using System.Text;
using Attitude.Analysis;
using Attitude.Cli.Serial;

namespace Attitude.Tests.Monitor;

/// <summary>Discovery sees only the lists given here, never the ports of the computer that runs the tests.</summary>
public class PortTests
{
    [Theory]
    [InlineData("/dev/ttyUSB0", "/dev/ttyS0 /dev/ttyUSB0 /dev/ttyAMA0")]
    [InlineData("/dev/cu.usbserial-0001", "/dev/cu.Bluetooth-Incoming-Port /dev/tty.usbserial-0001 /dev/cu.usbserial-0001")]
    [InlineData("COM5", @"COM1=\Device\Serial0 COM3=\Device\BthModem0 COM5=\Device\Silabser0")]
    public void TheOnlyUsbPortIsChosen(string expected, string ports) => Assert.Equal(expected, Choose(ports));

    [Theory]
    [InlineData("/dev/ttyS0", "no USB serial port")]
    [InlineData("/dev/ttyUSB1 /dev/ttyACM0", "/dev/ttyACM0, /dev/ttyUSB1")]
    public void NoneOrSeveralAreLeftToTheUser(string ports, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => Choose(ports)).Message);

    [Fact]
    public void OnWindowsACh340IsKnownByItsIdsThoughItsDriverNamesItAsBuiltIn() => Assert.Equal("COM7", Ports.Choose(UsbIds.Match(
        [("COM1", @"\Device\Serial0"), ("COM7", @"\Device\Serial2")],
        [("COM3", "VID_10C4&PID_EA60"), ("COM7", "VID_1A86&PID_7523")])));

    [SkippableFact]
    public void OnLinuxTheIdsAreThoseOfTheDeviceAboveThePort()
    {
        Skip.If(OperatingSystem.IsWindows(), "Links need privileges there.");
        using var sys = new TempFolder();
        Directory.CreateDirectory(sys.PathOf("devices/1-1/1-1:1.0/tty/ttyACM0"));
        Directory.CreateSymbolicLink(Path.Combine(Directory.CreateDirectory(sys.PathOf("class/tty")).FullName, "ttyACM0"), "../../devices/1-1/1-1:1.0/tty/ttyACM0");
        sys.Write("devices/1-1/idVendor", "303a\n");
        sys.Write("devices/1-1/idProduct", "1001\n");

        Assert.Equal("VID_303A&PID_1001", UsbIds.OnLinux("/dev/ttyACM0", sys.PathOf("class/tty")));
        Assert.Null(UsbIds.OnLinux("/dev/ttyS0", sys.PathOf("class/tty")));
    }

    [Theory]
    [InlineData("com12", true)]
    [InlineData("/dev/serial/by-id/usb-not-plugged-in", true)]
    [InlineData("COM5.csv", false)]
    [InlineData("-", false)]
    public void PortsAreToldFromFiles(string name, bool isPort) => Assert.Equal(isPort, Ports.IsPortName(name));

    // The superuser is never refused, so these are the exceptions of System.IO.Ports made by hand.
    [SkippableTheory]
    [InlineData(16, "busy")]
    [InlineData(13, "dialout")]
    public void RefusalsSayWhatToDo(int errno, string advice)
    {
        Skip.If(OperatingSystem.IsWindows(), "These are Unix errors.");
        Assert.Contains(advice, Ports.Explain("port", 921600, new UnauthorizedAccessException("denied", new IOException("refused", errno))));
    }

    [Theory]
    [InlineData("", "is silent")]
    [InlineData("\0\u00e6\u0098~\0", "--baud")]
    [InlineData("NFPKTV1\0\u0001\u0002", "debugger")]
    [InlineData("Hello, world\r\n", "not Attitude's")]
    public void UnusableBytesAreDiagnosed(string text, string advice)
    {
        var diagnosis = new Diagnosis("COM5", 9600);
        diagnosis.Add(Encoding.Latin1.GetBytes(string.Concat(Enumerable.Repeat(text, 20))));
        Assert.Contains(advice, diagnosis.Advice);
    }

    [SkippableFact]
    public void AMissingPortAndAPlainFileAreRefused()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows ports have no paths.");
        using var folder = new TempFolder();

        Tool missing = Tool.Run("monitor", folder.PathOf("gone"), "--record", folder.PathOf("log.csv"));
        Tool file = Tool.Run("monitor", folder.Write("notes.txt", "keep"));

        Assert.Equal((2, 2), (missing.ExitCode, file.ExitCode));
        Assert.Contains("There is no port", missing.Error);
        Assert.Contains("cannot be used as a serial port", file.Error);
        Assert.Equal("keep", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Root))));
    }

    [SkippableFact]
    public void GarbageOnThePortGetsTheBaudRateAdvice()
    {
        using var board = new PseudoTerminal();
        using var tool = RunningTool.Monitor(board.Port, "--baud", "115200");

        board.SendBytes([.. Enumerable.Range(0, 2000).Select(i => (byte)(i * 37))]);

        Assert.Contains("garbage at 115200 baud", tool.WaitFor("Leave --baud out"));
    }

    private static string Choose(string ports) => Ports.Choose(ports.Split(' ').Select(port => port.Split('=')).Select(p => (p[0], p[^1])));
}
