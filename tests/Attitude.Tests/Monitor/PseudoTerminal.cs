using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Attitude.Tests.Monitor;

/// <summary>A board's end of a real pseudo-terminal. The port is a link, which comes and goes as a USB device's name does.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int ReadWriteNoControlCloseOnExec = 0x2 | 0x100 | 0x80000, SetFlags = 4, NonBlocking = 0x800, GetSettings = 0x5401;

    private readonly TempFolder _folder;
    private FileStream _master;

    public PseudoTerminal()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs Linux pseudo-terminals.");
        _folder = new TempFolder();
        PlugIn();
    }

    public string Port => _folder.PathOf("board");

    /// <summary>The rate that the other end has set, if it is one that a board uses, or 0.</summary>
    public int Baud
    {
        get
        {
            uint[] termios = new uint[16];
            Assert.Equal(0, ioctl((int)_master.SafeFileHandle.DangerousGetHandle(), GetSettings, termios));
            return (termios[2] & 0x100F) switch { 0x1002 => 115200, 0x1007 => 921600, _ => 0 };
        }
    }

    public void PlugIn()
    {
        int master = posix_openpt(ReadWriteNoControlCloseOnExec);
        byte[] name = new byte[64];
        Assert.True(master >= 0 && unlockpt(master) == 0 && ptsname_r(master, name, name.Length) == 0, "No pseudo-terminal could be made.");
        _master = new FileStream(new SafeFileHandle(master, ownsHandle: true), FileAccess.Write, bufferSize: 0);
        File.CreateSymbolicLink(Port, Encoding.ASCII.GetString(name).TrimEnd('\0'));
    }

    public void Unplug()
    {
        // The link goes first: the device's number is free for anyone once it is closed.
        File.Delete(Port);
        _master.Dispose();
    }

    public void Send(params IEnumerable<string> lines) => SendBytes(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + "\r\n"))));

    /// <summary>Fails rather than hangs if nobody reads.</summary>
    public void SendBytes(byte[] bytes) => Assert.True(Task.Run(() => _master.Write(bytes)).Wait(Wait.Limit), "Nobody read the port.");

    /// <summary>Sends as many of the bytes as there is room for, and returns their count.</summary>
    public int Offer(byte[] bytes)
    {
        int master = (int)_master.SafeFileHandle.DangerousGetHandle();
        Assert.Equal(0, fcntl(master, SetFlags, NonBlocking));
        return Math.Max(0, (int)write(master, bytes, bytes.Length));
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }

    [DllImport("libc")]
    private static extern int posix_openpt(int flags);

    [DllImport("libc")]
    private static extern int fcntl(int file, int command, int argument);

    [DllImport("libc")]
    private static extern int ioctl(int file, nuint request, [Out] uint[] termios);

    [DllImport("libc")]
    private static extern nint write(int file, byte[] bytes, nint count);

    [DllImport("libc")]
    private static extern int unlockpt(int master);

    [DllImport("libc")]
    private static extern int ptsname_r(int master, byte[] name, nint size);
}
