using Attitude.Cli;

namespace Attitude.Tests.Support;

/// <summary>One run of the <c>attitude</c> command, in this process.</summary>
internal sealed record Tool(int ExitCode, string Out, string Error)
{
    public string[] Lines => Out.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static Tool Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = Cli.Program.Run(args, new Terminal(output, error));
        return new Tool(exitCode, output.ToString(), error.ToString());
    }
}
