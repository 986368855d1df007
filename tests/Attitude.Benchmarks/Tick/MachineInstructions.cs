using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.NanoRunner;

namespace Attitude.Benchmarks.Tick;

/// <summary>Counts, with Valgrind, the machine instructions that nanoCLR executes in a tick. Unlike a time, the count does not depend on load.</summary>
internal static partial class MachineInstructions
{
    // The ticks that the board's benchmark times.
    private const int WarmUpTicks = 500, Ticks = 1000;

    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(10);

    public static void Write(TextWriter output)
    {
        using var folder = new PeFolder(NanoClr.FromEnvironment());
        string[] names = [.. ProgramCounts.Baselines, .. ProgramCounts.Estimators];
        double[] counts = [.. names.Select(name => (double)(Count(folder, name, WarmUpTicks + Ticks) - Count(folder, name, WarmUpTicks)) / Ticks)];
        Markdown.Table(output,
        [
            ["Under Valgrind", "Machine instructions per tick", .. ProgramCounts.Baselines.Select(name => $"Of {name}")],
            .. names.Select((name, i) => (string[])[name, $"{Math.Round(counts[i] / 100) * 100:N0}", .. ProgramCounts.Baselines.Select((_, each) => $"{counts[i] / counts[each]:F2}")]),
        ]);
    }

    private static long Count(PeFolder folder, string name, int ticks)
    {
        string main = $$"""
            using Attitude.BoardBenchmark;
            class Counted
            {
                static void Main()
                {
                    var contender = new Contender("{{name}}", new Tape(), makesStrings: true);
                    contender.Start();
                    contender.Run({{ticks}});
                    contender.Verify();
                    System.Console.WriteLine("Ticks finished");
                }
            }
            """;
        BoardProject project = BoardProject.Benchmark;
        IEnumerable<SourceFile> sources = project.SourcePaths.Where(path => Path.GetFileName(path) != "Program.cs").Select(SourceFile.Read);
        string[] files = folder.Convert(BoardAssembly.Compile($"{name}-{ticks}", [.. sources, new SourceFile("Counted.cs", main)], project.Assembly.References));
        string runtime = Environment.GetEnvironmentVariable(NanoClr.RuntimeVariable)!;
        string printed = new InstalledProgram("The instruction counter", "valgrind").Run(
            ["--tool=cachegrind", "--cache-sim=no", $"--cachegrind-out-file={Path.Combine(folder.FullName, "counts")}", runtime, "--assemblies", .. files], TimeLimit);
        return Total().Match(printed) is { Success: true } total && printed.Contains("Ticks finished", StringComparison.Ordinal)
            ? long.Parse(total.Groups[1].Value, NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            : throw new BoardException($"Valgrind counted no whole run; it needs the native nanoCLR executable. Its last lines:\n{InstalledProgram.LastLines(printed)}");
    }

    [GeneratedRegex(@"I\s+refs:\s+([\d,]+)")]
    private static partial Regex Total();
}
