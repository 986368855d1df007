using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Tests.Smoothing;

namespace Attitude.Tests.Estimation;

/// <summary>The precise estimator with a stored gyro bias, and with a temperature.</summary>
public class PreciseBiasTests
{
    private static readonly Vec3 Bias = new(6, -4, 5);
    private static readonly SyntheticLog InAHand = new(120) { Rate = SyntheticLog.Tumble, Acceleration = SyntheticLog.Shake, Bias = _ => Bias };

    [Fact]
    public void AStoredBiasMakesAStartInMotionNearlyRight()
    {
        List<LogSample> samples = (InAHand with { Seconds = 15 }).Samples();
        double stored = new Trial(samples, Stored(Bias)).Rms(3);
        Assert.InRange(stored, 0, 2);
        Assert.InRange(stored, 0, 0.5 * new Trial(samples).Rms(3));
    }

    [Fact]
    public void AStoredBiasIsTurnedFromTheSensorsAxesToTheBodys()
    {
        // The sensor's y axis points forward and its z axis down, so its x axis points left.
        var state = new EstimatorState();
        Estimators.Create(new FirmwareSettings { Estimator = EstimatorKind.Precise, ForwardAxis = 2, UpAxis = -3, GyroBiasX = 1, GyroBiasY = 2, GyroBiasZ = 3 }).ReadState(state);
        Assert.Equal([2, 1, -3], [state.BiasX, state.BiasY, state.BiasZ]);
    }

    [Theory]
    [InlineData(6, -4, 6)]
    [InlineData(6, -4, -5)]
    [InlineData(-15, 12, -9)]
    public void AWrongStoredBiasIsDroppedAtAStillStart(double x, double y, double z)
    {
        var trial = new Trial(new SyntheticLog(30) { Bias = _ => Bias }.Samples(), Stored(new(x, y, z)));
        Assert.InRange(trial.Worst(1), 0, 0.5);
        Assert.Equal(0, trial.State.Yaw, 0.3);
        AssertLearned(trial, 0.05);
    }

    [Theory]
    [InlineData(7, -3, 4)]
    [InlineData(-2, 3, -1)]
    public void AWrongStoredBiasIsUnlearnedInMotion(double x, double y, double z)
    {
        var trial = new Trial(InAHand.Samples(), Stored(new(x, y, z)));
        Assert.InRange(trial.Rms(90), 0, 1);
        AssertLearned(trial, 0.3);
    }

    // Level, a wrong bias about the vertical tilts nothing, and looks like a steady turn.
    [Fact]
    public void AWrongStoredBiasAboutTheVerticalIsDroppedAtTheFirstRest()
    {
        var log = new SyntheticLog(30) { Rate = t => new(0, 0, t < 10 ? 40 * Math.Sin(3 * t) : 0), Bias = _ => Bias };
        AssertLearned(new Trial(log.Samples(), Stored(Bias - (Vec3.UnitZ * 8))), 0.05);
    }

    [Fact]
    public void ABiasStoredAtAnotherTemperatureIsTrustedLess()
    {
        List<LogSample> samples = (InAHand with { Seconds = 20 }).Samples();
        double ErrorAt(float celsius) => new Trial(samples.Select(sample => sample with { Temperature = celsius }), Stored(Bias + new Vec3(1.5, -1.5, 1.5))).Rms(8);

        Assert.InRange(ErrorAt(55), 0, 0.9 * ErrorAt(25));
    }

    // Ten seconds on a desk, and then a head that glances about and sways, while the chip warms by 6 °C and its bias by 0.3 °/s.
    [Fact]
    public void YawDriftsLessWhenTheWarmingIsKnown()
    {
        static double Warmth(double t) => 1 - Math.Exp(-t / 120);
        static double Yaw(double t) => t < 10 ? 0 : (0.7 * Math.Sin(1.3 * (t - 10))) + (30 * Math.Pow(Math.Sin(0.4 * (t - 10)), 21));
        static Vec3 Rate(double t) => t < 10 ? default : new(Math.Cos(1.1 * t), Math.Cos(1.7 * t), (Yaw(t + 0.001) - Yaw(t)) / 0.001);
        List<LogSample> samples = new SyntheticLog(300) { RateHz = 50, Rate = Rate, Bias = t => new(1, -1, 0.6 + (0.3 * Warmth(t))) }.Samples();
        double Drift(IEnumerable<LogSample> log) => Math.Abs(new Trial(log).State.Yaw - Yaw(samples[^1].Time + 0.005));

        double told = Drift(samples.Select(sample => sample with { Temperature = (float)(25 + (6 * Warmth(sample.Time))) }));
        Assert.InRange(told, 0, 0.95 * Drift(samples));
    }

    private static Estimator Stored(Vec3 bias) => Estimators.Create(new FirmwareSettings
    {
        Estimator = EstimatorKind.Precise,
        GyroBiasX = (float)bias.X,
        GyroBiasY = (float)bias.Y,
        GyroBiasZ = (float)bias.Z,
        GyroBiasTemperature = 25,
    });

    private static void AssertLearned(Trial trial, double tolerance) =>
        Assert.InRange((new Vec3(trial.State.BiasX, trial.State.BiasY, trial.State.BiasZ) - Bias).Length, 0, tolerance);
}
