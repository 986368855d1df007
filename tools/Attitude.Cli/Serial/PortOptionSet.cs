using System.CommandLine;
using Attitude.Analysis;

namespace Attitude.Cli.Serial;

/// <summary>The options of every command that listens to a serial port.</summary>
internal sealed class PortOptionSet
{
    private readonly Option<int> _baud = new("--baud")
    {
        Description = "The port's baud rate. The board's USB port runs at the default; its second UART at the uart_baud setting.",
        DefaultValueFactory = _ => 921600,
    };

    public PortOptionSet(Command command) => command.Add(_baud);

    /// <summary>Opens the named port or, without a name, the only USB serial port.</summary>
    public SerialLink Open(ParseResult parsed, string? port)
    {
        int baud = parsed.GetValue(_baud);
        return baud > 0
            ? new SerialLink(() => port ?? Ports.Choose(Ports.List()), baud)
            : throw new BadInputException($"--baud must be positive, such as 921600 or 115200, not {baud}.");
    }
}
