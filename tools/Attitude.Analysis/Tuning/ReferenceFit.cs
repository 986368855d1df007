using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Analysis.Tuning;

/// <summary>Finds the constants with which the firmware's classic estimator comes nearest to a reference.</summary>
internal static class ReferenceFit
{
    /// <summary>A short log may favour never learning the bias, but a sensor that warms up needs it. In seconds.</summary>
    public const double SlowestLearning = 60;

    // Each Q relative to R
    private static readonly (double, double)[] Bounds = [(1e-9, 1e2), (1e-12, 1e2)];

    /// <summary>The RMS error in degrees.</summary>
    public static double Score(LogSample[] samples, Constants constants)
    {
        ClassicEstimator estimator = constants.Estimator();
        var score = new TiltScore();
        foreach (ref readonly LogSample sample in samples.AsSpan())
        {
            sample.Feed(estimator);
            score.Add(sample, estimator.Roll, estimator.Pitch);
        }

        return score.Rms;
    }

    /// <summary>Only the ratios of the constants set the gain, so R stays <paramref name="r"/> and the Qs are searched.</summary>
    public static Constants Search(LogSample[] samples, double r, params Constants[] guesses)
    {
        Constants At(double[] ratios) => new Constants(ratios[0] * r, ratios[1] * r, r).LearningBiasWithin(SlowestLearning).ForSettings();
        double Cost(double[] ratios) => Math.Log(Score(samples, At(ratios)) + 1e-6);

        // A reference can leave more than one valley, so the search starts from the best of a ladder from slow to quick.
        double[][] starts =
        [
            .. guesses.Select(guess => new[] { guess.QAngle / guess.RAngle, guess.QGyro / guess.RAngle }),
            .. from rung in Enumerable.Range(1, 6) from bias in (double[])[1e-3, 1e-1] select new[] { Math.Pow(10, -rung), Math.Pow(10, -rung) * bias },
        ];
        return At(Minimiser.Search(Cost, starts.MinBy(Cost)!, Bounds, tolerance: 0.001).Point);
    }
}
