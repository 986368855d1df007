using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Estimation;
using static Attitude.Tests.Logs.MadeLog;

namespace Attitude.Tests.Logs;

public class ClockTests
{
    private static readonly Row[] Long = At(Enumerable.Range(0, 7000).Select(i => i * 0.01));

    [Theory]
    [InlineData(1.3)]
    [InlineData(2)]
    public void OfTwoClocksTheMotionShowsTheRightOne(double slower)
    {
        var (samples, notes) = Read(Text("timestamp,millis,ax,ay,az,gx,gy,gz", r => $"{r.T * slower:F3},{r.Ms},{r.Join()}"));

        AssertSame(samples);
        Assert.Empty(notes.Warnings);
        Assert.Contains(notes.Notes, note => note.Contains("'millis' gives 100 Hz and is taken"));
    }

    [Fact]
    public void OfTwoClocksThatNothingDecidesTheOtherIsOffered()
    {
        const string Other = "_,t,ax,ay,az,gx,gy,gz";
        string text = Text("timestamp,millis,ax,ay,az,gx,gy,gz", r => $"{r.T * 1.3:F3},{r.Ms},{r.Join()}", Rows[..200]);

        Assert.EndsWith($"'millis', at 100 Hz, give --columns {Other}", Assert.Single(Read(text).Notes.Warnings));
        Assert.All(Read(text, new LogOptions(Columns: Other)).Samples, sample => Assert.Equal(0.01, sample.Period, 1e-7));
    }

    [Theory]
    [InlineData("jitter")]
    [InlineData("wide jitter")]
    [InlineData("bursts")]
    [InlineData("random bursts")]
    [InlineData("coarse")]
    [InlineData("whole seconds")]
    [InlineData("pairs")]
    [InlineData("rare repeats")]
    [InlineData("stall")]
    public void ASteadySensorKeepsItsPeriodWhateverTheStamps(string kind)
    {
        var random = new Random(2);
        double delivery = 0;
        double Stamp(Row r) => kind switch
        {
            "jitter" => r.T + (0.004 * random.NextDouble()),
            "wide jitter" => r.T + (0.015 * random.NextDouble()),
            "bursts" => (r.Index / 8 * 0.08) + (r.Index % 8 * 0.0005),
            "random bursts" => delivery = r.T > delivery ? r.T + (0.15 * random.NextDouble()) : delivery + 0.0002,
            "coarse" => Math.Floor(r.T * 64) / 64,
            "whole seconds" => r.Index / 100,
            "pairs" => r.Index / 2 * 0.02,
            "rare repeats" => r.T - (r.Index % 700 == 350 || r.Index is 6850 or 6999 ? 0.01 : 0),
            _ => r.Index is >= 3000 and < 3040 ? 30.4 : r.T,
        };

        var (samples, notes) = Read(Text(Header, r => $"{Stamp(r):F6},{r.Join()}", Long));

        Assert.Empty(notes.Warnings);
        Assert.Equal(Long.Length, samples.Length);
        Assert.InRange(samples.Max(sample => Math.Abs(sample.Period - 0.01)), 0, 0.0002);
        Assert.Equal(70, samples.Sum(sample => sample.Period), 0.02);
    }

    [Fact]
    public void AnEvenClockGivesExactlyItsPeriod() =>
        Assert.Equal([0.01f], Read(Text(Header, r => $"{1.7e9 + r.T:F2},{r.Join()}", Long)).Samples.Select(sample => sample.Period).Distinct());

