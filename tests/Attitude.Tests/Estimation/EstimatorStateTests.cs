using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Estimation;
using Attitude.Tests.Smoothing;

namespace Attitude.Tests.Estimation;

/// <summary>What both estimators offer besides angles.</summary>
public class EstimatorStateTests
{
    private static readonly SyntheticLog Rolling = new(20) { Up = new(-0.6, 0, 0.8), Rate = t => new(t < 5 ? 0 : 20, 0, 0), Bias = _ => new(2, -1, 0) };

    [Theory]
    [InlineData(EstimatorKind.Classic)]
    [InlineData(EstimatorKind.Precise)]
    public void GivesRatesBiasUpAndUncertainty(EstimatorKind kind)
    {
        List<LogSample> samples = Rolling.Samples();
        EstimatorState state = new Trial(samples, kind).State;
        var up = TiltScore.Up(samples[^1].RefRoll, samples[^1].RefPitch);

        Assert.Equal(20, state.RateX, 0.4);
        Assert.Equal(2, state.BiasX, 0.4);
        Assert.All([state.UpX - up.X, state.UpY - up.Y, state.UpZ - up.Z], error => Assert.Equal(0, error, 0.01));
        Assert.InRange(state.Uncertainty, 0.01, new Trial(samples[..1], kind).State.Uncertainty);
    }

    [Theory]
    [InlineData(EstimatorKind.Classic)]
    [InlineData(EstimatorKind.Precise)]
    public void PredictionGivesTheAnglesOfLaterAndLeavesTheStateAlone(EstimatorKind kind)
    {
        List<LogSample> samples = Rolling.Samples();
        Estimator estimator = Estimators.Create(kind);
        estimator.PredictionSeconds = 0.1f;
        samples[..^10].ForEach(sample => sample.Feed(estimator));
        var state = new EstimatorState();
        estimator.ReadState(state);

        Assert.InRange(TiltScore.Between(estimator.Roll, estimator.Pitch, samples[^1].RefRoll, samples[^1].RefPitch), 0, 0.4);
        Assert.Equal(new Trial(samples[..^10], kind).State.UpY, state.UpY, 1e-5);
    }
}
