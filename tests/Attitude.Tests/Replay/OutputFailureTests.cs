using System.Diagnostics;
using Attitude.Tests.Logs;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Replay;

/// <summary>The tool as a process of its own, whose output cannot all be written.</summary>
public sealed class OutputFailureTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public OutputFailureTests() =>
        _folder.Write("log.csv", MadeLog.Text(MadeLog.Header, r => $"{r.T:F2},{r.Join()}", MadeLog.At(Enumerable.Range(0, 6000).Select(i => i * 0.01))));

    [SkippableTheory]
    [InlineData("")]
    [InlineData("-o /dev/stdout")]
    public void AClosedPipeDoesNotLoseTheReport(string option)
    {
        Shell($"attitude replay log.csv --report report.html {option} | head -n 1");

        Assert.EndsWith("</html>", File.ReadAllText(_folder.PathOf("report.html")).TrimEnd());
    }

    [SkippableFact]
    public void TooLittleMemoryForSmoothingIsAClearError()
    {
        var run = Shell("(head -n 1 log.csv; for i in $(seq 60); do tail -n +2 log.csv; done) | (export DOTNET_GCHeapHardLimit=0x2000000; attitude replay - --smooth -o out.csv 2>&1; echo $?)");

        Assert.EndsWith("leave out --smooth.\n2\n", run.Out);
        Assert.False(File.Exists(_folder.PathOf("out.csv")));
    }

    [SkippableFact]
    public void AFullStandardErrorLosesOnlyTheMessages()
    {
        Assert.Equal("0\n2\n", Shell("attitude replay log.csv -o out.csv 2> /dev/full; echo $?; attitude replay none.csv 2> /dev/full; echo $?").Out);
        Assert.Equal(6001, File.ReadAllLines(_folder.PathOf("out.csv")).Length);
    }

    [SkippableTheory]
    [InlineData("replay log.csv -o out.csv", false)]
    [InlineData("monitor --virtual --http-port 0 --record out.csv", true)]
    public void AFileSizeLimitIsNamed(string command, bool isKept)
    {
        // The runtime's own mapping of code would not fit under the limit.
        Tool ended = Shell($"export DOTNET_EnableWriteXorExecute=0; ulimit -f 2; attitude {command}");

        Assert.Equal((2, isKept), (ended.ExitCode, File.Exists(_folder.PathOf("out.csv"))));
        Assert.Contains("Cannot write out.csv: it has reached the largest size", ended.Error);
    }

    [SkippableFact]
    public async Task ASignalEndsARunWhoseOutputNobodyReads()
    {
        using Process tool = Start("exec dotnet \"$0\" run --fast");
        try
        {
            await tool.StandardOutput.ReadLineAsync().WaitAsync(Wait.Limit);
            Wait.Until(() => File.ReadAllText($"/proc/{tool.Id}/stat").Contains(") S "), () => "It never blocked.");
            Shell($"kill -TERM {tool.Id}");

            Assert.True(tool.WaitForExit(Wait.Limit));
            Assert.Equal(143, tool.ExitCode);
        }
        finally
        {
            tool.Kill();
        }
    }

    public void Dispose() => _folder.Dispose();

    private Process Start(string script)
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "Needs Linux's devices and limits.");
        return Process.Start(new ProcessStartInfo("sh", ["-c", $"attitude() {{ dotnet \"$0\" \"$@\"; }}; {script}", typeof(Cli.Terminal).Assembly.Location])
        {
            WorkingDirectory = _folder.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
    }

    private Tool Shell(string script)
    {
        using Process shell = Start(script);
        string output = shell.StandardOutput.ReadToEnd(), error = shell.StandardError.ReadToEnd();
        shell.WaitForExit();
        return new Tool(shell.ExitCode, output, error);
    }
}
