using System.Text;
using Attitude.Analysis.Calibration;
using Attitude.Settings;

namespace Attitude.Tests.Calibration;

public sealed class SettingsOutputTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly string _log;

    public SettingsOutputTests() => _log = _folder.Write("poses.csv", new PosedSensor(1).Hold(Face.All).Csv);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void StandardOutputIsASettingsFileAndNothingElse()
    {
        Tool tool = Tool.Run("calibrate", _log);

        FirmwareSettings settings = SettingsFile.Parse(Encoding.UTF8.GetBytes(tool.Out), problem => Assert.Fail(problem));
        Assert.Equal(0, tool.ExitCode);
        Assert.Equal(-0.08f, settings.AccelOffsetY, 0.001f);
        Assert.Equal(0.97f, settings.AccelScaleY, 0.001f);
    }

    [Theory]
    [InlineData("utf-8", "utf-8")]
    [InlineData("utf-16", "utf-8")]
    [InlineData("latin1", "latin1")]
    public void AnExistingFileKeepsItsOtherSettingsAndComments(string encoding, string encodingAfter)
    {
        string path = _folder.PathOf("attitude.txt");
        File.WriteAllText(path, "# Küche\r\nEstimator = Precise\r\nACCEL_OFFSET_X = 0,5 # old\r\nlater_key=1\r\n", Encoding.GetEncoding(encoding));

        Tool tool = Tool.Run("calibrate", _log, "-o", path);

        Assert.Equal((0, ""), (tool.ExitCode, tool.Out));
        Assert.Matches(@"^# Küche\r\nEstimator = Precise\r\naccel_offset_x=0\.0[78]\d* # old\r\nlater_key=1\r\n", File.ReadAllText(path, Encoding.GetEncoding(encodingAfter)));
        Assert.Equal(1.03f, SettingsFile.Parse(File.ReadAllBytes(path), _ => { }).AccelScaleZ, 0.001f);
    }

    [Theory]
    [InlineData("Dear diary,\n", 6, "not a settings file")]
    [InlineData("format=record\n", 5, "-y up")]
    public void ARefusalLeavesTheFileAlone(string text, int poses, string message)
    {
        string path = _folder.Write("attitude.txt", text);

        Tool tool = Tool.Run("calibrate", _folder.Write("some.csv", new PosedSensor(1).Hold(Face.All.Take(poses)).Csv), "-o", path);

        Assert.Equal((2, text), (tool.ExitCode, File.ReadAllText(path)));
        Assert.Contains(message, tool.Error);
    }

    [Fact]
    public void TheLogIsNeverTheOutput()
    {
        string before = File.ReadAllText(_log);
        Assert.Equal((2, before), (Tool.Run("calibrate", _log, "-o", _log).ExitCode, File.ReadAllText(_log)));
    }
}
