using System.Collections;
using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Tests.Smoothing;

/// <summary>What holds for the smoothers of both estimators.</summary>
public class SmootherTests
{
    private static readonly SyntheticLog Still = new(40), Tumbling = new(40) { Rate = SyntheticLog.Tumble, Acceleration = SyntheticLog.Shake };

    private static readonly Dictionary<string, SyntheticLog> HardLogs = new()
    {
        ["10 Hz"] = Tumbling with { RateHz = 10 },
        ["1000 Hz"] = Tumbling with { RateHz = 1000, Seconds = 15 },
        ["uneven clock"] = Tumbling with { Jitter = 0.5 },
        ["one second"] = Tumbling with { Seconds = 1 },
        ["gap every 2 s"] = Tumbling with { Lost = t => t % 2 > 1.9 },
        ["gap every 0.3 s"] = Tumbling with { Lost = t => t % 0.3 > 0.2 },
        ["clipping most of the time"] = Tumbling with { GyroRange = 50 },
        ["clipped spin"] = Still with { GyroRange = 250, Rate = t => new(t is > 15 and < 25 ? 400 : 0, 0, 0) },
        ["free fall"] = Tumbling with { Acceleration = t => new(0, 0, t is > 20 and < 24 ? -1 : 0) },
        ["upside down"] = Still with { Up = new(0, 0, -1) },
        ["pitch 90"] = Still with { Up = Vec3.UnitX },
        ["vibration"] = Still with { Acceleration = t => new(2 * Math.Sin(200 * t), Math.Sin(130 * t), 2 * Math.Sin(170 * t)) },
        ["bias jump"] = Still with { Bias = t => new(t > 20 ? 5 : 0, 0, 0) },
    };

    public static TheoryData<EstimatorKind> Kinds => [EstimatorKind.Classic, EstimatorKind.Precise];

    public static TheoryData<string> HardLogNames => [.. HardLogs.Keys];

    [Theory]
    [MemberData(nameof(HardLogNames))]
    public void IsNoWorseThanTheEstimatorAlone(string log)
    {
        Assert.All(Enum.GetValues<EstimatorKind>(), kind =>
        {
            var run = new SmoothingRun(HardLogs[log], kind);
            run.AssertWellFormed();
            Assert.InRange(run.Score, 0, (1.1 * run.ForwardScore) + 0.05);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void KnowsALargeBiasFromTheFirstRow(EstimatorKind kind)
    {
        var run = new SmoothingRun(Still with { Bias = _ => new(20, -20, 0) }, kind);

        Assert.Equal(20, run.Smoothed[0].BiasX, 1.0);
        Assert.Equal(-20, run.Smoothed[0].BiasY, 1.0);
        Assert.InRange(run.Worst(_ => true), 0, 0.5);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3000)]
    public void AConstantLogGivesItsAngles(int rows)
    {
        var (x, y, z) = TiltScore.Up(20, -10);
        List<LogSample> samples = [.. Enumerable.Range(0, rows).Select(i => new LogSample(i * 0.01, 0.01f, (float)x, (float)y, (float)z, 0, 0, 0))];

        Assert.All(Enum.GetValues<EstimatorKind>(), kind =>
        {
            var run = new SmoothingRun(samples, kind);
            run.AssertWellFormed();
            Assert.DoesNotContain(run.Smoothed, result => TiltScore.Between(result.Roll, result.Pitch, 20, -10) > 0.01);
        });
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void NonsenseGivesAnglesInRange(EstimatorKind kind)
    {
        var random = new Random(1);
        foreach (float scale in new[] { 0, 1e-20f, 1, 16 })
        {
            float Any() => scale * ((2 * random.NextSingle()) - 1);
            EstimateFlags Flags() => random.Next(20) == 0 ? (EstimateFlags)(2 << random.Next(3)) : 0;
            List<LogSample> samples = [.. Enumerable.Range(0, 500).Select(i =>
                new LogSample(i, 0.001f + (0.1f * random.NextSingle()), Any(), Any(), Any(), 125 * Any(), 125 * Any(), 125 * Any(), Flags()))];
            new SmoothingRun(samples, kind).AssertWellFormed();
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void KeepsTheSamplesFlagsAndClearsSettlingOnceSettled(EstimatorKind kind)
    {
        var run = new SmoothingRun(Still with { Lost = t => t is > 10 and < 11, GyroRange = 250, Rate = t => new(0, 0, t is > 25 and < 26 ? 300 : 0) }, kind);

        Assert.Equal(EstimateFlags.Settling, run.Forward[0].Flags);
        Assert.Single(run.Smoothed, result => result.Flags == EstimateFlags.Gap);
        Assert.Equal(
            run.Samples.Select(sample => sample.Flags == EstimateFlags.GyroClipped ? sample.Flags | EstimateFlags.Settling : sample.Flags),
            run.Smoothed.Select(result => result.Flags));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ReportsProgressThatRisesToOne(EstimatorKind kind)
    {
        List<double> shares = [];
        Smoother.Smooth(Tumbling.Samples(), kind, progress: shares.Add);

        Assert.InRange(shares.Count, 10, 201);
        Assert.Equal(shares.Distinct().Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Fact]
    public void RefusesTooLongALogBeforeAnyWork()
    {
        var refusal = Assert.Throws<BadInputException>(() => Smoother.Smooth(new TooLongLog(), EstimatorKind.Precise));
        Assert.Contains("at most 10,000,000 samples", refusal.Message);
    }

    private sealed class TooLongLog : IReadOnlyList<LogSample>
    {
        public int Count => Smoother.MaxSamples + 1;

        public LogSample this[int index] => throw new InvalidOperationException();

        public IEnumerator<LogSample> GetEnumerator() => throw new InvalidOperationException();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
