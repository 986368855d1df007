using System.Globalization;
using Attitude.Analysis;
using Attitude.Simulator;

namespace Attitude.Cli.Virtual;

/// <summary>Reads the options that say when something happens on the virtual board.</summary>
internal static class Schedule
{
    /// <summary>About three years: far from the end of the clock's range, and long enough for any test.</summary>
    public const double LongestSeconds = 1e8;

    public static string FaultKinds { get; } = string.Join(", ", Enum.GetNames<FaultKind>()).ToLowerInvariant();

    /// <summary>Reads KIND@START[+SECONDS].</summary>
    public static InjectedFault ParseFault(string text)
    {
        string[] parts = text.Split('@');
        if (parts.Length != 2 || !TryParseSpan(parts[1], out double start, out double? seconds))
        {
            throw new BadInputException($"--fault {text}: write KIND@START or KIND@START+SECONDS, with times from 0 to {LongestSeconds:0} s, such as nack@2+0.5.");
        }

        if (!parts[0].All(char.IsLetter) || !Enum.TryParse(parts[0], ignoreCase: true, out FaultKind kind))
        {
            throw new BadInputException($"--fault {text}: there is no fault \"{parts[0]}\". The kinds are {FaultKinds}.");
        }

        return new InjectedFault(kind, start, seconds ?? kind switch
        {
            FaultKind.Brownout or FaultKind.Bitflip => 0,
            FaultKind.Unplug => LongestSeconds,
            _ => 1,
        });
    }

    /// <summary>Reads COMMAND@TIME.</summary>
    public static (double Seconds, Action<VirtualBoard> Act) ParseCommand(string text)
    {
        int at = text.LastIndexOf('@');
        return at > 0 && TryParseSeconds(text[(at + 1)..], out double seconds)
            ? (seconds, board => board.Uart.Send(text[..at]))
            : throw new BadInputException($"--send {text}: write COMMAND@TIME, such as status@2.");
    }

    /// <summary>Reads START+SECONDS, as a press and a release.</summary>
    public static IEnumerable<(double Seconds, Action<VirtualBoard> Act)> ParsePress(string text) =>
        TryParseSpan(text, out double start, out double? seconds) && seconds is not null
            ? [(start, board => board.ButtonDown = true), (start + seconds.Value, board => board.ButtonDown = false)]
            : throw new BadInputException($"--press {text}: write START+SECONDS, such as 2+3.");

    private static bool TryParseSpan(string text, out double start, out double? seconds)
    {
        string[] parts = text.Split('+', 2);
        double length = 0;
        bool ok = TryParseSeconds(parts[0], out start) && (parts.Length == 1 || TryParseSeconds(parts[1], out length));
        seconds = parts.Length == 1 ? null : length;
        return ok;
    }

    private static bool TryParseSeconds(string text, out double seconds) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out seconds)
        && seconds is >= 0 and <= LongestSeconds;
}
