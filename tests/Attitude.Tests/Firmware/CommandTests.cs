using System.Text;
using Attitude.Estimation;
using Attitude.Health;
using Attitude.Settings;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

public class CommandTests
{
    [Theory]
    [InlineData("get gyro_range", "# gyro_range=2000")]
    [InlineData("GET Gyro-Range\r", "# gyro_range=2000")]
    [InlineData("get colour", "# error: there is no setting colour")]
    [InlineData("set prediction_ms 7,5", "# prediction_ms=7.5")]
    [InlineData("set sda=18", "# sda=18 after save and reboot")]
    [InlineData("set gyro_bias_x=1.5", "# gyro_bias_x=1.5 after save and reboot")]
    [InlineData("set low_pass=43", "# error: \"low_pass=43\" is ignored: it must be one of")]
    [InlineData("set", "# error: ")]
    [InlineData("status", "# status ticks=")]
    [InlineData("help", "# error: unknown command. Use get")]
    public void EachCommandGetsOneAnswer(string command, string answer) => Assert.StartsWith(answer, Assert.Single(Start().Send(command)));

    [Fact]
    public void AnOverlongLineIsRefusedWhole()
    {
        Bench bench = Start();
        Assert.StartsWith("# error: a command has at most", Assert.Single(bench.Send("set output_rate=1" + new string(' ', 300) + "0")));
        Assert.Equal(["# output_rate=100"], bench.Send("get output_rate"));
    }

    [Fact]
    public void TheUartCarriesTheStreamAndTheConsoleOnlyMessages()
    {
        Bench bench = Bench.Still(null, "port=uart");
        var console = new List<string>();
        bench.Board.OnLine = console.Add;
        Assert.InRange(bench.RunUntil(1).Rows.Count, 99, 100);
        Assert.Equal(2, console.Count);
    }

    [Fact]
    public void SettingsTakeEffectAtOnce()
    {
        Bench bench = Start();
        bench.Send("set gyro_range=250\nset estimator=precise", 4);
        Assert.Equal(0, bench.Board.Sensor.Peek(0x1B));
        Assert.IsType<PreciseEstimator>(bench.Loop.Estimator);
        bench.AssertHonest(4);
        Assert.Empty(bench.FaultMessages);
    }

    [Theory]
    [InlineData("q_gyro=0.01", true)]
    [InlineData("accel_offset_x=0.01", true)]
    [InlineData("prediction_ms=20", false)]
    [InlineData("gyro_bias_x=1", false)]
    [InlineData("output_rate=50", false)]
    public void AChangeReplacesTheEstimatorOnlyIfItMust(string change, bool replaces)
    {
        Bench bench = Start();
        Estimator before = bench.Loop.Estimator;
        bench.Send($"set {change}");
        Assert.Equal(replaces, bench.Loop.Estimator != before);
        Assert.Equal(change.StartsWith("prediction", StringComparison.Ordinal) ? 0.02f : 0, bench.Loop.Estimator.PredictionSeconds);
    }

    [Theory]
    [InlineData(0x68, 1.1, "passed")]
    [InlineData(0x68, 1.2, "FAILED")]
    [InlineData(0x70, 1.2, "passed")]
    [InlineData(0x70, 0.4, "FAILED")]
    public void TheSelfTestJudgesByTheChipsOwnLimitsAndTheStreamResumes(int chip, double response, string verdict)
    {
        Bench bench = Bench.Still(new SensorTraits { ChipId = chip, SelfTestResponse = response }, "port=uart").RunUntil(1);
        Assert.StartsWith($"# self-test {verdict}", bench.Send("self-test", 3.5)[^1]);
        bench.AssertHonest(4);
        Assert.Empty(bench.FaultMessages);
    }

    [Fact]
    public void AChipWithoutFactoryValuesIsInconclusive()
    {
        Bench bench = Bench.Still(null, "self_test=on").Tampering((bus, register, buffer) => bus.Read(register == 0x0D ? 0x00 : register, buffer));
        Assert.StartsWith("# self-test inconclusive", bench.RunUntil(2).Messages[^1]);
    }

    [Theory]
    [InlineData(0.3, false)]
    [InlineData(2, true)]
    [InlineData(30, false)]
    public void HoldingBootSetsAndSavesLevelOverAnEarlierTrim(double seconds, bool sets)
    {
        Bench bench = Bench.Still();
        bench.Board.Flash.Write(SettingsFile.Name, "trim_roll=-7\ntrim_pitch=12"u8.ToArray());
        bench.RunUntil(1).Board.ButtonDown = true;
        bench.RunUntil(1 + seconds).Board.ButtonDown = false;
        bench.RunUntil(seconds + 4).Board.Reboot();
        Row last = bench.RunUntil(seconds + 7).Rows[^1];
        Assert.Equal(sets, Math.Abs(last.Roll) < 0.2 && Math.Abs(last.Pitch) < 0.2);
    }

    [Theory]
    [InlineData("estimator=classic", 0)]
    [InlineData("estimator=precise", 0)]
    [InlineData("estimator=precise port=uart format=packed", 0)]
    [InlineData("estimator=precise", 100_000)]
    public void SettingLevelOnACalibratedMpu6500LosesNoSampleAndIsNoFault(string settings, int flashMicros)
    {
        const string Calibration = "accel_offset_x=0.012\naccel_offset_y=-0.023\naccel_offset_z=0.004\naccel_scale_x=1.001\naccel_scale_y=0.998\naccel_scale_z=1.003\n";
        var bench = new Bench(Scenarios.Still(4, -3), new SensorTraits { ChipId = 0x70 }, settings.Split(' '));
        bench.Board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes(Calibration));
        bench.Board.Flash.OnWrite = () => bench.Board.Now += flashMicros;
        bench.RunUntil(1).Board.ButtonDown = true;
        bench.RunUntil(3).Board.ButtonDown = false;
        bench.RunUntil(9);

        Assert.Single(bench.Messages, message => message.StartsWith("# level set: ", StringComparison.Ordinal) && message.EndsWith("; saved", StringComparison.Ordinal));
        Assert.Equal(0, bench.Loop.LostSamples);
        Assert.All(Enum.GetValues<Fault>(), fault => Assert.Equal(0, bench.Loop.CountOf(fault)));
    }

    [Fact]
    public void LevelIsRefusedInMotionUpsideDownAndWithNoSensor()
    {
        Assert.Contains("was moving", new Bench(Scenarios.Create("rock"), null, "port=uart").Send("level", 3)[^1]);
        Assert.Contains("mounting", new Bench(Scenarios.Still(180, 0), null, "port=uart").Send("level", 3)[^1]);
        Assert.Contains("no samples", Start().With(FaultKind.Unplug, 2, 9).Send("level", 3)[^1]);
    }

    private static Bench Start() => Bench.Still(null, "port=uart").RunUntil(1);
}
