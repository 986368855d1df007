using System.Text;
using Attitude.Settings;
using Attitude.Simulator;
using Attitude.StandIns;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Boards;

/// <summary>What the boot ROM tells. As text, it is in nanoff's words.</summary>
internal sealed record Chip(string Type, string Name, int Megabytes = 4, string More = "PSRAM: undetermined\nCrystal 40MHz", string Cores = "Dual Core")
{
    public static Chip For(string target) => target switch
    {
        "ESP32_PICO" => new("ESP32", "ESP32-PICO-D4 (revision v1.1)"),
        "ESP32_S3_OCTAL" => new("ESP32-S3", "ESP32-S3 (QFN56) (revision v0.2)", 16, "PSRAM: 8MB\nCrystal 40MHz"),
        _ => new("ESP32", "ESP32-D0WD-V3 (revision v3.1)"),
    };

    public override string ToString() =>
        $"{Type} ({Name})\nFeatures Wi-Fi, BT, {Cores} + LP Core, 240MHz\nFlash size {Megabytes}MB GD25Q32 from GIGADEVICE (manufacturer 0xC8 device 0x4016)\n{More}\nMAC 02:00:00:00:00:01\n";
}

/// <summary>An ESP32 behind a pseudo-terminal. While its flash has a runtime and an app that it can load, it runs the virtual board, faster than real time.</summary>
internal sealed class PluggedBoard : IDisposable
{
    /// <summary>An image that has an assembly of this name behaves as release 1.1.0: it names no runtime and takes no parcel.</summary>
    public const string Released = "Release110";

    public static readonly Range Nvs = 0x9000..0xF000;

    private const int TicksPerPause = 40, RomBaud = 115200;

    private readonly PseudoTerminal _port = new();
    private readonly Lock _lock = new();
    private readonly Thread _thread;
    private readonly StringBuilder _unsent = new();
    private readonly byte[] _flash = new byte[0x490000];
    private bool _runs, _plugged = true;
    private volatile bool _disposed;

    public PluggedBoard()
    {
        Array.Fill(_flash, byte.MaxValue);
        Virtual = new VirtualBoard(new ScriptedMotion((t, pose) => Motion(t, pose))) { OnLine = Print };
        _thread = new Thread(Run) { IsBackground = true };
    }

    public string Port => _port.Port;

    public VirtualBoard Virtual { get; }

    public Script Motion { get; set; } = (_, _) => { };

    public Chip Chip { get; set; } = Chip.For("ESP32_REV0");

    /// <summary>The runtime, or null on a board that has other firmware.</summary>
    public Runtime Runtime { get; set; }

    /// <summary>The names of the assemblies that the runtime loaded at its latest start.</summary>
    public string[] Loaded { get; private set; } = [];

    public bool IsPlugged => _plugged;

    /// <summary>The settings file, or null.</summary>
    public string File
    {
        get
        {
            lock (_lock)
            {
                return Virtual.Flash.SizeOf(SettingsFile.Name) < 0 ? null : Encoding.UTF8.GetString(Virtual.Flash.Read(SettingsFile.Name));
            }
        }
    }

    public FirmwareSettings Settings => SettingsFile.Parse(Encoding.UTF8.GetBytes(File ?? ""), _ => { });

    /// <summary>The banner of the latest start.</summary>
    public string Banner { get; private set; }

    public void PowerOn()
    {
        if (!_thread.IsAlive)
        {
            Reset();
            _thread.Start();
        }
    }

    public void Write(string name, byte[] contents) => Locked(() => Virtual.Flash.Write(name, contents));

    public void Program(int address, byte[] bytes, int erase = 0) => Locked(() =>
    {
        _flash.AsSpan(address, erase).Fill(byte.MaxValue);
        bytes.CopyTo(_flash, address);
    });

    public void EnterBootRom() => Locked(() => _runs = false);

    /// <summary>The firmware has started before this returns, so no reset goes uncounted. <paramref name="whileHeld"/> runs while the board is silent.</summary>
    public void Reset(Action whileHeld = null) => Locked(() =>
    {
        whileHeld?.Invoke();
        _unsent.Clear();
        Banner = null;
        Send("ets Jul 29 2019 12:21:46\r\n\r\nrst:0x1 (POWERON_RESET),boot:0x13 (SPI_FAST_FLASH_BOOT)\r\n", RomBaud);
        _runs = Boot();
        Step();
    });

    /// <summary>Stands the board at an angle, and sets level there with BOOT.</summary>
    public void Level(double roll) => Locked(() =>
    {
        Motion = (_, pose) => pose.Roll = roll;
        foreach ((bool down, double seconds) in new[] { (false, 5.0), (true, 2.0), (false, 5.0) })
        {
            Virtual.ButtonDown = down;
            Virtual.RunUntil((Virtual.Now / 1e6) + seconds);
        }
    });

    public void Unplug() => Locked(() =>
    {
        _plugged = false;
        _port.Unplug();
    });

    public void PlugIn() => Locked(() =>
    {
        _port.PlugIn();
        _plugged = true;
        Reset();
    });

    public void Dispose()
    {
        _disposed = true;
        _ = _thread.IsAlive && _thread.Join(Wait.Limit);
        _port.Dispose();
    }

    private bool Boot()
    {
        // The runtime aborts on NVS data that it cannot use, and skips a library whose native checksum is not its own.
        if (Runtime is null || _flash.AsSpan(Nvs).ContainsAnyExcept(byte.MaxValue))
        {
            return false;
        }

        List<PeFile> found = PeFile.Load(_flash.AsSpan(Runtime.Deployment(Chip.Megabytes)));
        Loaded = [.. found.Where(each => each.NativeChecksum is 0 or Runtime.MscorlibChecksum || each.NativeChecksum == Runtime.Checksum).Select(each => each.Name)];
        bool released = Loaded.Contains(Released);
        string app = Loaded.Contains("Attitude.Esp32") ? "" : " app=own";
        Virtual.Identity = released ? null : $"target={Runtime.Target} runtime={Runtime.Version}{app}";
        Virtual.Parcel = !released && found.Find(each => each.Types is ["AttitudeParcel", ..]) is { } parcel ? string.Concat(parcel.Types[1..]) : null;
        Virtual.Reboot();
        Send("NFPKTV1\0\u0001\u00e6\0\u0098", Runtime.Baud);
        return Loaded.Length == found.Count && Loaded.Contains("Attitude.Core");
    }

    private void Print(string line)
    {
        if (line.StartsWith("# Attitude ", StringComparison.Ordinal))
        {
            line = Loaded.Contains(Released) ? line.Replace(AttitudeLoop.Version, "1.1.0") : line;
            Banner = line;
        }

        Send(line + "\r\n", Runtime.Baud);
    }

    private void Send(string text, int baud) => _unsent.Append(!_plugged || _port.Baud == baud ? text : new string('\u0080', text.Length));

    private void Locked(Action action)
    {
        lock (_lock)
        {
            action();
        }
    }

    private void Run()
    {
        for (; !_disposed; Thread.Sleep(10))
        {
            // The board waits for a slow reader, so that no test depends on how busy the computer is.
            Locked(() => (_unsent.Length == 0 ? Step : (Action)Flush)());
        }
    }

    private void Step()
    {
        for (int tick = 0; tick < TicksPerPause && _runs && _plugged; tick++)
        {
            Virtual.Step(double.MaxValue);
        }

        Flush();
    }

    private void Flush() => _unsent.Remove(0, _plugged ? _port.Offer(Encoding.Latin1.GetBytes(_unsent.ToString())) : 0);
}
