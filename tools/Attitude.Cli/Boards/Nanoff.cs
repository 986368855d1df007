using System.Text.RegularExpressions;
using Attitude.Analysis;
using Attitude.Cli.Serial;
using Attitude.NanoRunner;

namespace Attitude.Cli.Boards;

/// <summary>nanoFramework's flasher, which is installed on first use. It borrows the port from a link, talks only to the boot ROM, and ends by resetting the board.</summary>
internal sealed partial class Nanoff(string port, SerialLink link, Computer computer, Terminal terminal, CancellationToken stop)
{
    /// <summary>Each command line is shaped by how this version behaves.</summary>
    public const string Version = "2.5.162";

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(10);

    public static string[] ToIdentify(string port) => ["--platform", "esp32", "--devicedetails", .. On(port, target: null)];

    /// <summary>
    /// The "backup" erases the settings' partition and writes it again; without it, that partition is never touched.
    /// At normal verbosity nanoff moves the cursor, which throws when its output is a pipe.
    /// </summary>
    public static string[] ToInstall(string port, string target, string version, string folder) =>
        ["--update", "--target", target, "--fwversion", version, "--fromarchive", "--archivepath", folder, "--nobackupconfig", "--verbosity", "minimal", .. On(port, target)];

    /// <summary>Without an address, nanoff would write into the runtime.</summary>
    public static string[] ToWrite(string port, string target, string file, string address) =>
        ["--platform", "esp32", "--deploy", "--image", file, "--address", address, .. On(port, target)];

    /// <summary>Erases as much of the flash as the bytes need, writes them, and verifies them.</summary>
    public void Write(string task, string target, int address, byte[] bytes)
    {
        string file = Path.GetTempFileName();
        try
        {
            File.WriteAllBytes(file, bytes);
            Run(task, ToWrite(port, target, file, $"0x{address:X}"));
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>Runs a command line, and returns its output.</summary>
    public string Run(string task, string[] arguments) => ProgressBar.Run(terminal, task, bar =>
    {
        bar.Report(double.NaN);
        InstalledProgram nanoff = new Sdk(computer.Home, bar.Messages, stop).Tool("nanoff", Version);
        link.Release();
        try
        {
            return computer.Retry(() => RunOnce(task, nanoff, arguments, bar.Messages), bar.Messages, stop);
        }
        catch
        {
            // The chip may have been left in its boot ROM.
            link.Reset();
            throw;
        }
    });

    // nanoff's own 1,500,000 baud is more than some bridges take, and a PICO's takes only the boot ROM's. It would also ask GitHub for a newer nanoff.
    private static string[] On(string port, string? target) =>
        ["--serialport", port, "--baud", target is null or ChipDetails.Pico ? "115200" : "460800", "--suppressnanoffversioncheck"];

    private string RunOnce(string task, InstalledProgram nanoff, string[] arguments, TextWriter notes)
    {
        (int exitCode, string text) = nanoff.Try(arguments, TimeLimit, line =>
        {
            if (line.Contains("Hold down the BOOT", StringComparison.Ordinal))
            {
                notes.WriteLine("The chip does not answer. Hold the board's BOOT button down for five seconds.");
            }
        });
        if (exitCode == 0)
        {
            return text;
        }

        // The code is read from the text, since Unix keeps only a byte of an exit code.
        string advice = ErrorCode().Match(text).Value switch
        {
            "E6002" => $"{port} is busy. Close the program that has it open: a serial monitor, Visual Studio or another attitude.",
            "E4005" or "E6000" => $"{port} cannot be opened. Check the cable, and close any program that has the port open.",
            _ => "The chip does not answer, or stopped answering. Check the cable and that this is an ESP32, and hold BOOT while nanoff connects.",
        };
        IEnumerable<string> said = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).TakeLast(3);
        throw new BadInputException($"{task} failed. {advice}{string.Concat(said.Select(line => $"\n  nanoff: {line}"))}");
    }

    [GeneratedRegex(@"\bE\d{4}\b")]
    private static partial Regex ErrorCode();
}
