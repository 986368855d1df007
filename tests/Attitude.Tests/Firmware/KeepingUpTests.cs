using Attitude.Health;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

/// <summary>The tick against the time that an ESP32 is estimated to take.</summary>
public class KeepingUpTests
{
    [Theory]
    [InlineData("format=csv", 3, 0x68, 300)]
    [InlineData("estimator=precise", 2.3, 0x70, 300)]
    public void ASlowBoardThinsItsLinesLosesNoSampleAndSaysSoOnce(string estimator, double slowdown, int chip, double seconds)
    {
        var bench = new Bench(Scenarios.Create("rock"), new SensorTraits { ChipId = chip, ClockError = -0.003 }, estimator);
        bench.Board.Slowdown = slowdown;
        bench.RunUntil(seconds);
        Assert.Equal(0, bench.Loop.LostSamples);
        Assert.Equal(seconds / 0.00997, bench.Loop.Sequence, 20.0);
        Assert.InRange(bench.Rows.Count, seconds * 4, seconds * 100);
        Assert.Equal(bench.Loop.Sequence + 1, bench.Rows.Count + bench.Loop.CountOf(Fault.Slow));
        Assert.Matches("^# fault slow: .* lines are left out. Use a lower output_rate", Assert.Single(bench.FaultMessages));
        Assert.InRange(bench.WorstError(10), 0, 1.5);
    }

    [Theory]
    [InlineData("estimator=classic", 1.5, 0.01)]
    [InlineData("estimator=classic", 1.5, -0.01)]
    [InlineData("estimator=precise", 1.3, 0.01)]
    [InlineData("estimator=precise", 1.3, -0.01)]
    public void ASomewhatSlowerBoardPrintsEverySample(string estimator, double slowdown, double clockError)
    {
        var bench = new Bench(Scenarios.Create("rock"), new SensorTraits { ChipId = 0x70, ClockError = clockError }, estimator);
        bench.Board.Slowdown = slowdown;
        bench.RunUntil(60);
        Assert.Equal(0, bench.Loop.LostSamples);
        Assert.Equal(bench.Loop.Sequence + 1, bench.Rows.Count);
        Assert.Empty(bench.FaultMessages);
    }

    [Fact]
    public void TheStatusLineComesAtEveryLoad()
    {
        for (double slowdown = 1; slowdown < 3; slowdown += 0.08)
        {
            Bench bench = Bench.Still(null, "estimator=precise");
            bench.Board.Slowdown = slowdown;
            string[] lines = [.. bench.RunUntil(27).Messages.Where(m => m.StartsWith("# status", StringComparison.Ordinal))];
            Assert.Equal(3, lines.Length);
        }
    }

    [Fact]
    public void ItPrintsEveryLineAgainOnceItCan()
    {
        Bench bench = Bench.Still();
        bench.Board.Slowdown = 2.7;
        int thinned = bench.RunUntil(10).Rows.Count;
        bench.Board.Slowdown = 1;
        Assert.InRange(thinned, 100, 900);
        Assert.InRange(bench.RunUntil(20).Rows.Count(row => row.Time > 10.1), 985, 990);
    }

    [Theory]
    [InlineData("estimator=classic", 2.8)]
    [InlineData("estimator=precise", 2.2)]
    [InlineData("estimator=precise", 1)]
    public void AStallOnTopLosesNoSample(string estimator, double slowdown)
    {
        Bench bench = Bench.Still(null, estimator).With(FaultKind.Stall, 5, 0.3).With(FaultKind.Stall, 8, 0.3);
        bench.Board.Slowdown = slowdown;
        Assert.Equal(0, bench.RunUntil(12).Loop.LostSamples);
        Assert.Equal(slowdown > 1, bench.Loop.CountOf(Fault.Slow) > 0);
    }

    [Fact]
    public void ACaptureIsNotThinnedAndSaysWhatItLoses()
    {
        Bench bench = Bench.Still(null, "format=packed");
        int lines = 0;
        LineHandler take = bench.Board.OnLine;
        bench.Board.OnLine = line =>
        {
            lines += line[0] == 'P' ? 1 : 0;
            take(line);
        };
        bench.Board.Slowdown = 3.6;
        bench.RunUntil(20).Board.Slowdown = 1;
        bench.RunUntil(25);
        Assert.Equal(bench.Loop.Sequence + 1, lines + bench.Loop.LostSamples);
        Assert.Single(bench.FaultMessages, message => message.Contains("this capture will lose samples"));
        Assert.Equal(bench.Loop.LostSamples, bench.Messages.Where(m => m.StartsWith("# lost ", StringComparison.Ordinal)).Sum(m => long.Parse(m.Split(' ')[2], null)));
        Assert.InRange(bench.Loop.LostSamples, 100, 1500);
    }

    [Theory]
    [InlineData("format=record", "format=record may be too slow")]
    [InlineData("estimator=precise fields=quaternion,linear,rates,uncertainty", "us of the 10000 us tick")]
    [InlineData("estimator=precise fields=quaternion,linear output_rate=25", "")]
    [InlineData("fields=uncertainty port=uart uart_baud=19200", "uart_baud of at least 40000")]
    [InlineData("format=packed port=uart uart_baud=38400", "this format needs a uart_baud of at least 56000")]
    [InlineData("estimator=precise format=packed", "")]
    public void SettingsThatWillNotFitGetAWarningAtStartUp(string settings, string warning)
    {
        string[] warnings = [.. Bench.Still(null, settings.Split(' ')).RunUntil(0).Messages.Where(m => m.StartsWith("# warning", StringComparison.Ordinal))];
        Assert.Equal(warning == "" ? 0 : 1, warnings.Length);
        Assert.All(warnings, each => Assert.Contains(warning, each));
    }

    [Theory]
    [InlineData(-0.05)]
    [InlineData(-0.002)]
    [InlineData(0)]
    [InlineData(0.003)]
    [InlineData(0.05)]
    public void AnEmptyFifoIsNeverReadAndSamplesAreFresh(double clockError)
    {
        Bench bench = Bench.Still(new SensorTraits { ClockError = clockError }, "format=plotter");
        bench.Tampering((bus, register, buffer) =>
        {
            if (register == 0x74)
            {
                byte[] count = new byte[2];
                bench.Board.Sensor.Advance(bench.Board.Now);
                bench.Board.Sensor.Read(0x72, count);
                Assert.InRange((count[0] << 8) | count[1], buffer.Length, 4 * 14);
            }

            return bus.Read(register, buffer);
        });
        List<double> ages = [];
        while (bench.Board.Step(60))
        {
            ages.Add((bench.Board.Now / 1e3) - (bench.Loop.Sequence * 10 * (1 + clockError)));
        }

        // From the sample to the end of its tick, in ms.
        Assert.Equal(0, bench.Loop.CountOf(Fault.Exception));
        Assert.InRange(ages.Skip(500).Average(), 5, Math.Abs(clockError) < 0.01 ? 17 : 30);
    }
}
