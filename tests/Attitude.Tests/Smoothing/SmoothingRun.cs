using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Tests.Smoothing;

/// <summary>A log, and what an estimator makes of it with and without smoothing.</summary>
internal sealed class SmoothingRun(List<LogSample> samples, EstimatorKind kind = EstimatorKind.Precise)
{
    public SmoothingRun(SyntheticLog log, EstimatorKind kind = EstimatorKind.Precise)
        : this(log.Samples(), kind)
    {
    }

    public List<LogSample> Samples => samples;

    public SmoothedSample[] Forward { get; } = Smoother.RunForwards(samples, Estimators.Create(kind));

    public SmoothedSample[] Smoothed { get; } = Smoother.Smooth(samples, kind);

    /// <summary>The RMS tilt error of the smoothed angles, in degrees.</summary>
    public double Score => ScoreOf(Smoothed);

    public double ForwardScore => ScoreOf(Forward);

    /// <summary>The largest tilt error among the chosen rows, in degrees.</summary>
    public double Worst(Func<LogSample, bool> chosen) => samples.Zip(Smoothed).Where(pair => chosen(pair.First))
        .Max(pair => TiltScore.Between(pair.Second.Roll, pair.Second.Pitch, pair.First.RefRoll, pair.First.RefPitch));

    public void AssertWellFormed()
    {
        Assert.Equal(samples.Count, Smoothed.Length);
        Assert.DoesNotContain(Smoothed, result => !(result is { Roll: > -180 and <= 180, Pitch: >= -90 and <= 90 } && double.IsFinite(result.Bias.Length)));
    }

    private double ScoreOf(SmoothedSample[] results)
    {
        var score = new TiltScore();
        foreach (var (sample, result) in samples.Zip(results))
        {
            score.Add(sample, result.Roll, result.Pitch);
        }

        return score.Rms;
    }
}
