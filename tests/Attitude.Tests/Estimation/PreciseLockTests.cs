using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using Attitude.Simulator;
using Attitude.Tests.Firmware;
using Attitude.Tests.Smoothing;
using static Attitude.Tests.Estimation.Trial;

namespace Attitude.Tests.Estimation;

/// <summary>The precise estimator in motion that looks like a wrong tilt or a wrong bias, and when they are wrong.</summary>
public class PreciseLockTests
{
    [Theory]
    [InlineData(5, 10)]
    [InlineData(8, 10)]
    [InlineData(12, 10)]
    [InlineData(5, 0)]
    public void RidesASwell(double period, double onset)
    {
        Vec3 Orbit(double t) => new Vec3(Math.Sin(2 * Math.PI * t / period), 0, Math.Cos(2 * Math.PI * t / period)) * 0.07;
        var trial = new Trial(new SyntheticLog(150) { Acceleration = t => Orbit(t) * (onset > 0 ? Math.Clamp((t - onset) / 20, 0, 1) : 1) });
        Assert.InRange(trial.Rms(30), 0, 0.5);
        Assert.Equal(EstimateFlags.None, trial.Flags(30));
    }

    [Theory]
    [InlineData(3, 0.27)]
    [InlineData(1.8, 0.035)]
    [InlineData(29, 0.05)]
    public void KeepsItsTiltThroughTwoMinutesOfABend(double rate, double force)
    {
        var trial = new Trial(Bend(rate, force));
        Assert.InRange(trial.Worst(5), 0, 1);
        Assert.Equal(EstimateFlags.None, trial.Flags(5, 20));
        Assert.InRange(trial.FlaggedShare(20, 80), 0, 0.1);
        Assert.Equal(0, trial.OutsideShare(0, 160));
    }

    [Fact]
    public void ASlowTiltThatBeginsDuringAnAccelerationIsNoWrongBias()
    {
        var trial = new Trial(new SyntheticLog(40) { Acceleration = During(10, 25, new(0.2, 0, 0)), Rate = During(30, 1, new(0.28, 0, 0)) });
        Assert.InRange(trial.Worst(5), 0, 0.6);
    }

    [Fact]
    public void APanFromPowerOnCostsOnlyAFewDegreesAtTheFirstNod()
    {
        static double Nod(double t) => double.DegreesToRadians(10 * Math.Clamp(t - 20, 0, 3));
        var trial = new Trial(new SyntheticLog(40) { Rate = t => new(-6 * Math.Sin(Nod(t)), t is > 20 and < 23 ? 10 : 0, 6 * Math.Cos(Nod(t))) });
        Assert.InRange(trial.Worst(), 0, 4);
        Assert.InRange(trial.Worst(30), 0, 0.3);
    }

    [Fact]
    public void ATurnFromPowerOnIsToldFromBiasWhenItStops() =>
        Assert.Equal(0.5, new Trial(new SyntheticLog(20) { Rate = During(0, 10, new(0, 0, 20)) }).State.BiasZ, 0.05);

    [Fact]
    public void ABiasThatJumpsIsLearnedWithoutALossOfLock()
    {
        var trial = new Trial(new SyntheticLog(30) { Bias = t => t < 15 ? new(1, -2, 0.5) : new(3, 0, 0.5) });
        Assert.InRange(trial.Worst(25), 0, 0.2);
        Assert.Equal(EstimateFlags.Accelerating, trial.Flags(5));
    }

    [Theory]
    [InlineData(20, 30)]
    [InlineData(90, 15)]
    [InlineData(180, 15)]
    public void ATurnThatTheGyroMissedIsFlaggedAndMadeUp(double degrees, double foundBy)
    {
        var trial = new Trial(new SyntheticLog(35) { Rate = During(10, 0.5, new(2 * degrees, 0, 0)) }.Samples().Select(sample => sample with { Gx = 1 }));
        Assert.NotEqual(EstimateFlags.None, trial.Flags(10, 13));
        Assert.InRange(trial.Worst(foundBy), 0, 0.5);
    }

    [Fact]
    public void AnAccelerationThatNeverEndsIsFlaggedBeforeItIsTakenForTilt()
    {
        var trial = new Trial(new SyntheticLog(70) { Acceleration = During(10, 60, new(0.1, 0, 0)) });
        Assert.InRange(trial.Worst(5, 20), 0, 1);
        Assert.Equal(EstimateFlags.Accelerating, trial.Flags(20, 40));
        Assert.Equal(5.7, trial.Rms(65), 0.3);
    }

    [Theory]
    [InlineData("poses")]
    [InlineData("drive")]
    [InlineData("rock")]
    [InlineData("loop")]
    [InlineData("spin")]
    [InlineData("waves")]
    [InlineData("bend")]
    [InlineData("balance")]
    public void AnUncalibratedAccelerometerLosesNoLock(string scenario)
    {
        var traits = new SensorTraits();
        traits.Miscalibrate();
        Assert.Empty(new Bench(Scenarios.Create(scenario), traits, "estimator=precise", "output_rate=1").RunUntil(60).FaultMessages);
    }

    [Fact]
    public void AStillSensorThatReadsFarTooMuchIsNotTakenForOneInABank() =>
        Assert.Equal(EstimateFlags.None, new Trial(new SyntheticLog(20) { Acceleration = _ => new(0, 0, 0.2) }).Flags(10));
}
