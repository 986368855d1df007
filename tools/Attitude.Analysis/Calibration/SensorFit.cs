using Attitude.Settings;

namespace Attitude.Analysis.Calibration;

/// <summary>All that a calibration finds.</summary>
internal sealed record SensorFit(AccelFit Accel, GyroFit Gyro)
{
    /// <summary>The settings that hold it.</summary>
    public static readonly string[] Keys = [.. AccelFit.Keys, .. GyroFit.Keys];

    public void CopyTo(FirmwareSettings settings)
    {
        Accel.CopyTo(settings);
        Gyro.CopyTo(settings);
    }
}
