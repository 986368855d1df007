using System.Text;
using Attitude.Settings;
using Attitude.Simulator;

namespace Attitude.Tests.Firmware;

public class SettingsTests
{
    // Every key of version 1, none at its default. Later releases must read this text to the same values.
    private const string Version1 = """
        version=1
        estimator=precise
        q_angle=0.002
        q_gyro=0.00004
        r_angle=1.5
        prediction_ms=12.5
        accel_range=4
        gyro_range=500
        low_pass=20
        sda=18
        scl=19
        address=0x69
        self_test=on
        format=record
        output_rate=25
        status_seconds=0
        port=uart
        uart_tx=25
        uart_rx=26
        uart_baud=460800
        mounting=-z+y
        trim_roll=-1.25
        trim_pitch=0.5
        accel_offset_x=0.0312
        accel_offset_y=-0.02
        accel_offset_z=0.08
        accel_scale_x=1.02
        accel_scale_y=0.985
        accel_scale_z=1.0001
        """;

    [Fact]
    public void Version1IsReadWholeAndWrittenBackTheSame() => Assert.Equal(Version1, Text(Parse(Encoding.ASCII.GetBytes(Version1))));

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("latin1")]
    public void ReadsAsEditorsSaveIt(string encodingName)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        string[] forms =
        [
            Version1.ReplaceLineEndings("\r\n"),
            Version1.ReplaceLineEndings("\r"),
            Version1.ToUpperInvariant().Replace('.', ','),
            "# größe in °\n\n" + Version1.Replace("=", "\u00A0=\t").ReplaceLineEndings("  ; why\n "),
        ];
        foreach (string form in forms)
        {
            Assert.Equal(Version1, Text(Parse(encoding.GetBytes(form))));
            Assert.Equal(Version1, Text(Parse([.. encoding.GetPreamble(), .. encoding.GetBytes(form)])));
        }
    }

    [Theory]
    [InlineData("r_angle=0", "a number from 0.000001 to 1000000; using 0.5")]
    [InlineData("q_angle=NaN", "using 0.001")]
    [InlineData("output_rate=12.5", "a whole number from 0 to 100")]
    [InlineData("sda=24", "a GPIO number")]
    [InlineData("uart_tx=49", "a GPIO number")]
    [InlineData("sda=22", "must be different pins")]
    [InlineData("mounting=+x-x", "using +x+z")]
    [InlineData("mounting=+x+z+y", "using +x+z")]
    [InlineData("estimator=", "one of classic, precise")]
    [InlineData("colour=red", "no such setting")]
    [InlineData("estimator precise", "write key=value")]
    [InlineData("version=2", "not known to this firmware")]
    public void ABadLineIsNamedAndChangesNothing(string line, string complaint)
    {
        var complaints = new List<string>();
        FirmwareSettings settings = SettingsFile.Parse(Encoding.ASCII.GetBytes($"# mine\r\n\r\n{line}\r\nformat=csv"), complaints.Add);
        Assert.StartsWith("line 3: ", Assert.Single(complaints));
        Assert.Contains(complaint, complaints[0]);
        Assert.Equal("version=1\nformat=csv", Text(settings));
    }

    [Fact]
    public void EveryPinThatAnEsp32OrAnS3CanDriveIsAccepted() =>
        Assert.All(Enumerable.Range(0, 49).Except([24]), pin => Assert.Null(new FirmwareSettings().Set("sda", $"{pin}")));

    [Fact]
    public void EveryKeyTakesBackWhatItShows()
    {
        var settings = new FirmwareSettings();
        Assert.All(FirmwareSettings.Keys(), key => Assert.Null(settings.Set(key, Assert.IsType<string>(settings.Get(key)))));
    }

    [Fact]
    public void ALineOfAnyLengthSurvivesASave()
    {
        for (int length = 0; length < 300; length++)
        {
            string text = $"version=1\r\n#{new string('é', length)}\r\n\r\nlow_pass=5\r\n";
            byte[] file = length % 2 == 0 ? Encoding.UTF8.GetBytes(text) : Encoding.Unicode.GetBytes(text);
            Assert.Equal(text, Encoding.UTF8.GetString(SettingsFile.Update(file, Parse(file))));
        }
    }

    [Fact]
    public void ASaveKeepsWhatTheUserWrote()
    {
        byte[] file = [0xFF, 0xFE, .. Encoding.Unicode.GetBytes("# Größe 🙂\nFormat = CSV\ntrim_roll=1 # by eye\nlow_pass=43\nfrom_the_future=1\n")];
        FirmwareSettings settings = SettingsFile.Parse(file, _ => { });
        settings.TrimRoll = 2.5f;
        settings.OutputRate = 10;
        Assert.Equal(
            "# Größe 🙂\r\nFormat = CSV\r\ntrim_roll=2.5 # by eye\r\nlow_pass=43\r\nfrom_the_future=1\r\nversion=1\r\noutput_rate=10\r\n",
            Encoding.UTF8.GetString(SettingsFile.Update(file, settings)));
    }

    [Fact]
    public void AnOversizedFileIsRefusedAndNotSavedOver()
    {
        Bench bench = Bench.Still(null, "port=uart");
        bench.Board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes("output_rate=1".PadRight(SettingsFile.LargestSize + 1)));
        Assert.Contains(bench.RunUntil(1).Messages, m => m.Contains("attitude.txt is refused"));
        Assert.InRange(bench.Rows.Count, 99, 100);
        Assert.StartsWith("# not saved", Assert.Single(bench.Send("save")));
        Assert.Equal(SettingsFile.LargestSize + 1, bench.Board.Flash.SizeOf(SettingsFile.Name));
    }

    [Fact]
    public void APowerCutAtAnyByteOfASaveOrOfItsRecoveryLeavesTheOldSettingsOrTheNew()
    {
        var outcomes = new HashSet<string>();
        bool saved = false;
        for (int cut = 0; !saved; cut++)
        {
            Bench bench = Bench.Still(null, "port=uart");
            bench.Board.Flash.Write(SettingsFile.Name, "trim_roll=11\ntrim_pitch=22\n"u8.ToArray());
            bench.Board.Flash.BytesUntilPowerCut = cut;
            saved = bench.Send("set trim_roll=33.3\nset trim_pitch=44.4\nsave", 0.7).Contains("# saved");
            foreach (int bytesInNextLife in new[] { cut % 40, int.MaxValue })
            {
                bench.Board.Flash.BytesUntilPowerCut = bytesInNextLife;
                bench.Board.Reboot();
                outcomes.Add(string.Join(' ', bench.Send("get trim_roll\nget trim_pitch", 0.7).Where(m => m.StartsWith("# trim", StringComparison.Ordinal))));
            }
        }

        Assert.Equal(["# trim_roll=11 # trim_pitch=22", "# trim_roll=33.3 # trim_pitch=44.4"], outcomes.Order());
    }

    [Fact]
    public void APowerCutAtAnyByteOfAMergeLosesNeitherTheFileNorTheChanges()
    {
        const string Merged = "# mine\r\ntrim_roll=11\r\nlow_pass=20\r\nversion=1\r\noutput_rate=10\r\n";
        for (int cut = 0; cut < (2 * Merged.Length) + 10; cut++)
        {
            Bench bench = Bench.Still();
            bench.Board.Flash.Write(SettingsFile.Name, "# mine\ntrim_roll=11\nlow_pass=5\n"u8.ToArray());
            bench.Board.Flash.Write("attitude.set", "low_pass=20 output_rate=10\n"u8.ToArray());
            bench.Board.Flash.BytesUntilPowerCut = cut;
            bench.RunUntil(0).Board.Flash.BytesUntilPowerCut = int.MaxValue;
            bench.Board.Reboot();

            Assert.Equal("# settings trim_roll=11 low_pass=20 output_rate=10", bench.RunUntil(0.6).Messages.Last(m => m.StartsWith("# settings", StringComparison.Ordinal)));
            Assert.Equal((Merged, -1), (Encoding.ASCII.GetString(bench.Board.Flash.Read(SettingsFile.Name)), bench.Board.Flash.SizeOf("attitude.set")));
        }
    }

    [Fact]
    public void OverridesForOneStartBeatTheAppsAndAreNeverSaved()
    {
        Bench bench = Bench.Still(null, "port=uart", "estimator=classic");
        bench.Board.Flash.Write("attitude.try", "estimator=precise\n"u8.ToArray());
        Assert.Contains("# saved", bench.Send("save", 0.7));
        bench.Board.Reboot();

        Assert.Equal(["estimator=precise", "estimator=classic"], bench.RunUntil(2).Messages.Where(m => m.StartsWith("# Attitude", StringComparison.Ordinal)).Select(m => m.Split(' ')[3]));
        Assert.Equal("version=1\r\n", Encoding.ASCII.GetString(bench.Board.Flash.Read(SettingsFile.Name)));
    }

    [Fact]
    public void DamagedFilesAndRandomCommandsNeverStopTheLoop()
    {
        byte[] commands = Encoding.ASCII.GetBytes(string.Concat(Version1.Split('\n').Select(line => $"set {line}\nget\nsave\nlevel\nstatus\n")));
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            Bench bench = Bench.Still(new SensorTraits { Address = 0x69 }, "port=uart", "self_test=off");
            bench.Board.Flash.Write(SettingsFile.Name, Damage(Encoding.ASCII.GetBytes(Version1), random));
            bench.Board.Uart.Send(Damage(commands[..random.Next(commands.Length)], random));
            bench.RunUntil(1);
            Assert.Equal(0, bench.Loop.CountOf(Health.Fault.Exception));
            Assert.NotEqual(-1, bench.Loop.ChipId);
            Assert.InRange(bench.Loop.Estimator.Roll, -180, 180);
            Assert.All(bench.Messages, message => Assert.Matches("^[ -~]+$", message));
        }
    }

    [Fact]
    public void ExtremeConstantsGiveFiniteAngles()
    {
        string[] qs = ["0", "1e-30", "1e6"], rs = ["1e-6", "1e6"];
        foreach (var (qAngle, qGyro, rAngle) in from a in qs from g in qs from r in rs select (a, g, r))
        {
            Bench bench = new Bench(Scenarios.Create("loop"), null, $"q_angle={qAngle}", $"q_gyro={qGyro}", $"r_angle={rAngle}").With(FaultKind.Stall, 5, 1).RunUntil(20);
            Assert.Equal(0, bench.Loop.CountOf(Health.Fault.Exception));
        }
    }

    private static byte[] Damage(byte[] bytes, Random random)
    {
        double share = Math.Min(1, 2 * Math.Pow(random.NextDouble(), 6));
        return [.. bytes.Select(b => random.NextDouble() >= share ? b : random.Next(2) == 0 ? (byte)random.Next(256) : bytes[random.Next(bytes.Length)])];
    }

    private static FirmwareSettings Parse(byte[] file) => SettingsFile.Parse(file, Assert.Fail);

    private static string Text(FirmwareSettings settings) => Encoding.ASCII.GetString(SettingsFile.Update([], settings)).ReplaceLineEndings("\n").TrimEnd();
}
