using System.Numerics;
using Attitude.Analysis;
using Attitude.Analysis.Calibration;
using Attitude.Analysis.Logs;
using Xunit.Abstractions;

namespace Attitude.Tests.Calibration;

public class FitTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(100, 0.004f, 2)]
    [InlineData(200, 0.008f, 2)]
    [InlineData(10, 0.004f, 5)]
    public void CrookedPosesCorrectEverySignOfTheLargestErrors(float rateHz, float noiseG, float seconds)
    {
        static Vector3 Signs(int bits) => new((2 * (bits & 1)) - 1, (bits & 2) - 1, ((bits & 4) / 2) - 1);
        double worst = Enumerable.Range(0, 64).Max(bits =>
        {
            var sensor = new PosedSensor(bits, rateHz, noiseG) { Offset = 0.08f * Signs(bits), Scale = Vector3.One + (0.03f * Signs(bits >> 3)) };
            return sensor.WorstError(sensor.Hold(Face.All, seconds).Calibrator().Fit().Accel);
        });

        output.WriteLine($"Worst of 64 sensors: {worst:F3}°");
        Assert.InRange(worst, 0, 0.2);
    }

    [Fact]
    public void PosesThatAreBriefOrTooCrookedAreNamedAsMissing()
    {
        PosedSensor sensor = new PosedSensor(1).Hold(Face.All.Take(4)).Hold(Vector3.UnitY, seconds: 0.8f).Hold(new Vector3(0, -1, 1));

        string message = Refusal(sensor);

        Assert.Contains("2 of the 6 poses are missing: +y up (on edge, Y arrow pointing up); -y up", message);
    }

    [Fact]
    public void APoseThatTurnsAboutTheVerticalDoesNotSpoilTheGyrosBias()
    {
        var calibrator = new Calibrator();
        foreach (LogSample sample in new PosedSensor(1).Hold(Face.All).Samples)
        {
            calibrator.Add(sample.Az > 0.9f ? sample with { Gz = sample.Gz + 10 } : sample);
        }

        GyroFit gyro = calibrator.Fit().Gyro;

        Assert.InRange(Vector3.Distance(PosedSensor.GyroBias, gyro.Bias), 0, 0.03f);
        Assert.Null(gyro.Temperature);
    }

    [Fact]
    public void AShakenSensorHasNoPoses() => Assert.Contains("6 of the 6", Refusal(new PosedSensor(1, noiseG: 0.1f).Hold(Face.All)));

    [Fact]
    public void PosesThatDisagreeAreRefused()
    {
        PosedSensor sensor = new PosedSensor(1).Hold(Face.All).Hold(new Vector3(1, 1, 1), gravity: 1.05f);
        Assert.Matches(@"fit is poor.* the one at 25\.\d s", Refusal(sensor));
    }

    [Fact]
    public void SixPosesThatFitOnlyAnImpossibleSensorAreRefused()
    {
        PosedSensor sensor = new PosedSensor(1).Hold(Face.All.Take(5)).Hold(-Vector3.UnitY, gravity: 1.3f);
        Assert.Matches("fit is poor.* the y axis", Refusal(sensor));
    }

    [Fact]
    public void ASleepingSensorsZerosAreNoPose()
    {
        Calibrator calibrator = new PosedSensor(1).Hold(Face.All).Calibrator();
        for (int i = 0; i < 500; i++)
        {
            calibrator.Add(new LogSample(100 + (i * 0.01), 0.01f, 0, 0, 0, 0, 0, 0));
        }

        Assert.Equal(6, calibrator.Poses.Count);
    }

    [Fact]
    public void ADamagedSetupLineIsNotMistakenForNoSetup()
    {
        var calibrator = new Calibrator();
        foreach (LogSample sample in new PosedSensor(1).Hold(Face.All).Samples)
        {
            calibrator.Add(sample with { Setup = "# setup mounting=+y+z trim_roll=0" });
        }

        Assert.Contains("'# setup' line is damaged", Assert.Throws<BadInputException>(calibrator.Fit).Message);
    }

    private static string Refusal(PosedSensor sensor) => Assert.Throws<BadInputException>(sensor.Calibrator().Fit).Message;
}
