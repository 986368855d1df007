using Attitude.Analysis.Logs;
using static Attitude.Tests.Logs.MadeLog;

namespace Attitude.Tests.Logs;

public class TemperatureTests
{
    [Theory]
    [InlineData(Header + ",temp_c", null)]
    [InlineData(Header + ",Temperature (°C)", "t,ax,ay,az,gx,gy,gz")]
    [InlineData(null, "t,ax,ay,az,gx,gy,gz,temp")]
    public void EachSampleCarriesItsTemperature(string? header, string? columns)
    {
        LogSample[] samples = Read(Text(header, r => $"{r.T:F2},{r.Join()},{25 + r.T:F2}"), new LogOptions(Columns: columns)).Samples;

        Assert.All(Rows, row => Assert.Equal(25 + row.T, samples[row.Index].Temperature, 0.001));
    }

    // An MPU6050 reads 0 counts at 36.5 °C.
    [Theory]
    [InlineData(-3920, 16)]
    [InlineData(0, 16)]
    [InlineData(298, 0)]
    public void CountsAndKelvinAreNotTakenForCelsius(int level, int step)
    {
        var (samples, notes) = Read(Text(Header + ",temp", r => $"{r.T:F2},{r.Join()},{level + (r.Index % 3 * step)}"));

        Assert.All(samples, sample => Assert.Equal(float.NaN, sample.Temperature));
        Assert.Contains("The temperature in column 8 is not in °C, so it is not used.", notes.Notes);
    }

    [Theory]
    [InlineData("record")]
    [InlineData("packed")]
    public void ACaptureHasTheBoardsTemperature(string format)
    {
        Tool board = Tool.Run("run", "--format", format, "--seconds", "2", "--fast");
        Assert.True(RecordLine.TryParse(board.Lines.Last(line => RecordLine.TryParse(line, out _)), out RecordLine last));

        Assert.InRange(last.Temperature, 15, 45);
        Assert.Equal(last.Temperature, Read(board.Out).Samples[^1].Temperature);
    }
}
