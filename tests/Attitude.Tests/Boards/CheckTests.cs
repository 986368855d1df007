using Attitude.Cli.Check;
using Attitude.Cli.Serial;

namespace Attitude.Tests.Boards;

[Collection(nameof(Feed))]
public class CheckTests(Feed feed)
{
    private const string Banner = $"# Attitude {AttitudeLoop.Version} estimator=classic format=plotter port=usb";
    private const string Timely = "# status ticks=200 tick_mean_us=5000 tick_worst_us=7000 overruns=0 lost=0 period_us=10000";

    [Theory]
    [InlineData("", 0, @"note +gravity .*moved")]
    [InlineData("--scenario still --fast --estimator precise", 0, @"(?s)ok +chip +MPU6050.*ok +gravity +(0\.9|1\.0).*ok +noise.*ok +faults +none.*ok +tick .*margin.*note +calibration.*attitude calibrate")]
    [InlineData("--chip 0x42", 0, "note +chip +unknown, ID 0x42")]
    [InlineData("--no-fifo", 0, "note +warning +this chip has no usable FIFO")]
    [InlineData("--slowdown 3", 1, @"PROBLEM +tick .*\s+-> Give the board less to do")]
    [InlineData("--slowdown 1.5", 1, @"PROBLEM +tick .* [1-9]\d(\.\d)?% late, 0 samples lost\s+-> Give the board less to do. Use a lower output_rate, or a 240")]
    [InlineData("--slowdown 1.6 --format packed --estimator precise", 1, "-> Give the board less to do. Use estimator=classic, or a 240")]
    [InlineData("--format record", 1, "-> Give the board less to do. Use format=packed, or a 240")]
    [InlineData("--format nmea --scenario still", 0, @"(?s)ok +angles +1\d\d lines; the last has roll 20\.0° and pitch -10\.0°.*ok +gravity")]
    [InlineData("--fault timeout@0+0.5", 0, "note +faults +one bus timeout at the start")]
    [InlineData("--fault timeout@0+1.5", 1, "PROBLEM +faults +timeout, 2 times")]
    [InlineData("--fault timeout@3+0.5", 1, "PROBLEM +faults +timeout")]
    [InlineData("--fault unplug@0+99", 1, @"(?s)PROBLEM +angles +none.*PROBLEM +faults +no_chip.*not swapped")]
    [InlineData("--fault nack@3+0.1", 1, @"PROBLEM +faults +nack, \d+ times\s+-> The sensor does not answer")]
    [InlineData("--fault brownout@12.5", 1, "PROBLEM +faults +brownout")]
    [InlineData("--fault stall@3+2", 1, @"PROBLEM +tick .* [1-9]\d* samples lost")]
    public void TheVirtualBoardGetsItsVerdict(string options, int exitCode, string finding)
    {
        Tool tool = Tool.Run(["check", "--virtual", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        tool.AssertExit(exitCode);
        Assert.Matches(finding, tool.Out);
        Assert.StartsWith(exitCode == 0 ? "The board is healthy" : "The board is not healthy", tool.Lines[^1]);
    }

    [Theory]
    [InlineData(Timely + " gravity_mg=1120 gyro_noise_mdps=50 accel_noise_ug=4000", null)]
    [InlineData(Timely + " gravity_mg=1200 gyro_noise_mdps=50 accel_noise_ug=4000", "gravity")]
    [InlineData(Timely + " gravity_mg=1000 gyro_noise_mdps=900 accel_noise_ug=4000", "noise")]
    [InlineData(Timely + " stall=1", null)]
    [InlineData(Timely + " garbage=2", "faults")]
    [InlineData("# status ticks=200 tick_mean_us=9700 tick_worst_us=12000 overruns=9 lost=0 period_us=10000", "tick")]
    [InlineData("# status ticks=800 tick_mean_us=7800 tick_worst_us=12000 overruns=184 lost=0 period_us=10000", "tick")]
    [InlineData("# status ticks=800 tick_mean_us=8200 tick_worst_us=9000 overruns=0 lost=0 period_us=10000", "tick")]
    [InlineData("# status ticks=800 tick_mean_us=6500 tick_worst_us=12000 overruns=16 lost=0 period_us=9800", null)]
    [InlineData("# warning: attitude.txt line 1: \"x\" is ignored: write key=value", "settings")]
    [InlineData("# self-test FAILED", "self-test")]
    [InlineData(Banner, "restarts")]
    public void EachProblemHasANextStep(string line, string? topic)
    {
        var seen = new Observation();
        Array.ForEach([Banner, "roll:1.00,pitch:2.00", line], text => seen.Add(BoardLine.Parse(text)));

        Finding problem = Findings.Of(seen).SingleOrDefault(finding => finding.Level == Level.Problem);

        Assert.Equal(topic, problem?.Topic);
        Assert.True(problem is null || problem.Next.Length > 0);
    }

    [Fact]
    public void AStreamThatStopsWithoutAWordIsAProblem()
    {
        var seen = new Observation();
        Array.ForEach([Banner, "roll:1.00,pitch:2.00", Timely], text => seen.Add(BoardLine.Parse(text)));
        seen.Add(new LinkEvent.Trouble("COM5 has gone quiet."));

        Assert.Equal("angles", Assert.Single(Findings.Of(seen), finding => finding.Level == Level.Problem).Topic);
    }

    [SkippableFact]
    public void ABoardOnAPortIsCheckedWithoutWritingToIt()
    {
        using Desk desk = new Desk(feed).Flashed();

        Tool tool = desk.Run("check");

        tool.AssertExit(0);
        Assert.Matches(@"(?s)ok +chip.*ok +gravity.*ok +tick.*ok +calibration.*# settings format=csv trim_roll=1\.25.*# status ", tool.Out);
        Assert.Empty(desk.Nanoff.Writes);
    }

    [SkippableFact]
    public void ASilentBoardAndAPulledCableAreNotHealthy()
    {
        using var desk = new Desk(feed);
        Tool silent = desk.Run("check", "--seconds", "0.1");
        desk.When("Listening", desk.Board.Unplug);
        Tool pulled = desk.Flashed().Run("check", "--seconds", "0.1");

        Assert.Equal((1, 1), (silent.ExitCode, pulled.ExitCode));
        Assert.Contains("attitude flash", silent.Out);
        Assert.Contains("the port went away", pulled.Out);
    }
}