    [Theory]
    [InlineData("random", 0)]
    [InlineData("slow tenth", 0)]
    [InlineData("slow tenth", 1)]
    [InlineData("rate change", 0)]
    public void UnevenSamplesKeepTheirOwnIntervals(string kind, int stampedLate)
    {
        var random = new Random(3);
        double time = 0;
        double Step(int i) => kind switch { "random" => 0.004 + (0.012 * random.NextDouble()), "slow tenth" => i % 10 == 0 ? 0.04 : 0.004, _ => i < 1500 ? 0.01 : 0.1 };
        Row[] rows = At(Enumerable.Range(0, 2000).Select(i => time += Step(i)));

        LogSample[] samples = Read(Text(Header, r => $"{rows[r.Index + stampedLate].T:F6},{r.Join()}", rows[..^1])).Samples;

        Assert.All(Enumerable.Range(2, samples.Length - 2), i => Assert.Equal(rows[i].T - rows[i - 1].T, samples[i].Period, 1e-5));
        Assert.DoesNotContain(samples, sample => sample.BreaksLock);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.002)]
    public void LostRowsAreBridgedUnlessTheGapIsLong(double jitter)
    {
        var random = new Random(4);
        Row[] rows = [.. Rows.Where(r => r.Index is not (300 or (>= 500 and < 504) or (>= 800 and < 900)))];

        var (samples, notes) = Read(Text(Header, r => $"{r.T + (jitter * random.NextDouble()):F6},{r.Join()}", rows));

        Assert.Equal(0.02, samples[300].Period, jitter + 1e-6);
        Assert.Equal(0.05, samples[499].Period, jitter + 1e-6);
        Assert.Equal(9, Assert.Single(samples, sample => sample.Flags == EstimateFlags.Gap).Time, 0.003);
        Assert.Contains("1 gap (line 797)", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void TimeRunsOnAcrossARestart()
    {
        var (samples, notes) = Read(Text(null, r => $"{(r.Index < 700 ? 5000 + r.Ms : r.Ms - 6800)},{r.Join()}"));

        Assert.All(Rows, row => Assert.Equal(5 + row.T, samples[row.Index].Time, 1e-4));
        Assert.Equal(samples[700], Assert.Single(samples, sample => sample.BreaksLock));
        Assert.Contains("1 restart (line 701)", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void ARowWithAWildStampIsDamaged()
    {
        var (samples, notes) = Read(Text(null, r => $"{r.Index switch { 400 => 40, 600 => 600_600, _ => r.Ms }},{r.Join()}"));

        Assert.Equal(Rows.Length - 2, samples.Length);
        Assert.DoesNotContain(samples, sample => sample.BreaksLock);
        Assert.Equal("Skipped 2 damaged lines (lines 401, 601).", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("ax,ay,az,gx,gy,gz", "")]
    [InlineData("sample,ax,ay,az,gx,gy,gz", "{0},")]
    [InlineData(null, "{0},")]
    [InlineData("time,ax,ay,az,gx,gy,gz", "0,")]
    public void ALogWithoutAClockNeedsTheRate(string? header, string start)
    {
        string text = Text(header, r => string.Format(null, start, r.Index) + r.Join());

        Assert.Contains("--rate", Assert.Throws<BadInputException>(() => Read(text)).Message);
        AssertSame(Read(text, new LogOptions(RateHz: 100)).Samples);
    }

    [Fact]
    public void AStepThatFitsTwoUnitsIsWarnedOf()
    {
        string text = Text("time,ax,ay,az,gx,gy,gz", r => $"{r.Index * 1002},{r.Join()}", Rows[..100]);

        Assert.Contains(Read(text).Notes.Warnings, warning => warning.Contains("--time-unit"));
        Assert.Equal(1.002f, Read(text, new LogOptions(TimeUnit: "ms")).Samples[5].Period);
    }

    [Fact]
    public void AStatedUnitIsOverruledOnlyByTheMotion()
    {
        Assert.Equal(10, Read(Text(Header, r => $"{r.Ms},{r.Join()}", Rows[..200])).Samples[5].Period);
        AssertSame(Read(Text(Header, r => $"{r.Ms},{r.Join()}")).Samples);
    }

    [Theory]
    [InlineData(10_000, 0)]
    [InlineData(100_000, 0)]
    [InlineData(32_768, 1)]
    public void AStatedRateBeatsAnAssumedUnit(double ticksPerSecond, int warnings)
    {
        var (samples, notes) = Read("# Sample rate: 100 Hz\n" + Text("time,ax,ay,az,gx,gy,gz", r => $"{r.T * ticksPerSecond:F0},{r.Join()}", Rows[..200]));

        Assert.All(samples, sample => Assert.Equal(0.01, sample.Period, 1e-4));
        Assert.Equal(warnings, notes.Warnings.Count);
    }

    [Fact]
    public void AStatedRateAlsoHelpsToFindUnnamedColumns() => AssertSame(Read("# ODR: 100 Hz\n" + Text(null, r => $"{r.Ms * 10},{r.Join()}")).Samples);

    [Fact]
    public void TheMotionShowsThatAStatedRateIsNotTheLogs()
    {
        var (samples, notes) = Read("# Sample rate: 1000 Hz\n" + Text("time,ax,ay,az,gx,gy,gz", r => $"{r.Ms},{r.Join()}"));

        AssertSame(samples);
        Assert.Contains("states 1000 Hz", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void NewestFirstIsRefused() =>
        Assert.Contains("backwards", Assert.Throws<BadInputException>(() => Read(Text(Header, r => $"{r.T:F2},{r.Join()}", Rows.Reverse()))).Message);
}
