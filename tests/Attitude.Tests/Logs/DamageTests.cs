using System.Numerics;
using System.Text;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using static Attitude.Tests.Logs.MadeLog;

namespace Attitude.Tests.Logs;

public class DamageTests
{
    [Theory]
    [InlineData("3.00,0.1,0.2,0.9,1,2")]
    [InlineData("3.00,0.1,0.2,0.9,1,2,3,4")]
    [InlineData("3.00,0.1,0.2,0.9,1,2,3C\uFFFD")]
    [InlineData("3.00,0.1,0.2,nan,1,2,3")]
    [InlineData("3.00,0.1,0.2,1e999,1,2,3")]
    [InlineData("3.00,0.1,0.2,1e38,1,2,3")]
    [InlineData("3.00,0.1,0.2,,1,2,3")]
    [InlineData("3.00,0.1,0.2,098,1,2,3")]
    [InlineData("3.00,0.1,0.2,0.9,1e,2,3")]
    [InlineData("3.00,0.1,0\".2,0.9,1,2,3")]
    [InlineData("3.00,0,0,0,0,0,0")]
    [InlineData("FIFO overflow!")]
    public void ADamagedLineIsSkippedAndNamed(string line)
    {
        var (samples, notes) = Read(Text(Header, r => r.Index == 300 ? line : $"{r.T:F2},{r.Join()}", Rows[..400]));

        Assert.Equal(399, samples.Length);
        Assert.Equal(0.02f, samples[300].Period);
        Assert.Equal("Skipped 1 damaged line (line 302).", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("t:3000,ax:0.1,ay:0.2,az:0.9,gx:1,gy:2")]
    [InlineData("t:3000,ax:0.1,ay:0.2,az:0.9,gx:1,gy:2,gz:3t:3010,ax:0.1")]
    [InlineData("t:3000,ax:0.1,ay:0.2,az:nan,gx:1,gy:2,gz:3")]
    [InlineData("t:3000,ax:0.1,ay:0.2,az:0.9,gx:1,gy:2,gz:3q1")]
    public void ADamagedLabelledLineIsSkippedAndNamed(string line) =>
        Assert.Equal("Skipped 1 damaged line (line 301).", Assert.Single(Read(Text(null, r => r.Index == 300 ? line : $"t:{r.Ms},{r.Labelled(":", ",")}", Rows[..400])).Notes.Warnings));

    [Fact]
    public void ADamagedFirstRowIsNoTitle() =>
        Assert.Equal("Skipped 1 damaged line (line 2).", Assert.Single(Read(Text(Header + "\n-0.01,0.1,0.2,ovf,1,2,3", r => $"{r.T:F2},{r.Join()}", Rows[..400])).Notes.Warnings));

    [Theory]
    [InlineData("", "is empty")]
    [InlineData(Header + "\n", "has no samples")]
    [InlineData("# Attitude\nroll:1.00,pitch:-2.00\nroll:1.00,pitch:-2.00\n", "format=packed")]
    [InlineData("t_s,roll_deg,pitch_deg,flags,temp_c\n0.010,1.25,-5.67,0,25.31\n", "format=packed")]
    [InlineData("t_s,roll_deg,pitch_deg,flags,bias_x_dps,bias_y_dps,bias_z_dps\n0.010,1.250,-5.670,0,0.000,0.000,0.000\n", "format=packed")]
    [InlineData("t,ax,ay,az,roll,pitch,yaw\n0,0,0,1,4,5,6\n1,0,0,1,4,5,6\n", "no x, y and z of a gyro among the columns 't,ax,ay,az,roll,pitch,yaw'.")]
    [InlineData(Header + "\n0,0,0,0,0,0,0\n0.01,0,0,0,0,0,0\n", "sleeping sensor")]
    [InlineData(Header + "\n0,0,0,1,0,0,0\nt,gx,gy,gz,ax,ay,az\n0.01,0,0,0,0,0,1\n", "second header")]
    [InlineData(Header + "\n0,01,0,1,0,2,0,9,1,5,2,5,3,5\n", "decimal marks")]
    [InlineData("# Attitude\nt_s,roll_deg,pitch_deg,flags,temp_c,lx_g,ly_g,lz_g,wx_dps,wy_dps,wz_dps\n0.010,1.25,-5.67,0,25.31,0.001,0.002,0.003,0.10,0.20,0.30\n", "format=packed")]
    [InlineData("roll:1.00,pitch:-2.00,lx_g:0.001,ly_g:0.002,lz_g:0.003,wx_dps:0.10,wy_dps:0.20,wz_dps:0.30\n", "format=packed")]
    [InlineData("t,ax,ay,az,gx_dps,gy_dps,gz_rads\n0,0,0,1,0,0,0\n0.01,0,0,1,0,0,0\n", "different units")]
    [InlineData("ULog\u0001\u00125\u0001 and so on", "ulog2csv")]
    [InlineData("PK\u0003\u0004 and so on", "workbook")]
    public void AFileWithoutSamplesIsRefusedWithTheCause(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Read(text)).Message);

