using System.IO.Compression;

namespace Attitude.Tests.Boards;

/// <summary>Answers command lines as the source of nanoff 2.5.162 does, its traps included, and acts on a <see cref="PluggedBoard"/> through its boot ROM.</summary>
internal sealed class NanoffStandIn(PluggedBoard board)
{
    private const int CompressedBlock = 0x4000, DefaultAddress = 0x1B0000;

    // A flash chip erases and writes about 130 kB a second, and nanoff waits 3 s for the last block.
    private const int MostInABlock = 400_000;

    private static readonly string[] Switches = ["devicedetails", "update", "deploy", "fromarchive", "nobackupconfig", "suppressnanoffversioncheck"];
    private static readonly string[] Valued = ["platform", "target", "fwversion", "archivepath", "serialport", "baud", "image", "address", "verbosity"];

    private Dictionary<string, string> _options;
    private StringWriter _output;

    /// <summary>Whether another nanoFramework program holds the port.</summary>
    public bool Busy { get; set; }

    /// <summary>Called halfway through writing a "runtime", the "nvs", an "image" or a "parcel". The write fails if it returns false.</summary>
    public Func<string, bool> Midway { get; set; } = _ => true;

    /// <summary>What has been written so far, or begun.</summary>
    public List<string> Writes { get; } = [];

    private bool IsNormal => _options.GetValueOrDefault("verbosity", "n")[0] == 'n';

    public (int ExitCode, string Text) Run(string[] args)
    {
        (_options, _output) = ([], new StringWriter());
        for (int i = 0; i < args.Length; i++)
        {
            // The debugger's options and --masserase are real too, but the tool must do without them.
            string name = args[i].TrimStart('-');
            Assert.True(Switches.Contains(name) || Valued.Contains(name), $"nanoff was given {args[i]}.");
            _options.Add(name, Valued.Contains(name) ? args[++i] : "");
        }

        _output.WriteLine(".NET nanoFramework Firmware Flasher v2.5.162\nCopyright (C) 2019 .NET Foundation and nanoFramework project contributors\n");
        Assert.True(Has("suppressnanoffversioncheck"), "nanoff would have asked GitHub for its latest version.");
        int code = OnBootRom();
        if (code == 0)
        {
            board.Reset();
        }
        else
        {
            _output.WriteLine(IsNormal ? $"Error E{code}: The operation failed." : $"E{code}");
        }

        return (code, _output.ToString());
    }

    private bool Has(string option) => _options.ContainsKey(option);

    private int OnBootRom()
    {
        if (Busy || !board.IsPlugged || _options["serialport"] != board.Port)
        {
            return Busy ? 6002 : 4005;
        }

        board.EnterBootRom();
        if (board.Chip.Name.StartsWith("ESP32-PICO", StringComparison.Ordinal) && _options["baud"] is not ("115200" or "1500000"))
        {
            return 4000;
        }

        _output.Write(IsNormal ? $"Reading details from chip...OK\n\nConnected to:\n{board.Chip}\n" : "");
        if (Has("devicedetails"))
        {
            return 0;
        }

        return Has("update") ? Update() : Deploy();
    }

    private int Update()
    {
        Assert.True(Has("nobackupconfig"), "nanoff would have erased the settings' partition.");
        string path = Path.Combine(_options["archivepath"], $"{_options["target"]}-{_options["fwversion"]}.zip");
        if (!Has("fromarchive") || !File.Exists(path))
        {
            return 9015;
        }

        using ZipArchive zip = ZipFile.OpenRead(path);
        using var program = new MemoryStream();
        zip.GetEntry("nanoCLR.bin").Open().CopyTo(program);

        // At normal verbosity it moves the cursor, which throws in a pipe.
        board.Runtime = null;
        if (!Begin("runtime") || IsNormal)
        {
            return 4000;
        }

        board.Runtime = Runtime.In(program.ToArray());
        return 0;
    }

    private int Deploy()
    {
        byte[] bytes = File.ReadAllBytes(_options["image"]);
        int address = Convert.ToInt32(_options.GetValueOrDefault("address", "0"), 16) is > 0 and int given ? given : DefaultAddress;
        Range area = board.Runtime.Deployment(board.Chip.Megabytes);
        bool isNvs = PluggedBoard.Nvs.Equals(address..(address + bytes.Length));
        Assert.True(isNvs || (area.Start.Value <= address && address + bytes.Length <= area.End.Value), "nanoff would have written over the runtime or the settings.");

        // It gets as far as the first assembly's name.
        board.Program(address, bytes[..130], erase: bytes.Length);
        string what = address == area.Start.Value ? "image" : "parcel";
        if (!Begin(isNvs ? "nvs" : what) || LastBlockOf(bytes) > MostInABlock)
        {
            return 4000;
        }

        board.Program(address, bytes, erase: bytes.Length);
        return 0;
    }

    private bool Begin(string what)
    {
        Writes.Add(what);
        return Midway(what);
    }

    // How many bytes a whole block at the end of the compressed data stands for.
    private static long LastBlockOf(byte[] bytes)
    {
        byte[] tail = bytes[Math.Max(0, bytes.Length - MostInABlock - 1)..];
        using var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            deflate.Write(tail);
        }

        return tail.Length * (long)CompressedBlock / Math.Max(CompressedBlock, packed.Length);
    }
}
