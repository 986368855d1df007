using System.CommandLine;
using Attitude.Benchmarks.Fit;
using Attitude.Cli;

namespace Attitude.Tests.Estimation;

/// <summary>The benchmarks' <c>fit</c> command.</summary>
public sealed class PreciseFitTests : IDisposable
{
    private static readonly string Numbers = Path.Combine(Repo.Root, "firmware", "Attitude.Core", "Estimation", "Precise", "FittedNumbers.cs");

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void TheFirmwaresTableIsAsTheFitWritesIt() =>
        Assert.Equal(File.ReadAllText(Numbers).ReplaceLineEndings().TrimEnd(), Table.Source(Table.Read(Numbers), FitCommand.SourceNames).ReplaceLineEndings());

    // The gradient holds some weak effects fixed, so it need only point the same way as the differences of the firmware's own loss.
    [Fact]
    public void TheGradientAgreesWithTheFirmwaresEstimator()
    {
        const float Nudge = 0.05f;
        var random = new Random(1);
        TrainingLog[] drills = new Drills(random).Round();
        Variation[] variations = [.. drills.Where(drill => !drill.IsFaultProne).Select(drill => new Variation(drill, random))];
        float[][] table = Table.Read(Numbers);
        float[] constants = table[Table.ConstantRow];
        var attempt = new Attempt();
        double LossWith(Variation variation, int column, float change)
        {
            constants[column] += change;
            Assert.True(attempt.Run(variation, table));
            constants[column] -= change;
            return attempt.Loss;
        }

        double Cosine(Variation variation)
        {
            double[] differences = [.. Enumerable.Range(0, constants.Length).Select(k => LossWith(variation, k, Nudge) - LossWith(variation, k, -Nudge))];
            attempt.Run(variation, table);
            float[] gradient = Gradient.Of(attempt, table)[Table.ConstantRow];
            return gradient.Zip(differences, (a, b) => a * b).Sum() / Math.Sqrt(gradient.Sum(a => a * a) * differences.Sum(b => b * b));
        }

        double[] cosines = [.. variations.Select(Cosine).Order()];
        Assert.InRange(cosines[cosines.Length / 2], 0.95, 1.001);
    }

    [Fact]
    public void AShortFitBeatsItsFirstGuessAndNamesOnlyItsSources()
    {
        TrainingLog[] drills = new Drills(new Random(2)).Round();
        var attempt = new Attempt();
        double Loss(float[][] table) => drills.Select((drill, seed) => new Variation(drill, new Random(seed))).Where(variation => attempt.Run(variation, table)).Average(_ => attempt.Loss);

        var random = new Random(4);
        float[][] fitted = Table.FirstGuess();
        var descent = new Descent(fitted, () => new(drills[random.Next(drills.Length)], random));
        for (int round = 1; round <= 60; round++)
        {
            descent.Round(round / 60.0);
        }

        descent.Finish();
        string path = _temp.Write("fitted.cs", Table.Source(fitted, ["drills"]));
        Assert.InRange(Loss(Table.Read(path)), double.MinValue, Loss(Table.FirstGuess()) - 0.05);
        Assert.Contains("fitted them to: drills.", File.ReadAllText(path));
    }

    [Theory]
    [InlineData("no folder or file")]
    [InlineData("one round", "--rounds", "0")]
    [InlineData("submarine", "--without", "submarine")]
    public void RefusesBadArgumentsAndWritesNothing(string message, params string[] options)
    {
        using var error = new StringWriter();
        var terminal = new Terminal(TextWriter.Null, error);
        string[] args = ["fit", _temp.PathOf("absent"), "-o", _temp.PathOf("out.cs"), .. options];

        Assert.Equal(CommandRunner.BadInput, CommandRunner.Run(new RootCommand { FitCommand.Create(terminal) }, args, terminal));
        Assert.Contains(message, error.ToString());
        Assert.False(File.Exists(_temp.PathOf("out.cs")));
    }
}
