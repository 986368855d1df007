using static System.FormattableString;

namespace Attitude.Analysis.Calibration;

/// <summary>Tells a person what a fit found, and how far to trust it.</summary>
internal static class FitText
{
    public static void Write(SensorFit fit, Calibrator calibrator, TextWriter notes)
    {
        WriteAccel(fit.Accel, calibrator, notes);
        WriteGyro(fit.Gyro, notes);
    }

    private static void WriteGyro(GyroFit fit, TextWriter notes)
    {
        string temperature = fit.Temperature is { } measured
            ? Invariant($"at {measured:F1} °C.")
            : Invariant($"at an unknown temperature, which is stored as {GyroFit.AssumedTemperature} °C.");
        notes.WriteLine(Invariant($"The gyro's bias is {fit.Bias.X:F2}, {fit.Bias.Y:F2} and {fit.Bias.Z:F2} °/s, {temperature}"));
    }

    private static void WriteAccel(AccelFit fit, Calibrator calibrator, TextWriter notes)
    {
        IReadOnlyList<Pose> poses = calibrator.Poses;
        notes.WriteLine(calibrator.Setup is null
            ? "There is no '# setup' line, so the samples are taken as the sensor's own: uncalibrated, and on its axes."
            : "The board's own calibration, mounting and trim were undone first.");
        notes.WriteLine(poses.Count > Face.All.Count
            ? Invariant($"{poses.Count} poses agree to within {1000 * poses.Max(pose => fit.Misfit(pose.Reading)):F1} mg.")
            : "6 poses always fit exactly. A further one, tilted between the axes, would check them.");
        for (int axis = 0; axis < 3; axis++)
        {
            bool unusual = Math.Abs(fit.Offset[axis]) > 0.1 || Math.Abs(fit.Scale[axis] - 1) > 0.04;
            notes.WriteLine(Invariant($"  {"xyz"[axis]}: offset {1000 * fit.Offset[axis],6:+0.0;-0.0;0.0} mg, scale {100 * (fit.Scale[axis] - 1):+0.00;-0.00;0.00}%")
                + (unusual ? "  (beyond the datasheet: calibrate again to confirm it)" : ""));
        }
    }
}
