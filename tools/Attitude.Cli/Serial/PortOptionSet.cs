using System.CommandLine;
using Attitude.Analysis;
using Attitude.Cli.Boards;

namespace Attitude.Cli.Serial;

/// <summary>The options of every command that uses a serial port.</summary>
internal sealed class PortOptionSet
{
    private readonly Computer _computer;
    private readonly Option<int?> _baud = new("--baud")
    {
        Description = "The port's baud rate. Default: whichever of 921600 and 115200 the board is heard at.",
    };

    public PortOptionSet(Command command, Computer? computer = null)
    {
        _computer = computer ?? Computer.Real();
        command.Add(_baud);
    }

    /// <summary>The argument of a command that takes a port and nothing else in its place.</summary>
    public static Argument<string?> PortArgument() => new("PORT")
    {
        Description = "The board's serial port, such as COM5 or /dev/ttyUSB0. Default: the only USB serial port.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    /// <summary>The named port or, without a name, the only USB serial port.</summary>
    public string Find(string? port) => port ?? Ports.Choose(_computer.ListPorts());

    /// <summary>Opens that port to listen to it.</summary>
    public SerialLink Open(ParseResult parsed, string? port) => new(() => Find(port), ReadBaud(parsed), _computer);

    /// <summary>Opens that port to work with the board behind it.</summary>
    public Board Connect(ParseResult parsed, string? port, Terminal terminal, CancellationToken stop) => new(Find(port), ReadBaud(parsed), _computer, terminal, stop);

    private int? ReadBaud(ParseResult parsed) => parsed.GetValue(_baud) is var baud && baud is null or > 0
        ? baud
        : throw new BadInputException($"--baud must be positive, such as 921600 or 115200, not {baud}.");
}
