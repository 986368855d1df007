using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Benchmarks.Accuracy;
using Attitude.Cli;

namespace Attitude.Benchmarks.Fit;

/// <summary><c>fit</c>: fits the numbers of <c>precise</c> to logs with a reference.</summary>
internal static class FitCommand
{
    private const string DrillsName = "drills";

    // Each source's folder, its weight in the fit, and whether its logs start at rest and have a gyro good enough to judge the heading by.
    private static readonly Source[] Sources =
    [
        new("real/aircraft", 1.8),
        new("real/car-motorway", 0.6),
        new("real/car-rtk", 1.3),
        new("real/drone", 2),
        new("real/phone", 2.8),
        new("recordings/broad", 11, HasTrueRates: true),
        new("motions", 4),
        new(DrillsName, 8.5),
    ];

    public static IEnumerable<string> SourceNames => Sources.Select(source => source.Name);

    public static Command Create(Terminal terminal)
    {
        var data = new Argument<string>("FOLDER") { Description = $"Holds a folder of logs for each source: {string.Join(", ", Sources.SkipLast(1).Select(source => source.Folder))}." };
        var without = new Option<string[]>("--without") { HelpName = "SOURCE", Description = "Leave this source out, to score it with `accuracy --numbers`. May be repeated." };
        without.AcceptOnlyFromAmong([.. SourceNames]);
        var rounds = new Option<int>("--rounds") { HelpName = "N", Description = "The number of steps of the descent.", DefaultValueFactory = _ => 5000 };
        var seed = new Option<int>("--seed") { HelpName = "N", Description = "Seeds the drills and the variation of the logs.", DefaultValueFactory = _ => 1 };
        var output = new Option<string>("-o") { HelpName = "FILE.cs", Description = "Where to write the table, as the firmware's FittedNumbers.cs.", Required = true };
        var command = new Command("fit", "Fit the numbers of the precise estimator.") { data, without, rounds, seed, output };
        command.SetAction(parsed =>
        {
            Source[] sources = [.. Sources.ExceptBy(parsed.GetValue(without) ?? [], source => source.Name)];
            if (sources.Length == 0 || parsed.GetValue(rounds) < 1)
            {
                throw new BadInputException("A fit needs at least one source and one round.");
            }

            using OutputFile file = OutputFile.Create(parsed.GetRequiredValue(output), []);
            var random = new Random(parsed.GetValue(seed));
            TrainingLog[][] logs = [.. sources.Select(source => source.Load(parsed.GetRequiredValue(data), random, terminal.Error))];
            double[] weights = [.. sources.Select(source => source.Weight)];
            float[][] table = Table.FirstGuess();
            Fit(table, () => new(Pick(logs, weights, random), random), parsed.GetValue(rounds), terminal.Error);
            file.Writer.WriteLine(Table.Source(table, sources.Select(source => source.Name)));
            file.Commit();
        });
        return command;
    }

    private static void Fit(float[][] table, Func<Variation> draw, int rounds, TextWriter messages)
    {
        var descent = new Descent(table, draw);
        for (int round = 1; round <= rounds; round++)
        {
            descent.Round((double)round / rounds);
            if (round % 250 == 0)
            {
                messages.WriteLine($"Round {round} of {rounds}: loss {descent.Loss:F3}");
            }
        }

        descent.Finish();
    }

    private static TrainingLog Pick(TrainingLog[][] logs, double[] weights, Random random)
    {
        double left = random.NextDouble() * weights.Sum();
        int source = 0;
        for (; source < weights.Length - 1 && left > weights[source]; source++)
        {
            left -= weights[source];
        }

        return logs[source][random.Next(logs[source].Length)];
    }

    private sealed record Source(string Folder, double Weight, bool HasTrueRates = false)
    {
        public string Name => Path.GetFileName(Folder);

        public TrainingLog[] Load(string root, Random random, TextWriter messages)
        {
            var drills = new Drills(random);
            return Name == DrillsName
                ? [.. Enumerable.Range(0, 20).SelectMany(_ => drills.Round())]
                : [.. Recording.Files(Path.Combine(root, Folder)).Select(file => TrainingLog.Of(Recording.Read(file, null, messages).Samples, HasTrueRates))];
        }
    }
}
