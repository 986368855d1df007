using System.Text;

namespace Attitude.Cli;

/// <summary>Where a command writes: data to <paramref name="Out"/>, messages and progress to <paramref name="Error"/>.</summary>
/// <param name="Out">Buffered; flush it to show a line at once.</param>
/// <param name="Error">Not buffered.</param>
/// <param name="Stop">Set by tests to end a command that runs until it is interrupted.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Stop = default)
{
    public static Terminal Open()
    {
        var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
        return new Terminal(output, Console.Error);
    }
}
