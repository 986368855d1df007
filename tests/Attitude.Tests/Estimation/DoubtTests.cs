using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Tests.Smoothing;
using static Attitude.Tests.Estimation.Trial;

namespace Attitude.Tests.Estimation;

/// <summary>Whether the flags and the uncertainty can be believed.</summary>
public class DoubtTests
{
    [Theory]
    [InlineData(3, 0.27)]
    [InlineData(20, 0.3)]
    public void ClassicFlagsABendForAsLongAsItLasts(double rate, double force)
    {
        var trial = new Trial(Bend(rate, force), EstimatorKind.Classic);
        Assert.InRange(trial.Worst(100, 130), 13, 20);
        Assert.InRange(trial.FlaggedShare(23, 140), 0.95, 1);
        Assert.InRange(trial.OutsideShare(23, 140), 0, 0.05);
    }

    [Fact]
    public void ClassicFlagsAnAccelerationThatItHasFollowedAndIsTrustedAfterIt()
    {
        var trial = new Trial(new SyntheticLog(60) { Acceleration = t => new(0.1 * Math.Clamp(Math.Min(t - 10, 22 - t), 0, 2), 0, 0) }, EstimatorKind.Classic);
        Assert.Equal(1, trial.FlaggedShare(13, 20));
        Assert.Equal(EstimateFlags.None, trial.Flags(50));
    }

    [Fact]
    public void ClassicTrustsATurnOnTheSpot() =>
        Assert.Equal(EstimateFlags.None, new Trial(new SyntheticLog(60) { Rate = During(10, 30, new(0, 0, 40)) }, EstimatorKind.Classic).Flags(3));

    [Fact]
    public void PreciseDoubtsWhatItIsToldInABankAtPowerOn()
    {
        var log = new SyntheticLog(60) { Up = new(0, 0.64, 0.77), Rate = t => new(2 * Math.Sin(2 * t), -16, -19), Acceleration = t => Inwards(-25 * t) * -0.83 };
        var trial = new Trial(log);
        Assert.InRange(trial.FlaggedShare(0, 60), 0.95, 1);
        Assert.InRange(trial.OutsideShare(0, 20), 0, 0.1);
    }

    [Theory]
    [InlineData(EstimatorKind.Classic)]
    [InlineData(EstimatorKind.Precise)]
    public void TheAccelerometersToleranceWidensTheUncertaintyAndRaisesNoFlag(EstimatorKind kind)
    {
        Estimator estimator = Estimators.Create(kind);
        new SyntheticLog(10).Samples().ForEach(sample => sample.Feed(estimator));
        var state = new EstimatorState();
        estimator.Read(state, StateFields.Uncertainty);
        Assert.InRange(state.Uncertainty, 0.2, 0.4);

        estimator.AccelTolerance = 0.05f;
        new SyntheticLog(10).Samples().ForEach(sample => sample.Feed(estimator));
        estimator.Read(state, StateFields.Uncertainty);
        Assert.Equal(2.9, state.Uncertainty, 0.05);
        Assert.Equal(EstimateFlags.None, estimator.Flags);
    }
}
