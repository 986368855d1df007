using Attitude.Estimation;
using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

public class FaultRecoveryTests
{
    private static readonly int[] Chips = [0x68, 0x70, 0x71, 0x72, 0x73, 0x98, 0x19];

    public static TheoryData<FaultKind, string> KindsAndEstimators()
    {
        var data = new TheoryData<FaultKind, string>();
        foreach (FaultKind kind in Enum.GetValues<FaultKind>())
        {
            data.Add(kind, "estimator=classic");
            data.Add(kind, "estimator=precise");
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(KindsAndEstimators))]
    public void AStillBoardIsTrustedAgainWithinThreeSecondsAndNeverWrong(FaultKind kind, string estimator)
    {
        var random = new Random((int)kind);
        foreach (double seconds in new[] { 0, 0.004, 0.03, 0.2, 0.45, 1.01, 2.02, 4 })
        {
            foreach (double start in new[] { 0, 0.3, 3 + random.NextDouble() })
            {
                var traits = new SensorTraits { ChipId = Chips[random.Next(Chips.Length)], Seed = random.Next() };
                for (int axis = 3; axis < 6; axis++)
                {
                    traits.Offset[axis] = (random.NextDouble() * 40) - 20;
                }

                Bench.Still(traits, estimator).With(kind, start, seconds).RunUntil(start + seconds + 4).AssertHonest(start + seconds + 3);
            }
        }
    }

    [Theory]
    [MemberData(nameof(KindsAndEstimators))]
    public void AMovingBoardIsNeverWrongWithoutAFlag(FaultKind kind, string estimator)
    {
        foreach (double seconds in new[] { 0.02, 0.2, 1.5 })
        {
            var bench = new Bench(Scenarios.Create("rock"), new SensorTraits { ClockError = 0 }, estimator);
            bench.With(kind, 6, seconds).RunUntil(13).AssertHonest(12, limit: 1.5);
        }
    }

    [Theory]
    [InlineData(FaultKind.Nack, Fault.Nack, "nack")]
    [InlineData(FaultKind.Timeout, Fault.Timeout, "timeout")]
    [InlineData(FaultKind.Garbage, Fault.Garbage, "garbage")]
    [InlineData(FaultKind.Brownout, Fault.Brownout, "brownout")]
    [InlineData(FaultKind.Frozen, Fault.Frozen, "frozen")]
    [InlineData(FaultKind.Unplug, Fault.Nack, "nack")]
    [InlineData(FaultKind.Stall, Fault.Overflow, "overflow")]
    [InlineData(FaultKind.Bitflip, Fault.Config, "config")]
    public void AFaultIsCountedAndToldOnceWithNoGoodLineDuringIt(FaultKind kind, Fault counter, string name)
    {
        Bench bench = Bench.Still().With(kind, 2, 4).RunUntil(11);
        Assert.Matches($"^# fault {name}: .* Check ", Assert.Single(bench.FaultMessages));
        Assert.Contains($" {name}={bench.Loop.CountOf(counter)}", bench.RunUntil(16).Messages[^1]);
        Assert.DoesNotContain(bench.Rows, r => r.Time is > 2.01 and < 5.99 && r.Flags == 0);
        Assert.True(bench.Rows.First(r => r.Time > 5.99).Flags.HasFlag(EstimateFlags.Gap));
    }

    [Fact]
    public void ALastingFaultIsRepeatedEveryTenSecondsAndANewOneIsTold()
    {
        Assert.Equal(4, Bench.Still().With(FaultKind.Unplug, 1, 35).RunUntil(36).FaultMessages.Count());
        Assert.Equal(2, Bench.Still().With(FaultKind.Nack, 1, 0.1).With(FaultKind.Bitflip, 1.5, 0).RunUntil(3).FaultMessages.Count());
    }

    [Fact]
    public void AStallOf300MsLosesNoSampleOnAnyChip()
    {
        foreach (var (chip, clockError) in Chips.SelectMany(chip => new[] { (chip, -0.01), (chip, 0.01) }))
        {
            for (double start = 2; start < 2.01; start += 0.003)
            {
                SensorTraits Traits() => new() { ChipId = chip, ClockError = clockError };
                Bench calm = Bench.Still(Traits()).RunUntil(3), stalled = Bench.Still(Traits()).With(FaultKind.Stall, start, 0.3).RunUntil(3);
                Assert.Equal(calm.Rows.Select(r => (r.Roll, r.Pitch, r.Flags)), stalled.Rows.Select(r => (r.Roll, r.Pitch, r.Flags)));
                Assert.Equal(0, stalled.Loop.LostSamples);
                Assert.Equal(1, stalled.Loop.CountOf(Fault.Stall));
            }
        }
    }

