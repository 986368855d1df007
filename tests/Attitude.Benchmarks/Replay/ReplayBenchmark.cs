using System.CommandLine;
using System.Diagnostics;
using System.Globalization;
using Attitude.Analysis;
using Attitude.Benchmarks.Tick;
using Attitude.Cli;

namespace Attitude.Benchmarks.Replay;

/// <summary>
/// Times <c>attitude replay</c> against merely parsing and rewriting the same CSV, and measures its memory.
/// Each run is a process of its own, so start-up and detection count.
/// </summary>
internal static class ReplayBenchmark
{
    private const double MostRatio = 3, MostGrowth = 1.25;

    public static Command Create(Terminal terminal)
    {
        var rounds = new Option<int>("--rounds") { Description = "How often each job is timed. The median counts.", DefaultValueFactory = _ => 5 };
        var hours = new Option<int>("--hours") { Description = "The length of the long log, whose memory is compared with that of 1 hour.", DefaultValueFactory = _ => 10 };
        var command = new Command("replay", "The speed and memory of `attitude replay`.") { rounds, hours };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(rounds) < 1 || parsed.GetValue(hours) < 1)
            {
                throw new BadInputException("--rounds and --hours must be 1 or more.");
            }

            DirectoryInfo folder = Directory.CreateTempSubdirectory("attitude-");
            try
            {
                string hour = LongLog.Write(folder.FullName, 1);
                bool quick = Speed(hour, parsed.GetValue(rounds), terminal.Out);
                terminal.Out.Flush();
                bool flat = Memory(hour, LongLog.Write(folder.FullName, parsed.GetValue(hours)), parsed.GetValue(hours), terminal.Out);
                return quick && flat ? 0 : 1;
            }
            finally
            {
                folder.Delete(recursive: true);
            }
        });
        return command;
    }

    private static bool Speed(string log, int rounds, TextWriter output)
    {
        string[][] jobs = [[MeasuredJob.Rewrite], ["replay"], ["replay", "--estimator", "precise"]];
        Cost[][] costs = [.. Enumerable.Range(0, rounds).Select(_ => jobs.Select(job => Run(job, log)).ToArray())];
        double Median(int job, Func<Cost, double> figure) => costs.Select(round => figure(round[job])).Order().ElementAt(rounds / 2);

        List<string[]> table = [["1 hour, 360,000 rows", "Time", "Ratio", "CPU time", "Ratio"]];
        double worst = 0;
        for (int job = 0; job < jobs.Length; job++)
        {
            double seconds = Median(job, cost => cost.Seconds), cpu = Median(job, cost => cost.CpuSeconds);
            double ratio = seconds / Median(0, cost => cost.Seconds);
            table.Add([job == 0 ? "Parse and rewrite" : Name(jobs[job]), $"{seconds:F2} s", $"{ratio:F2}", $"{cpu:F2} s", $"{cpu / Median(0, cost => cost.CpuSeconds):F2}"]);
            worst = Math.Max(worst, ratio);
        }

        Markdown.Table(output, table);
        output.WriteLine($"The ratio may be at most {MostRatio}: {(worst <= MostRatio ? "met" : "NOT MET")}.\n");
        return worst <= MostRatio;
    }

    private static bool Memory(string hour, string longer, int hours, TextWriter output)
    {
        List<string[]> table = [["Peak memory", "1 hour", $"{hours} hours"]];
        bool flat = true;
        foreach (string[] job in (string[][])[["replay"], ["replay", "--report", hour + ".html"], ["replay", "--smooth"], ["replay", "--smooth", "--estimator", "precise"]])
        {
            double first = Run(job, hour).Megabytes, second = Run(job, longer).Megabytes;
            table.Add([Name(job), $"{first:F0} MB", $"{second:F0} MB"]);
            flat &= job.Contains("--smooth") || second <= MostGrowth * first;
        }

        Markdown.Table(output, table);
        output.WriteLine($"Without --smooth it may grow by at most {(MostGrowth - 1) * 100:F0}%: {(flat ? "met" : "NOT MET")}.");
        return flat;
    }

    private static string Name(string[] job) => $"`{string.Join(' ', job.Where(word => !Path.IsPathRooted(word)))}`";

    private static Cost Run(string[] job, string log)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(ReplayBenchmark).Assembly.Location, MeasuredJob.Name, "--", job[0], log, "-o", log + ".out", .. job[1..]])
        {
            RedirectStandardOutput = true,
        };
        var watch = Stopwatch.StartNew();
        using Process process = Process.Start(start)!;
        string answer = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = watch.Elapsed.TotalSeconds;
        File.Delete(log + ".out");
        double[] figures = process.ExitCode == 0
            ? [.. answer.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))]
            : throw new InvalidOperationException($"{Name(job)} failed.");
        return new Cost(seconds, figures[0], figures[1] / 1e6);
    }

    private sealed record Cost(double Seconds, double CpuSeconds, double Megabytes);
}
