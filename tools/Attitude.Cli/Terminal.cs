using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Attitude.Cli;

/// <summary>Where a command writes: data to <paramref name="Out"/>, messages and progress to <paramref name="Error"/>.</summary>
/// <param name="Out">Buffered; flush it to show a line at once.</param>
/// <param name="Error">Not buffered.</param>
/// <param name="Stop">Set by tests to end a command that runs until it is interrupted.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, CancellationToken Stop = default)
{
    public static Terminal Open()
    {
        var output = new StreamWriter(OpenStandardOutput(), new UTF8Encoding(false), 1 << 16);
        return new Terminal(output, Console.Error);
    }

    // The console's own stream ignores a closed pipe, so "attitude run | head" would never end.
    private static Stream OpenStandardOutput()
    {
        if (!OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return stream;
            }
        }

        return Console.OpenStandardOutput();
    }
}
