using System.IO.Ports;
using System.Net;
using Attitude.Analysis;
using Attitude.Cli.Serial;

namespace Attitude.Cli;

/// <summary>What the commands for a real board take from the computer that they run on.</summary>
/// <param name="Home">Where the tool keeps its downloads and backups.</param>
/// <param name="ListPorts">The serial ports, each with its USB IDs or else its device's name.</param>
/// <param name="Keyboard">Where the answers to questions come from.</param>
internal sealed record Computer(string Home, Func<IEnumerable<(string Port, string Device)>> ListPorts, TextReader Keyboard)
{
    private const int Tries = 3;

    /// <summary>How long a person is given to press a button or put a cable back.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>How long a board is given to say something after a reset, before another baud rate is tried.</summary>
    public TimeSpan StartTime { get; init; } = TimeSpan.FromSeconds(3);

    /// <summary>The address of the list of published runtimes, in Cloudsmith's API.</summary>
    public string Runtimes { get; init; } = "none:";

    public string RuntimeFolder => Path.Combine(Home, "runtimes");

    public Func<string, int, SerialPort> OpenPort { get; init; } = Ports.Open;

    public Action<SerialPort> PulseReset { get; init; } = Ports.PulseReset;

    public static Computer Real() => new(
        Environment.GetEnvironmentVariable("ATTITUDE_HOME") is { Length: > 0 } home
            ? Path.GetFullPath(home)
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify), ".attitude"),
        UsbIds.ListPorts,
        new StreamReader(Console.OpenStandardInput()))
    {
        Runtimes = Environment.GetEnvironmentVariable("ATTITUDE_RUNTIMES") is { Length: > 0 } mirror
            ? mirror
            : "https://api.cloudsmith.io/v1/packages/net-nanoframework/nanoframework-images/",
    };

    /// <summary>Does a step that may fail for a passing reason, such as a port that is slow to come back, up to three times.</summary>
    public T Retry<T>(Func<T> step, TextWriter person, CancellationToken stop)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                return step();
            }
            catch (BadInputException error) when (tries < Tries && !stop.IsCancellationRequested)
            {
                person.WriteLine($"{error.Message.Split(". ")[0]}. Trying again...");
                stop.WaitHandle.WaitOne(StartTime / Tries);
            }
        }
    }

    /// <summary>What is at a web address, or null if nothing is.</summary>
    public byte[]? Download(string address, TextWriter person, CancellationToken stop) => Retry(() => DownloadOnce(address, stop), person, stop);

    /// <summary>Asks a question. Only a typed yes is a yes: the end of the input and Ctrl+C are not.</summary>
    public bool Confirm(string question, TextWriter person, CancellationToken stop)
    {
        person.Write($"{question} [y/N] ");
        Task<string?> answer = Task.Run(Keyboard.ReadLine, CancellationToken.None);
        WaitHandle.WaitAny([((IAsyncResult)answer).AsyncWaitHandle, stop.WaitHandle]);
        string? typed = answer.IsCompleted ? answer.Result : null;
        person.Write(typed is null ? person.NewLine : "");
        return typed?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    private static byte[]? DownloadOnce(string address, CancellationToken stop)
    {
        try
        {
            using var client = new HttpClient();
            return client.GetByteArrayAsync(address, stop).GetAwaiter().GetResult();
        }
        catch (HttpRequestException error) when (error.StatusCode == HttpStatusCode.NotFound)
        {
            return null;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException or NotSupportedException or InvalidOperationException or UriFormatException)
        {
            throw new BadInputException(stop.IsCancellationRequested ? "Stopped." : $"{address} could not be downloaded. Check the network connection.\n{error.Message}");
        }
    }
}
