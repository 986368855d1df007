using System.CommandLine;
using System.Diagnostics;
using Attitude.Cli;
using nietras.SeparatedValues;

namespace Attitude.Benchmarks.Replay;

/// <summary>One run for <see cref="ReplayBenchmark"/>. It prints the CPU seconds and the peak bytes that its process has used.</summary>
internal static class MeasuredJob
{
    public const string Name = "measured-job", Rewrite = "rewrite";

    public static Command Create(Terminal terminal)
    {
        var words = new Argument<string[]>("words");
        var command = new Command(Name) { words };
        command.Hidden = true;
        command.SetAction(parsed =>
        {
            string[] args = parsed.GetRequiredValue(words);
            using var messages = new StringWriter();
            int exitCode = args is [Rewrite, var input, "-o", var output] ? ParseAndRewrite(input, output) : Cli.Program.Run(args, new Terminal(TextWriter.Null, messages));
            using var process = Process.GetCurrentProcess();
            terminal.Out.Write($"{process.TotalProcessorTime.TotalSeconds} {process.PeakWorkingSet64}");
            terminal.Error.Write(exitCode == 0 ? "" : messages.ToString());
            return exitCode;
        });
        return command;
    }

    // Sep is a fast CSV library. It is told the format, and allocates nothing for a row.
    private static int ParseAndRewrite(string input, string output)
    {
        using SepReader reader = new Sep(',').Reader().FromFile(input);
        using SepWriter writer = reader.Spec.Writer().ToFile(output);
        IReadOnlyList<string> names = reader.Header.ColNames;
        foreach (SepReader.Row row in reader)
        {
            using SepWriter.Row copy = writer.NewRow();
            for (int i = 0; i < names.Count; i++)
            {
                copy[names[i]].Format(row[i].Parse<double>());
            }
        }

        return 0;
    }
}