    [Theory]
    [InlineData(0x68)]
    [InlineData(0x70)]
    [InlineData(0x19)]
    public void AStallOfAnyLengthIsAccountedForAndShiftsNoFrame(int chip)
    {
        for (double seconds = 0.3; seconds < 0.9; seconds += 0.007)
        {
            Bench bench = Bench.Still(new SensorTraits { ChipId = chip, ClockError = 0 }).With(FaultKind.Stall, 1, seconds).RunUntil(2.5);
            Assert.InRange(bench.Rows[^1].Time, 2.48, 2.49);
            Assert.Equal(Math.Round((bench.Rows[^1].Time - bench.Rows[0].Time) * 100) + 1, bench.Rows.Count + bench.Loop.LostSamples);
            Assert.Equal(bench.Loop.LostSamples > 0 ? 1 : 0, bench.Loop.CountOf(Fault.Overflow));
            Assert.InRange(bench.WorstError(0), 0, 1);
        }
    }

    [Theory]
    [MemberData(nameof(Bench.Estimators), MemberType = typeof(Bench))]
    public void ABoardThatIsMerelySlowReportsNoStall(string estimator)
    {
        for (double slowdown = 1.2; slowdown < 3.05; slowdown += 0.1)
        {
            Bench bench = Bench.Still(null, estimator);
            bench.Board.Slowdown = slowdown;
            Assert.Equal((slowdown, 0), (slowdown, bench.RunUntil(3).Loop.CountOf(Fault.Stall)));
        }
    }

    [Fact]
    public void ACollectionBetweenTheCountAndTheFramesShiftsNoFrame()
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = 0x70 });
        bool struck = false;
        bench.Tampering((bus, register, buffer) =>
        {
            if (register == 0x74 && bench.Board.Now > 1_000_000 && !struck)
            {
                struck = true;
                bench.Board.Now += 400_000;
            }

            return bus.Read(register, buffer);
        }).RunUntil(4).AssertHonest(3);
        Assert.Equal(1, bench.Loop.CountOf(Fault.Overflow));
    }

    [Fact]
    public void ATickHandlesAtMostFourFrames()
    {
        Bench bench = Bench.Still().With(FaultKind.Stall, 1, 0.6).RunUntil(1);
        int most = 0;
        for (int before = bench.Rows.Count; bench.Board.Step(2); before = bench.Rows.Count)
        {
            most = Math.Max(most, bench.Rows.Count - before);
        }

        Assert.Equal(4, most);
    }

    [Fact]
    public void ExceptionsThatKeepComingRebootTheBoard()
    {
        Bench bench = Bench.Still();
        bench.Tampering((bus, register, buffer) => bench.Board.Now is > 1_000_000 and < 2_000_000 ? throw new InvalidOperationException("a\nb") : bus.Read(register, buffer));
        bench.RunUntil(5);
        Assert.InRange(bench.Board.Reboots, 1, 2);
        Assert.Contains(bench.Messages, m => m.EndsWith("report this: a b", StringComparison.Ordinal));
        Assert.True(bench.Loop.IsTrusted);
    }

    [Fact]
    public void AnAngleThatIsNotANumberIsNeverPrinted()
    {
        Bench bench = Bench.Still().RunUntil(1);
        bench.Loop.Estimator.PredictionSeconds = float.NaN;
        bench.RunUntil(4).AssertHonest(3);
        Assert.Equal(1, bench.Loop.CountOf(Fault.Exception));
    }

    [Fact]
    public void AThousandRandomSchedulesEndInRecovery()
    {
        for (int seed = 0; seed < 1000; seed++)
        {
            var random = new Random(seed);
            var traits = new SensorTraits { ChipId = Chips[random.Next(Chips.Length)], Seed = seed, ClockError = (random.NextDouble() - 0.5) / 50 };
            Bench bench = Bench.Still(traits, seed % 2 == 0 ? "estimator=classic" : "estimator=precise");
            for (int count = random.Next(1, 8); count > 0; count--)
            {
                bench.With((FaultKind)random.Next(8), Math.Max(0, (random.NextDouble() * 3) - 0.1), Math.Pow(random.NextDouble(), 4));
            }

            bench.RunUntil(7.1).AssertHonest(7);
            Assert.Equal(0, bench.Loop.CountOf(Fault.Exception));
            Assert.All(bench.Rows.Zip(bench.Rows.Skip(1)), pair => Assert.True(pair.Second.Time > pair.First.Time));
        }
    }
}
