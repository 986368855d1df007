using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

public class TimingTests
{
    [Theory]
    [InlineData(-0.05)]
    [InlineData(-0.01)]
    [InlineData(0)]
    [InlineData(0.0004)]
    [InlineData(0.01)]
    [InlineData(0.05)]
    public void TheRealSamplePeriodIsMeasuredAndTimesFollowTheBoardsClock(double clockError)
    {
        Bench bench = Bench.Still(new SensorTraits { ClockError = clockError }).RunUntil(150);
        double period = 0.01 * (1 + clockError);
        Assert.Equal(period * 1e6, bench.Loop.SamplePeriodMicros, 3.0);
        Assert.Equal(0, bench.Loop.LostSamples);
        Assert.All(bench.Rows.Index(), row => Assert.Equal(row.Index * period, row.Item.Time, 0.016));

        // Two counts of the FIFO may each move a time by 1 ms, and times are printed in whole ms.
        Assert.All(bench.Rows.Zip(bench.Rows.Skip(1)), pair => Assert.InRange(pair.Second.Time - pair.First.Time, 0.0075, period + 0.0026));
    }

    [Theory]
    [MemberData(nameof(Bench.Estimators), MemberType = typeof(Bench))]
    public void SixtyDaysPassWithoutARollover(string estimator)
    {
        // The board streams across each moment at which a 32-bit count of µs, 0.1 ms or ms would wrap, and is stalled between them.
        double[] moments = [.. new[] { 1e-6, 1e-4, 1e-3 }.SelectMany(unit => new[] { unit * (1L << 31), unit * (1L << 32) }), 60 * 86400];
        Bench bench = Bench.Still(null, estimator);
        bench.Board.ClockAtZero = 0;
        double from = 5;
        foreach (double moment in moments)
        {
            bench.Rows.Clear();
            bench.With(FaultKind.Stall, from, moment - 5 - from).RunUntil(from = moment + 5).AssertHonest(moment - 2);
            Assert.InRange(bench.Rows.Count(r => Math.Abs(r.Time - moment) < 2), 397, 401);
        }

        Assert.Equal(0, bench.Loop.CountOf(Fault.Exception));
        Assert.Equal(60 * 86400 / 0.01003, bench.Loop.Sequence, 2e6);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1, 5)]
    [InlineData(30, 150)]
    public void TheOutputRateThinsTheLines(int rate, int lines) =>
        Assert.Equal(lines, Bench.Still(new SensorTraits { ClockError = 0 }, $"output_rate={rate}").RunUntil(5).Rows.Count);

    [Fact]
    public void TheStatusLineReportsTickTimesAndCanBeSwitchedOff()
    {
        Bench bench = Bench.Still(null, "status_seconds=5").With(FaultKind.Timeout, 3, 0.5).RunUntil(13);
        Assert.Matches(@"^# status ticks=(199|20\d) tick_mean_us=5[3-8]\d\d tick_worst_us=\d{4,5} overruns=\d lost=0 ", bench.Messages[2]);
        Assert.Matches(@"^# status ticks=40\d tick_mean_us=[78]\d{3} tick_worst_us=100\d{4} overruns=\d+ lost=10\d period_us=\d+ .* timeout=1 overflow=1$", bench.Messages[^2]);
        Assert.Matches(@"^# status ticks=(499|50\d) tick_mean_us=5[3-8]\d\d tick_worst_us=\d{4,5} overruns=\d+ ", bench.Messages[^1]);
        Assert.Equal(2, Bench.Still(null, "status_seconds=0").RunUntil(30).Messages.Count);
    }

    [Fact]
    public void TheStatusLineHasRoomForEveryFault()
    {
        Bench bench = Bench.Still();
        foreach (FaultKind kind in Enum.GetValues<FaultKind>())
        {
            bench.With(kind, 1 + (3 * (int)kind), 1).With(kind, 25 + (3 * (int)kind), 0.2);
        }

        string line = bench.RunUntil(54).Messages[^1];
        int[] counts = [.. Enum.GetValues<Fault>().Select(bench.Loop.CountOf).Where(count => count > 0)];
        Assert.InRange(line.Length, 216, 500);
        Assert.StartsWith("# status ticks=", line);
        Assert.Equal(counts, line.Split(' ')[^counts.Length..].Select(field => int.Parse(field.Split('=')[1], CultureInfo.InvariantCulture)));
    }

    [Theory]
    [InlineData("accel_range=16", "gyro_range=2000")]
    [InlineData("accel_range=2", "gyro_range=250")]
    public void TheStatusLineReportsGravityAndNoise(string accel, string gyro)
    {
        Bench bench = Bench.Still(null, accel, gyro, "status_seconds=1").RunUntil(30);
        double Mean(string name) => bench.Messages.Skip(4).Average(line => double.Parse(Regex.Match(line, $@" {name}=(\d+)").Groups[1].Value, CultureInfo.InvariantCulture));

        // The datasheet's noise densities over the filter's 44 and 42 Hz, and for the gyro its rounding too.
        Assert.Equal(1000, Mean("gravity_mg"), 2.0);
        Assert.Equal(2650, Mean("accel_noise_ug"), 200.0);
        Assert.InRange(Mean("gyro_noise_mdps"), 29, 40);
    }

    [Fact]
    public void TemperatureFollowsTheWarmUpSmoothly()
    {
        Bench bench = Bench.Still().RunUntil(120);
        Assert.All(bench.Rows.Where(r => r.Time > 2), r => Assert.Equal(28 - (3 * Math.Exp(-r.Time / 60)), r.Temperature, 0.1));
    }

    [Fact]
    public void OldAnglesAreNotTrusted()
    {
        Bench bench = Bench.Still().With(FaultKind.Unplug, 2, 1).RunUntil(2.02);
        Assert.True(bench.Loop.IsTrusted);
        Assert.False(bench.RunUntil(2.07).Loop.IsTrusted);
    }
}
