using System.CommandLine;
using System.Runtime.InteropServices;
using Attitude.Analysis;
using Attitude.Analysis.Files;

namespace Attitude.Cli;

/// <summary>Runs a command line, and turns every failure into one message and an exit code.</summary>
internal static class CommandRunner
{
    public const int BadInput = 2;
    private const int Bug = 1;
    private const int LongestEcho = 200;

    // SIGXFSZ would end the process without a word. Ignored, it leaves the write to fail, which is reported.
    private static readonly Lazy<PosixSignalRegistration?> FileSizeSignal =
        new(() => OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create((PosixSignal)25, signal => signal.Cancel = true));

    public static int Run(Command root, IReadOnlyList<string> args, Terminal terminal)
    {
        _ = FileSizeSignal.Value;
        try
        {
            try
            {
                return Invoke(root, args, terminal);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (IOException e) when (OutputStream.IsClosedPipe(e))
        {
            // The reader has all that it wants.
            return 0;
        }
        catch (Exception e) when (e is BadInputException or IOException or UnauthorizedAccessException)
        {
            terminal.Error.WriteLine($"error: {Shortened(e.Message, args)}");
            return BadInput;
        }
        catch (Exception e)
        {
            terminal.Error.WriteLine($"internal error, please report it: {e.GetType().Name}: {e.Message}");
            return Bug;
        }
    }

    // A message may repeat an argument, or either side of its equals sign.
    private static string Shortened(string message, IReadOnlyList<string> args) => args
        .SelectMany(arg => arg.Split('=', 2))
        .Where(value => value.Length > LongestEcho)
        .Aggregate(message, (text, value) => text.Replace(value, $"{value[..50]}…{value[^20..]}", StringComparison.OrdinalIgnoreCase));

    private static int Invoke(Command root, IReadOnlyList<string> args, Terminal terminal)
    {
        // The help command is listed, but stands for the option.
        root.Add(new Command("help", "List the commands or, as in 'help COMMAND', the options of one."));
        args = args is [] or ["help", ..] ? [.. args.Skip(1), "--help"] : args;

        // Without response files, a file may be named "@log.csv".
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Spelling.Check(parsed);
        if (parsed.Errors.Count > 0)
        {
            throw new BadInputException(string.Join(" ", parsed.Errors.Select(e => e.Message).Distinct().Append(Spelling.SeeHelp)));
        }

        return parsed.Invoke(new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
    }
}
