using Attitude.Estimation;
using Attitude.Tests.Smoothing;
using static Attitude.Tests.Estimation.Trial;

namespace Attitude.Tests.Estimation;

/// <summary>The precise estimator in synthetic motion.</summary>
public class PreciseMotionTests
{
    private static readonly SyntheticLog InAHand = new(60) { Rate = SyntheticLog.Tumble, Acceleration = SyntheticLog.Shake };

    [Theory]
    [InlineData(10)]
    [InlineData(25)]
    [InlineData(100)]
    [InlineData(1000)]
    public void FollowsAHandFromTheStartThroughEveryOrientation(double hertz)
    {
        var trial = new Trial(InAHand with { RateHz = hertz, Jitter = 0.1 });
        Assert.InRange(trial.Rms(20), 0, 0.7);
        Assert.InRange(trial.FlaggedShare(30, 60), 0, 0.1);
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 0, -1)]
    [InlineData(1, 0, 0)]
    [InlineData(-1, 0, 0)]
    [InlineData(0.6, -0.48, -0.64)]
    public void GivesAnglesFromTheFirstSample(double x, double y, double z)
    {
        var trial = new Trial(new SyntheticLog(5) { Up = new(x, y, z), Bias = _ => default });
        Assert.InRange(trial.Worst(), 0, 0.5);
        Assert.Equal(EstimateFlags.None, trial.Flags(1.1));
    }

    [Theory]
    [InlineData(20, 3, 0.1)]
    [InlineData(20, 10, 0.1)]
    [InlineData(20, 20, 0.2)]
    [InlineData(2, 3, 1.5)]
    [InlineData(2, 10, 2)]
    public void CoastsThroughSustainedAcceleration(double onset, double seconds, double limit)
    {
        var trial = new Trial(new SyntheticLog(onset + 40) { Acceleration = During(onset, seconds, new(0.3, 0, 0)) });
        Assert.InRange(trial.Rms(onset), 0, limit);
        Assert.InRange(trial.WorstUnflagged, 0, 3);
        Assert.Equal(EstimateFlags.None, trial.Flags(onset + 30));
    }

    [Fact]
    public void StaysLevelRoundABend()
    {
        var log = new SyntheticLog(60) { Rate = During(20, 18, new(0, 0, 20)), Acceleration = t => t is > 20 and < 38 ? Inwards(20 * (t - 20)) * 0.3 : default };
        Assert.InRange(new Trial(log).Worst(5), 0, 0.5);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void LearnsALargeBias(bool moving)
    {
        var trial = new Trial((moving ? InAHand with { Seconds = 120 } : new SyntheticLog(60)) with { Bias = _ => new(20, -20, 20) });
        Assert.InRange(trial.Worst(moving ? 90 : 2), 0, 1);
        Assert.All([trial.State.BiasX, -trial.State.BiasY, trial.State.BiasZ], bias => Assert.Equal(20, bias, 0.15));
    }

    [Theory]
    [InlineData(30, 0)]
    [InlineData(60, 0)]
    [InlineData(60, 5)]
    [InlineData(400, 0)]
    public void ASpinFromPowerOnIsNotTakenForBias(double rate, double wobble)
    {
        var trial = new Trial(new SyntheticLog(60) { Rate = t => new(rate + (wobble * Math.Sin(t)), 0, 0) });
        Assert.InRange(trial.Worst(30), 0, 1);
        Assert.Equal(EstimateFlags.None, trial.Flags(30));
    }

    [Fact]
    public void LearnsTheGyrosScale()
    {
        var trial = new Trial(new SyntheticLog(60) { Rate = t => new(t < 5 ? 0 : 150 * Math.Sin(0.5 * t), 0, 0), GyroScale = 1.03, Bias = _ => default });
        Assert.InRange(trial.Rms(40), 0, 1);
        Assert.Equal(150 * Math.Sin(0.5 * 60), trial.State.RateX, 0.5);
    }

    [Theory]
    [InlineData(0, 3, 0)]
    [InlineData(0, 1, 0)]
    [InlineData(10, 0.1, 0)]
    [InlineData(10, 0, 1)]
    [InlineData(10, 0, 10)]
    public void ASlowSteadyTurnIsNotTakenForBias(double from, double rollRate, double yawRate)
    {
        var trial = new Trial(new SyntheticLog(70) { Rate = During(from, 100, new(rollRate, 0, yawRate)) });
        Assert.InRange(trial.Worst(10), 0, 0.5);
        Assert.Equal(rollRate, trial.State.RateX, 0.15);
        Assert.Equal(yawRate, trial.State.RateZ, 0.3);
    }

    [Theory]
    [InlineData(false, 5, 2)]
    [InlineData(true, 7, 4)]
    public void IsBackWithinTwoDegreesSoonAfterClipping(bool moving, double seconds, double untoldLimit)
    {
        SyntheticLog log = moving ? InAHand : new SyntheticLog(60);
        log = log with { Rate = t => (moving ? SyntheticLog.Tumble(t) : default) + During(30, 0.2, new(600, 0, 0))(t), GyroRange = 250 };

        var told = new Trial(log);
        Assert.Equal(EstimateFlags.Settling, told.Flags(30.02, 30.3));
        Assert.InRange(told.Worst(30.2 + seconds), 0, 2);
        Assert.Equal(1, told.State.BiasX, 0.1);

        // A log need not show where its gyro clipped.
        var untold = new Trial(log.Samples().Select(sample => sample with { Flags = EstimateFlags.None }));
        Assert.NotEqual(EstimateFlags.None, untold.Flags(30, 31.5));
        Assert.InRange(untold.Worst(30.2 + seconds), 0, untoldLimit);
    }

    [Theory]
    [InlineData(10)]
    [InlineData(90)]
    [InlineData(180)]
    public void FindsGravityAfterATurnInAGap(double degrees)
    {
        var trial = new Trial(new SyntheticLog(20) { Rate = During(10, 1, new(degrees, 0, 0)), Lost = t => t is > 10 and < 11 });
        Assert.InRange(trial.WorstUnflagged, 0, 0.2);
        Assert.Equal(EstimateFlags.None, trial.Flags(12.5));
    }
}
