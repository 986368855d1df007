using Attitude.Estimation;
using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>What users of other MPU6050 software report about angles, motion and the environment, through the whole firmware.</summary>
public class MotionFieldTests
{
    public static TheoryData<string> Estimators => Bench.Estimators;

    [Theory]
    [MemberData(nameof(Estimators))]
    public void RollCrossesItsSeamAndRestsOnIt(string estimator)
    {
        Bench bench = Bench.Moving((t, p) => p.Roll = 170 + (5 * Math.Clamp(t - 3, 0, 4)) - (5 * Math.Clamp(t - 7, 0, 2)), estimator).RunUntil(15);
        bench.AssertHonest(3, limit: 0.5);
        Assert.All(bench.Rows, r => Assert.InRange(Math.Abs(r.Roll), 169, 180));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void APitchLoopPassesBothPolesAndLeavesTheBiasAlone(string estimator)
    {
        foreach (double hold in new[] { 89.9, 90 })
        {
            Bench bench = Bench.Moving((t, p) => p.Pitch = Math.Clamp(30 * (t - 4), 0, 360 + hold), estimator).RunUntil(4);
            while (bench.Board.Step(29))
            {
                Assert.Equal(-0.8, bench.State().BiasY, 0.5);
                Assert.InRange(bench.State().BiasX, -0.5, 2);
            }

            bench.AssertHonest(3, limit: 0.7);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void NoiseDoesNotPullThePitchOffAPole(string estimator)
    {
        foreach (double pitch in new[] { 90, -90, 89.7, -88 })
        {
            Assert.InRange(new Bench(Scenarios.Still(40, pitch), null, estimator).RunUntil(15).WorstError(5), 0, 0.17);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void ASecondsStallInATurnIsFlaggedAndCaughtUp(string estimator)
    {
        Bench bench = Bench.Moving((t, p) => p.Roll = 40 * Math.Clamp(t - 4, 0, 3), estimator).With(FaultKind.Stall, 5, 1).RunUntil(12);
        bench.AssertHonest(11);
        Assert.InRange(bench.WorstError(6), 0, 2);
    }

    // The plotter format has no flags, so there every line must be near the truth.
    [Theory]
    [MemberData(nameof(Estimators))]
    public void TheFirstAnglesAfterAnOutageAreNotThoseFromBeforeIt(string estimator)
    {
        foreach (var (kind, start) in new[] { (FaultKind.Nack, 5), (FaultKind.Stall, 15), (FaultKind.Unplug, 20) })
        {
            Assert.InRange(new Bench(Scenarios.Create("rock"), null, estimator).With(kind, start, 1).RunUntil(start + 8).WorstError(start), 0, 1.5);
        }
    }

    [Theory]
    [InlineData(5, false)]
    [InlineData(42, true)]
    public void AFewRepeatedFramesAreUsualOnlyBehindANarrowFilter(int lowPass, bool flagged)
    {
        Bench bench = Bench.Still(null, $"low_pass={lowPass}").With(FaultKind.Frozen, 4, 0.06).With(FaultKind.Frozen, 6, 1).RunUntil(5.9);
        Assert.Equal(flagged, bench.Rows.Any(r => r.Flags.HasFlag(EstimateFlags.Repeated)));
        Assert.NotEqual(0, bench.RunUntil(7).Loop.CountOf(Fault.Frozen));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void AFlickBeyondTheGyrosRangeIsFlaggedAndHarmsNoBias(string estimator)
    {
        Bench bench = new Bench(Scenarios.Create("flick"), new SensorTraits { ClockError = 0 }, estimator, "gyro_range=250").RunUntil(9);
        Assert.InRange(bench.Rows.Count(r => r.Flags.HasFlag(EstimateFlags.GyroClipped)), 18, 21);
        Assert.DoesNotContain(bench.Rows, r => r.Time > 5.015 && r.Flags == 0 && r.Error > 1);
        Assert.True(bench.Loop.IsTrusted);
        Assert.Equal(1.5, bench.State().BiasX, 0.3);
        Assert.StartsWith("# fault gyro_clip", Assert.Single(bench.FaultMessages));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void VibrationIsRiddenOutInRangeAndFlaggedWhereItClips(string estimator)
    {
        Bench wide = new Bench(Scenarios.Create("shake"), null, estimator).RunUntil(15);
        Assert.InRange(wide.WorstError(8), 0, 1);

        Bench narrow = new Bench(Scenarios.Create("shake"), null, estimator, "accel_range=2").RunUntil(15);
        Assert.DoesNotContain(narrow.Rows, r => r.Flags == 0 && r.Error > 1);
        Assert.InRange(narrow.Loop.CountOf(Fault.WeakGravity), 1, 10);
        Assert.InRange(narrow.RunUntil(45).FaultMessages.Count(m => m.Contains("weak_gravity")), 4, 6);
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void AToneNearTheSampleRateAliasesUnlessTheLowPassIsNarrow(string estimator)
    {
        static void Tone(double t, Pose p) => p.Forward = 0.5 * Math.Sin(2 * Math.PI * 100.2 * t);
        Assert.InRange(Bench.Moving(Tone, estimator).RunUntil(30).WorstError(20), 0.3, 6);
        Assert.InRange(Bench.Moving(Tone, estimator, "low_pass=10").RunUntil(30).WorstError(20), 0, 0.5);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(20)]
    public void SustainedAccelerationReadsAsTiltToClassicWhichFlagsItsOnset(double seconds)
    {
        void Drive(double t, Pose p) => p.Forward = t >= 10 && t < 10 + seconds ? 0.3 : 0;
        Bench classic = Bench.Moving(Drive).RunUntil(50), precise = Bench.Moving(Drive, "estimator=precise").RunUntil(50);
        Assert.InRange(classic.WorstError(12, 13), 16, 18);
        Assert.Contains(classic.Rows, r => r.Time is > 10 and < 10.1 && r.Flags == EstimateFlags.Accelerating);
        Assert.InRange(precise.WorstError(10, 13), 0, 2);
        Assert.All([classic, precise], bench => Assert.InRange(bench.WorstError(48), 0, 1));
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void StartsInMotionWithoutLearningItAsBias(string estimator)
    {
        foreach (Script script in new Script[] { (t, p) => p.Roll = 5 * Math.Sin(2 * Math.PI * 0.3 * t), (t, p) => p.Roll = 3 * t })
        {
            Bench bench = Bench.Moving(script, estimator).RunUntil(20);
            Assert.Equal(2000, bench.Rows.Count);
            bench.AssertHonest(6);
            Assert.Equal(1.5, bench.State().BiasX, 0.3);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void ALargeBiasIsLearned(string estimator)
    {
        Bench bench = new Bench(Scenarios.Still(0, 0), new SensorTraits { Offset = [0, 0, 0, 15, -15, 15] }, estimator).RunUntil(10);
        bench.AssertHonest(3);
        Assert.Equal(15, bench.State().BiasX, 0.2);
        Assert.Equal(0, bench.State().RateY, 0.3);
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void AllTwentyFourMountingsFollowTheBody(string estimator)
    {
        (string Name, double[] Vector)[] axes = [("+x", [1, 0, 0]), ("-x", [-1, 0, 0]), ("+y", [0, 1, 0]), ("-y", [0, -1, 0]), ("+z", [0, 0, 1]), ("-z", [0, 0, -1])];
        var mountings = (from forward in axes from up in axes where forward.Name[1] != up.Name[1] select (forward, up)).ToList();
        Assert.Equal(24, mountings.Count);
        foreach (var (forward, up) in mountings)
        {
            var body = new ScriptedMotion((t, p) => (p.Roll, p.Pitch) = t < 3 ? (30, 0) : (30 * Math.Cos(t - 3), 20 * Math.Sin(t - 3)));
            var mounted = new Mounted(body, forward.Vector, up.Vector);
            new Bench(mounted, body.PoseAt, new SensorTraits { ClockError = 0 }, estimator, $"mounting={forward.Name}{up.Name}").RunUntil(6).AssertHonest(3);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void TemperatureDriftOfTheGyroIsAbsorbedAndOfTheAccelerometerIsNot(string estimator)
    {
        foreach (var (accelDrift, tilt) in new[] { (0.0, 0.0), (1.0, 3.0) })
        {
            var traits = new SensorTraits();
            Bench bench = new(Scenarios.Still(0, 0), traits, estimator, "output_rate=1");
            for (double t = 0.1; t < 600; t += 0.1)
            {
                double k = t / 600;
                traits.Offset = [0.05 * k * accelDrift, 0.03 * k * accelDrift, 0.1 * k * accelDrift, -2 * k, 4 * k, -2 * k];
                bench.RunUntil(t);
            }

            Assert.Equal(tilt, bench.WorstError(590), 0.5);
        }
    }

    [Theory]
    [MemberData(nameof(Estimators))]
    public void PredictionLeadsTheMotion(string estimator)
    {
        Row last = Bench.Moving((t, p) => p.Roll = 20 * Math.Max(0, t - 4), estimator, "prediction_ms=100").RunUntil(7).Rows[^1];
        Assert.Equal(20 * (last.Time - 4 + 0.095), last.Roll, 0.3);
    }

    /// <summary>A sensor whose given axes point forward and up on a moving body.</summary>
    private sealed class Mounted(Motion body, double[] forward, double[] up) : Motion
    {
        public override void Sense(double seconds, double[] values)
        {
            double[] b = new double[6];
            body.Sense(seconds, b);
            for (int i = 0; i < 6; i++)
            {
                int axis = i % 3, first = i - axis, j = (axis + 1) % 3, k = (axis + 2) % 3;
                double left = (up[j] * forward[k]) - (up[k] * forward[j]);
                values[i] = (forward[axis] * b[first]) + (left * b[first + 1]) + (up[axis] * b[first + 2]);
            }
        }
    }
}
