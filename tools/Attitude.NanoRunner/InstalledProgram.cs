using System.ComponentModel;
using System.Diagnostics;

namespace Attitude.NanoRunner;

/// <summary>A program of the nanoFramework toolchain, and the environment variable that names it.</summary>
internal sealed record InstalledProgram(string Variable, string Command)
{
    public static InstalledProgram FromEnvironment(string variable, string what) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } command
            ? new InstalledProgram(variable, command)
            : throw new BoardException($"Set {variable} to {what}. See docs/testing.md.");

    /// <summary>Runs the program to its end and returns its standard output, then its standard error.</summary>
    /// <exception cref="BoardException">It could not start, failed, or ran out of time.</exception>
    public string Run(IEnumerable<string> arguments, TimeSpan timeLimit)
    {
        using Process process = Start(arguments);
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> errors = process.StandardError.ReadToEndAsync();
        bool ended = process.WaitForExit(timeLimit);
        if (!ended)
        {
            process.Kill(entireProcessTree: true);
        }

        string text = output.Result + errors.Result;
        if (ended && process.ExitCode == 0)
        {
            return text;
        }

        string outcome = ended ? $"exited with code {process.ExitCode}" : $"was stopped after {timeLimit.TotalSeconds:F0} s";
        throw new BoardException($"{Command} {outcome}. Its last lines:\n{LastLines(text)}");
    }

    public static string LastLines(string text) => string.Join('\n', text.ReplaceLineEndings("\n").TrimEnd().Split('\n').TakeLast(15));

    private Process Start(IEnumerable<string> arguments)
    {
        // A .dll needs the .NET host, and a .NET Framework .exe needs Mono anywhere but on Windows.
        string[] line = Path.GetExtension(Command).ToUpperInvariant() switch
        {
            ".DLL" => ["dotnet", Command, .. arguments],
            ".EXE" when !OperatingSystem.IsWindows() => ["mono", Command, .. arguments],
            _ => [Command, .. arguments],
        };
        try
        {
            return Process.Start(new ProcessStartInfo(line[0], line[1..])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        }
        catch (Win32Exception error)
        {
            throw new BoardException($"{Variable} is '{Command}', but {line[0]} could not be started: {new Win32Exception(error.NativeErrorCode).Message}.");
        }
    }
}
