using System.IO.Ports;
using System.Text.RegularExpressions;
using Attitude.Analysis;

namespace Attitude.Cli.Serial;

/// <summary>Chooses, opens and resets serial ports.</summary>
internal static partial class Ports
{
    private const int UnixBusy = 16;
    private const int UnixDenied = 13;

    private static readonly TimeSpan ResetPulse = TimeSpan.FromMilliseconds(200);

    /// <summary>Whether a command-line argument names a serial port, present or not, rather than a file.</summary>
    public static bool IsPortName(string name) =>
        PortName().IsMatch(name)
        || (File.Exists(name) && File.ResolveLinkTarget(name, returnFinalTarget: true) is { } target && PortName().IsMatch(target.FullName));

    /// <summary>The one USB serial port. Several are never probed: opening a port restarts many a printer and Arduino.</summary>
    public static string Choose(IEnumerable<(string Port, string Device)> ports)
    {
        (string Port, string Device)[] usb = [.. ports.Where(p => UsbIds.AreIn(p.Device) || UsbName().IsMatch(p.Device)).DistinctBy(p => p.Port).OrderBy(p => p.Port, StringComparer.Ordinal)];
        return usb switch
        {
            [var only] => only.Port,
            [] => throw new BadInputException(
                "Found no USB serial port. Plug the board in with a cable that carries data, check that its USB driver (CP210x or CH340) is installed, or name the port."),
            _ => throw new BadInputException($"Found several USB serial ports. Name the board's: {string.Join(", ", usb.Select(p => p.Port + UsbIds.Describe(p.Device)))}."),
        };
    }

    /// <summary>Opens a port at 8N1 and leaves the ESP32 behind it running.</summary>
    public static SerialPort Open(string name, int baud)
    {
        var port = new SerialPort { BaudRate = baud, ReadBufferSize = 1 << 16, ReadTimeout = 1000 };
        try
        {
            port.PortName = name;
            OpenWithoutReset(port);
            return port;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or InvalidOperationException)
        {
            port.Dispose();
            throw new BadInputException(Explain(name, baud, e));
        }
    }

    /// <summary>Pulses the board's reset line, and drops what the board sent before. Throws if the port has none.</summary>
    public static void PulseReset(SerialPort port)
    {
        // Windows's own USB serial driver passes RTS on only together with DTR, so that is set again each time.
        (port.RtsEnable, port.DtrEnable) = (true, false);
        Thread.Sleep(ResetPulse);
        port.DiscardInBuffer();
        (port.RtsEnable, port.DtrEnable) = (false, false);
    }

    /// <summary>Why a port did not open, and what to do about it.</summary>
    public static string Explain(string name, int baud, Exception failure)
    {
        bool windows = OperatingSystem.IsWindows();
        int unixError = failure.GetBaseException().HResult;
        if (windows ? failure is UnauthorizedAccessException : unixError == UnixBusy)
        {
            return $"{name} is busy. Close the program that has it open: a serial monitor, Visual Studio, nanoff or another attitude.";
        }

        if (!windows && unixError == UnixDenied)
        {
            return $"You have no permission to open {name}. Join the group that owns it (usually: sudo usermod -aG dialout $USER), then log in again.";
        }

        return (windows ? failure is FileNotFoundException : !Path.Exists(name))
            ? $"There is no port {name}. Plug the board in and check the name, or leave the name out to have the port found."
            : $"{name} cannot be used as a serial port at {baud} baud: {failure.GetBaseException().Message}";
    }

    // On a development board RTS alone holds the chip in reset, and DTR alone holds BOOT down; both or neither do nothing.
    // Unix raises both on opening and .NET then sets DTR first, so simply asking for neither would pass through "RTS alone".
    private static void OpenWithoutReset(SerialPort port)
    {
        try
        {
            (port.DtrEnable, port.RtsEnable) = (true, true);
            port.Open();
            port.RtsEnable = false;
            port.DtrEnable = false;
        }
        catch (IOException)
        {
            // Pseudo-terminals and some adapters have no such lines, which .NET forgives only if neither is asked for.
            port.Close();
            (port.DtrEnable, port.RtsEnable) = (false, false);
            port.Open();
        }
    }

    [GeneratedRegex(@"^(COM\d+|/dev/(tty.+|cu\..+|pts/\d+|rfcomm\d+|serial.+))$", RegexOptions.IgnoreCase)]
    private static partial Regex PortName();

    // For a port whose IDs are not known: Linux; macOS, by its call-out names; Windows, by any driver's name but the built-in and Bluetooth ones.
    [GeneratedRegex(@"^(/dev/tty(USB|ACM|CH\w+USB)\d+|/dev/cu\..*usb.*|\\Device\\(?!Serial\d|BthModem).*)$", RegexOptions.IgnoreCase)]
    private static partial Regex UsbName();
}
