using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>What real chips do that the datasheet's register map does not lead one to expect.</summary>
public class FirstPowerUpTests
{
    [Theory]
    [InlineData(20)]
    [InlineData(300)]
    public void FramesThatEndInOnesAndTakeTimeToArriveAreNoFault(int writeMicros)
    {
        var traits = new SensorTraits { FrameWriteMicros = writeMicros };
        traits.Offset[5] = -0.06;
        Bench bench = Bench.Still(traits).RunUntil(600);
        Assert.Empty(bench.FaultMessages);
        Assert.Equal(0, bench.Loop.LostSamples);
    }

    [Theory]
    [InlineData(0x68, 5)]
    [InlineData(0x68, 25)]
    [InlineData(0x98, 10)]
    public void AChipThatIgnoresWritesAfterWakingStreamsOnTime(int chip, int deafMillis)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = chip, DeafMillis = deafMillis }).RunUntil(3);
        bench.AssertHonest(2);
        Assert.Equal(0, bench.Rows[0].Time);
        Assert.Empty(bench.FaultMessages);
    }

    [Theory]
    [InlineData(FifoKind.Empty, "estimator=classic")]
    [InlineData(FifoKind.Empty, "estimator=precise")]
    [InlineData(FifoKind.NoTemperature, "estimator=classic")]
    public void AChipWithNoUsableFifoIsReadDirectlyAndThatIsSaid(FifoKind fifo, string estimator)
    {
        var traits = new SensorTraits { ChipId = 0x98, Fifo = fifo };
        Bench bench = new Bench(Scenarios.Create("rock"), traits, estimator).RunUntil(30);
        bench.AssertHonest(10, limit: 1.5);
        Assert.Single(bench.Messages, message => message.Contains("no usable FIFO"));
        Assert.Empty(bench.FaultMessages);
        Assert.InRange(bench.Rows[0].Time, 0, 1);
        Assert.All(bench.Rows.Zip(bench.Rows.Skip(1)), pair => Assert.Equal(0.01, pair.Second.Time - pair.First.Time, 1e-6));
    }

    [Theory]
    [MemberData(nameof(FaultRecoveryTests.KindsAndEstimators), MemberType = typeof(FaultRecoveryTests))]
    public void WithoutAFifoEveryFaultIsSurvivedAndEveryMissedTickCounted(FaultKind kind, string estimator)
    {
        Bench bench = Bench.Still(new SensorTraits { Fifo = FifoKind.Empty }, estimator).With(kind, 4, 0.3).RunUntil(9);
        bench.AssertHonest(8.5);
        Assert.Equal(((bench.Rows[^1].Time - bench.Rows[0].Time) * 100) + 1, bench.Rows.Count + bench.Loop.LostSamples + bench.Loop.CountOf(Fault.Slow), 0.01);
    }

    [Theory]
    [InlineData(FaultKind.Garbage)]
    [InlineData(FaultKind.Frozen)]
    [InlineData(FaultKind.Brownout)]
    public void AFaultAtPowerOnIsNotTakenForAMissingFifo(FaultKind kind) =>
        Assert.DoesNotContain(Bench.Still().With(kind, 0, 3).RunUntil(5).Messages, message => message.Contains("FIFO;"));

    [Theory]
    [InlineData(1.02, "# self-test passed")]
    [InlineData(0.4, "# self-test FAILED")]
    public void AnMpu6886UsesItsFifoAndItsOwnSelfTestCodes(double response, string verdict)
    {
        var traits = new SensorTraits { ChipId = 0x19, SelfTestResponse = response };
        Bench bench = Bench.Still(traits, "self_test=on").With(FaultKind.Stall, 3, 0.65).RunUntil(5);
        bench.AssertHonest(4);
        Assert.StartsWith(verdict, bench.Messages[2]);
        Assert.Equal(0, bench.Loop.LostSamples);
        Assert.Equal((0x18, 0x02), (bench.Board.Sensor.Peek(0x23), bench.Board.Sensor.Peek(0x69)));
    }

    [Fact]
    public void AnMpu6886IsNotReadBeforeItsGyroHasStarted()
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = 0x19 });
        while (bench.Rows.Count == 0)
        {
            Assert.True(bench.Board.Step(0.1));
        }

        Assert.Equal(1.5, bench.Loop.Sample.Gx, 0.2);
        Assert.Equal(0, bench.Loop.LostSamples);
    }

    [Theory]
    [InlineData("low_pass=42")]
    [InlineData("low_pass=5")]
    public void AnMpu6886IsNotTooQuietToBeBelieved(string filter)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = 0x19 }, filter).RunUntil(60);
        bench.AssertHonest(3);
        Assert.Empty(bench.FaultMessages);
        Assert.InRange((double)bench.Board.Transfers / bench.Rows.Count, 1, 1.25);
    }

    [Theory]
    [InlineData(0x54, 0, "accel_range=16", true)]
    [InlineData(0x15, 0, "accel_range=2", true)]
    [InlineData(0x58, 1, "accel_range=8", true)]
    [InlineData(0x54, 2, "accel_range=16", false)]
    [InlineData(0x00, 0, "accel_range=16", false)]
    public void EarlySiliconReadsOneG(int product, int revision, string range, bool early)
    {
        Bench bench = Bench.Still(new SensorTraits { ProductId = product, TrimRevision = revision }, range, "self_test=on").RunUntil(5);
        bench.AssertHonest(4);
        Assert.Equal(0.925, bench.Loop.Sample.Az, 0.015);
        Assert.Equal(early, bench.Messages[1].EndsWith("early silicon", StringComparison.Ordinal));
        Assert.StartsWith("# self-test passed", bench.Messages[2]);
        Assert.Equal(0, bench.Loop.CountOf(Fault.WeakGravity));
    }

    [Theory]
    [MemberData(nameof(Bench.Estimators), MemberType = typeof(Bench))]
    public void AChangeOfRangeThatNoSampleShowsIsCaughtWithinATenthOfASecond(string estimator)
    {
        for (double start = 1; start < 1.2; start += 0.007)
        {
            Bench bench = Bench.Still(new SensorTraits { Offset = new double[6] }, estimator).With(FaultKind.Bitflip, start, 0);
            while (bench.Board.Step(2) && bench.Loop.CountOf(Fault.Config) == 0)
            {
            }

            Assert.InRange((bench.Board.Now / 1e6) - start, 0, 0.1);
        }
    }
}