    [Fact]
    public void ManySamplesOnOneLineAreRefused()
    {
        string columns = $"{{{string.Join(',', Row.Names.Select((name, i) => $"\"{name}\":[{string.Join(',', Rows[..100].Select(r => r.Six()[i]))}]"))}}}";

        Assert.Contains("many samples", Assert.Throws<BadInputException>(() => Read(columns, new LogOptions(RateHz: 100))).Message);
    }

    [Theory]
    [InlineData(null, "{0},{1}")]
    [InlineData("t,ax,ay,az,gx,gy,gz", "{0},{1}")]
    [InlineData(null, "t:{0},{2}")]
    public void ASecondSampleOnALineIsCounted(string? header, string form)
    {
        string One(Row r) => string.Format(null, form, r.Ms, r.Join(), r.Labelled(":", ","));

        var (samples, notes) = Read(Text(header, r => $"{One(r)},{One(Rows[r.Index + 1])}", Rows.Where(r => r.Index % 2 == 0)));

        Assert.Equal(600, samples.Length);
        Assert.Contains("left unread on 600 lines", Assert.Single(notes.Warnings));
    }

    [Fact]
    public void ASecondSampleBeyondTheListedColumnsIsCounted() => Assert.Contains(
        Read(Text(null, r => $"{r.Ms},{r.Join()},{r.Ms + 5},{r.Join()}"), new LogOptions(Columns: "t,ax,ay,az,gx,gy,gz")).Notes.Notes, note => note.Contains("left unread on 1200 lines"));

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    [InlineData(5, false)]
    public void DevicesWithoutNamesAreRefused(int lateMs, bool movesAlong)
    {
        Row Other(Row r) => movesAlong ? r with { G = r.G + new Vector3(2) } : Rows[r.Index % 200] with { A = Vector3.UnitX };
        string text = Text("t,ax,ay,az,gx,gy,gz", r => $"{r.Ms},{r.Join()}\n{r.Ms + lateMs},{Other(r).Join()}");

        Assert.Contains("2 devices in turn", Assert.Throws<BadInputException>(() => Read(text)).Message);
    }

    [Theory]
    [InlineData(49)]
    [InlineData(26)]
    public void AVibrationIsNoSecondDevice(double hertz) =>
        Assert.Empty(Read(Text(Header, r => $"{r.T:F2},{(r with { A = r.A * (float)(1 + (0.3 * Math.Sin(Math.Tau * hertz * r.T))) }).Join()}")).Notes.Warnings);

    [Fact]
    public void ChatterInTheGyroIsNoSecondDevice() => Assert.DoesNotContain(
        Read(Text(Header, r => $"{r.T:F2},{(r with { G = r.G + new Vector3((float)(40 * Math.Sin(Math.Tau * 48.5 * r.T))) }).Join()}")).Notes.Warnings,
        warning => warning.Contains("devices"));

    [Fact]
    public void AJsonArrayThatIsCutShortLosesItsLastRecordAloud()
    {
        var (samples, notes) = Read($"[{string.Join(',', Rows[..400].Select(r => $"{{\"t\":{r.Ms},\"{r.Labelled("\":", ",\"")}}}"))}"[..^30]);

        Assert.Equal((399, "Skipped 1 damaged line (line 400)."), (samples.Length, Assert.Single(notes.Warnings)));
    }

    [Fact]
    public void ASampleThatLacksOneOfItsLinesIsCounted()
    {
        var (samples, notes) = Read(Text(null, r => r.Six() is var v ? $"t:{r.Ms} accel: {v[0]}, {v[1]}, {v[2]}{(r.Index == 300 ? "" : $"\ngyro: {v[3]}, {v[4]}, {v[5]}")}" : "", Rows[..400]));

        Assert.Equal((399, "Skipped 1 damaged line (line 602)."), (samples.Length, Assert.Single(notes.Warnings)));
    }

    [Theory]
    [InlineData("t,id,ax,ay,az,gx,gy,gz", "{0},{1},{2}")]
    [InlineData(null, "imu:{1} t:{0} {3}")]
    public void OfTwoDevicesTheFirstIsReadAndTheOtherCounted(string? header, string form)
    {
        string Line(Row r, int id) => string.Format(null, form, r.Ms, id, r.Join(), r.Labelled(":", " "));

        var (samples, notes) = Read(Text(header, r => $"{Line(r, 104)}\n{Line(r with { G = r.G + Vector3.One }, 105)}"));

        AssertSame(samples);
        Assert.Contains("Only '104' is read, which leaves out 1200 rows", Assert.Single(notes.Warnings));
    }

    [Theory]
    [InlineData("record", "_,t,ax,ay,az,gx,gy,gz", null)]
    [InlineData("packed", null, "rad/s")]
    public void ARecordLogIsReadAsItStatesWhateverTheOptions(string format, string? columns, string? gyroUnit)
    {
        string capture = Tool.Run("run", "--format", format, "--seconds", "2", "--fast").Out;

        var (samples, notes) = Read(capture, new LogOptions(Columns: columns, GyroUnit: gyroUnit));

        Assert.Equal(Read(capture).Samples, samples);
        Assert.Contains(notes.Warnings, warning => warning.Contains("options for those are not used"));
    }

    [Theory]
    [InlineData(300, true)]
    [InlineData(300, false)]
    [InlineData(2000, true)]
    public void AWideTableIsRead(int columns, bool hasHeader) => Assert.Equal(Rows[99].A.Y, Read(Wide(columns, hasHeader)).Samples[99].Ay, 1e-4);

    [Theory]
    [InlineData("replay")]
    [InlineData("track")]
    public void ATableBeyondTheLimitIsRefusedForItsWidth(string command)
    {
        using var folder = new TempFolder();

        Tool run = Tool.Run(command, folder.Write("wide.csv", Wide(10_000, hasHeader: true)));

        Assert.Equal(2, run.ExitCode);
        Assert.Contains("has 10,000 columns, and at most 2,000 are read", run.Error);
    }

    [Theory]
    [InlineData("replay", "")]
    [InlineData("tune", "--json")]
    [InlineData("run", "--scenario")]
    public void ARefusedValueIsNotEchoedAtFullLength(string command, string option)
    {
        Tool run = Tool.Run([.. $"{command} {option}".Trim().Split(' '), string.Concat(Enumerable.Repeat("a b", 2000))]);

        Assert.Equal(2, run.ExitCode);
        Assert.InRange(run.Error.Length, 20, 400);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(5_000_000)]
    public void RandomBytesAreRefusedAtOnce(int length)
    {
        byte[] bytes = new byte[length];
        new Random(5).NextBytes(bytes);
        var stream = new MemoryStream(bytes);
        using var source = new LineSource(stream, "log");

        Assert.Contains("binary", Assert.Throws<BadInputException>(() => source.Lines().Count()).Message);
        Assert.InRange(stream.Position, 0, 100_000);
    }

    [Fact]
    public void AnOverlongLineIsRefusedAtOnce()
    {
        var stream = new MemoryStream(Encoding.ASCII.GetBytes("a\n" + new string('1', 5_000_000)));
        using var source = new LineSource(stream, "log");

        Assert.Contains("line 2 is too long", Assert.Throws<BadInputException>(() => source.Lines().Count()).Message);
        Assert.InRange(stream.Position, 0, 200_000);
    }

    [Fact]
    public void AnyMutationGivesUsableSamplesOrARefusal()
    {
        var random = new Random(6);
        string[] forms = [Text(Header, r => $"{r.T:F2},{r.Join()}", Rows[..12]), Text(null, r => $"{r.Clock} -> {r.Labelled(":", ",")}", Rows[..12]), Text(null, r => $"{r.Ms}\t{r.Join("\t", 16384, 131, "F0")}", Rows[..3])];
        const string Characters = "0123456789.,;:-+eE \t\n\"()[]#xa\0";
        int read = 0;
        for (int trial = 0; trial < 600; trial++)
        {
            var text = new StringBuilder(forms[trial % forms.Length]);
            for (int edits = random.Next(1, 25); edits > 0; edits--)
            {
                int at = random.Next(text.Length);
                text.Remove(at, random.Next(2)).Insert(at, Characters[random.Next(Characters.Length)].ToString(), random.Next(2));
            }

            try
            {
                LogSample[] samples = Read(text.ToString()).Samples;
                Assert.All(samples, s => Assert.True(s.Period > 0 && double.IsFinite(s.Time + s.Period + s.Ax + s.Ay + s.Az + s.Gx + s.Gy + s.Gz), text.ToString()));
                read++;
            }
            catch (BadInputException refusal)
            {
                Assert.NotEmpty(refusal.Message);
            }
        }

        Assert.InRange(read, 300, 600);
    }

    private static string Wide(int columns, bool hasHeader)
    {
        string names = string.Concat(Enumerable.Range(7, columns - 7).Select(i => $",c{i}"));
        string cells = string.Concat(Enumerable.Repeat(",7", columns - 7));
        return Text(hasHeader ? Header + names : null, r => $"{r.T:F2},{r.Join()}{cells}", Rows[..100]);
    }
}
