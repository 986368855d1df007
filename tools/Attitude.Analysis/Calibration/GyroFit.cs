using System.Numerics;
using Attitude.Settings;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Calibration;

/// <summary>What a gyro reads at rest, on its own axes.</summary>
/// <param name="Bias">In °/s.</param>
/// <param name="Temperature">The sensor's at that time, in °C, or null if the log has none.</param>
internal sealed record GyroFit(Vector3 Bias, float? Temperature)
{
    /// <summary>The temperature that is stored where none was measured, in °C.</summary>
    public static readonly float AssumedTemperature = new FirmwareSettings().GyroBiasTemperature;

    /// <summary>The settings that hold it.</summary>
    public static readonly string[] Keys = ["gyro_bias_x", "gyro_bias_y", "gyro_bias_z", "gyro_bias_temp"];

    /// <summary>Takes medians, since a pose also counts as still while a hand turns it slowly about the vertical.</summary>
    public static GyroFit Of(IReadOnlyList<Pose> poses)
    {
        float MedianRate(int axis) => poses.Select(pose => pose.Rate[axis]).Median();

        var bias = new Vector3(MedianRate(0), MedianRate(1), MedianRate(2));
        float[] temperatures = [.. poses.Select(pose => pose.Temperature).Where(float.IsFinite)];
        return new(bias, temperatures.Length > 0 ? temperatures.Median() : null);
    }

    /// <summary>Stores it, rounded to 0.001°/s and 0.1 °C.</summary>
    public void CopyTo(FirmwareSettings settings)
    {
        settings.GyroBiasX = MathF.Round(Bias.X, 3);
        settings.GyroBiasY = MathF.Round(Bias.Y, 3);
        settings.GyroBiasZ = MathF.Round(Bias.Z, 3);
        settings.GyroBiasTemperature = MathF.Round(Temperature ?? AssumedTemperature, 1);
    }
}
