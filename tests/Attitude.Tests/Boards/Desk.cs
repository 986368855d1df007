using System.IO.Pipes;
using System.IO.Ports;
using System.Text;
using Attitude.Cli;
using Attitude.Cli.Boards;
using Attitude.NanoRunner;
using Attitude.Settings;
using Attitude.StandIns;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Boards;

/// <summary>A computer with one board plugged in, and a user who presses the reset button when told to.</summary>
internal sealed class Desk : IDisposable
{
    /// <summary>The file of a board that has been in use for a while.</summary>
    public const string Lived = "# On the gimbal\r\nformat=csv # for the logger\r\ntrim_roll=1.25\r\naccel_offset_x=0.0031\r\nversion=1\r\n";

    private readonly CancellationTokenSource _closed = new();
    private readonly List<(string Text, Action Act)> _cues = [];
    private readonly Task _serving;

    public Desk(Feed feed)
    {
        Nanoff = new NanoffStandIn(Board);
        Ports = [(Board.Port, "VID_10C4&PID_EA60")];
        Home = Feed.Confine(Folder.PathOf("Zoë's home"), Folder.PathOf("unreachable"));
        Directory.CreateSymbolicLink(Path.Combine(Home, Path.GetFileName(feed.Nanoff)), feed.Nanoff);
        Image = Folder.PathOf("app.bin");
        File.WriteAllBytes(Image, ImageOf("Attitude.Esp32"));
        _serving = Task.Factory.StartNew(Serve, TaskCreationOptions.LongRunning);
    }

    public PluggedBoard Board { get; } = new();

    public TempFolder Folder { get; } = new();

    public NanoffStandIn Nanoff { get; }

    public string Home { get; }

    /// <summary>A small image for <c>--image</c>.</summary>
    public string Image { get; }

    public (string Port, string Device)[] Ports { get; set; }

    /// <summary>What the user will type.</summary>
    public string Typed { get; set; } = "";

    public TimeSpan Patience { get; set; } = Wait.Limit;

    public RuntimeServer Server { get; } = new();

    /// <summary>Whether opening the port resets the board, as it does on a Mac.</summary>
    public bool ResetsOnOpen { get; set; }

    /// <summary>What the port's reset line does: "resets", "nothing", or "missing", as on a pseudo-terminal.</summary>
    public string ResetLine { get; set; } = "resets";

    public Computer Computer => new(Home, () => Ports, new StringReader(Typed))
    {
        Patience = Patience,
        StartTime = TimeSpan.FromSeconds(0.15),
        Runtimes = Server.Address,
        OpenPort = Open,
        PulseReset = Pulse,
    };

    /// <summary>An image of the libraries and some more assemblies. Each is as long as two headers, so the runtime would find any that a shorter image left.</summary>
    public static byte[] ImageOf(params string[] more) => FirmwareImage.Join(
        ((string[])["mscorlib", "System.Math", "Attitude.Core", .. more]).Select(name => PeFile.Named(name, name == "System.Math" ? Feed.Checksum : 0, size: 248))).Bytes;

    /// <summary>Gives the board a runtime, an image and a settings file.</summary>
    public Desk Flashed(string settings = Lived, Runtime runtime = null, byte[] image = null)
    {
        Board.Runtime = runtime ?? Server.Published[0];
        Board.Chip = Chip.For(Board.Runtime.Target);
        Board.Program(Board.Runtime.Deployment(Board.Chip.Megabytes).Start.Value, image ?? File.ReadAllBytes(Image));
        Board.Write(SettingsFile.Name, Encoding.UTF8.GetBytes(settings));
        return this;
    }

    /// <summary>Does something, once, as the tool says a text.</summary>
    public void When(string text, Action act) => _cues.Add((text, act));

    public RunningTool Start(params string[] args)
    {
        Board.PowerOn();
        return new RunningTool(Computer, Hear, args);
    }

    public Tool Run(params string[] args)
    {
        using RunningTool tool = Start(args);
        return tool.WaitForExit();
    }

    public Tool Flash(params string[] args) => Run(["flash", "--image", Image, .. args]);

    public void Dispose()
    {
        _closed.Cancel();
        Board.Dispose();
        Server.Dispose();
        _serving.GetAwaiter().GetResult();
        _closed.Dispose();
        Folder.Dispose();
    }

    private SerialPort Open(string name, int baud)
    {
        SerialPort port = Cli.Serial.Ports.Open(name, baud);
        if (ResetsOnOpen)
        {
            Board.Reset();
        }

        return port;
    }

    private void Pulse(SerialPort port)
    {
        if (ResetLine == "missing")
        {
            Cli.Serial.Ports.PulseReset(port);
        }

        if (ResetLine == "resets")
        {
            // The board's first words are there before the tool's clock starts, however busy the computer is.
            Board.Reset(whileHeld: port.DiscardInBuffer);
            Wait.Until(() => !Board.IsPlugged || port.BytesToRead > 0, () => "The board's start did not arrive.");
        }
    }

    private void Hear(string said)
    {
        if (said.Contains(Cli.Boards.Board.PressReset))
        {
            Board.Reset();
        }

        foreach ((string Text, Action Act) cue in _cues.Where(cue => said.Contains(cue.Text)).ToArray())
        {
            _cues.Remove(cue);
            cue.Act();
        }
    }

    private (int ExitCode, string Text) Answer(string[] args)
    {
        try
        {
            return Nanoff.Run(args);
        }
        catch (Xunit.Sdk.XunitException failure)
        {
            // The tool shows it, and so fails the test instead of waiting for an answer.
            return (1, failure.Message);
        }
    }

    private void Serve()
    {
        using var pipe = new NamedPipeServerStream(Path.Combine(Home, Relay.PipeName), PipeDirection.InOut, 1, PipeTransmissionMode.Byte, PipeOptions.Asynchronous);
        for (; Task.WaitAny(pipe.WaitForConnectionAsync(_closed.Token)) == 0 && !_closed.IsCancellationRequested; pipe.Disconnect())
        {
            using var reader = new BinaryReader(pipe, Encoding.UTF8, leaveOpen: true);
            using var writer = new BinaryWriter(pipe, Encoding.UTF8, leaveOpen: true);
            (int exitCode, string text) = Answer(reader.ReadString().Split('\n'));
            writer.Write(text);
            writer.Write(exitCode);
        }
    }
}
