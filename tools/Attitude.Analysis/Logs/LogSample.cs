using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>One usable row of a log, in g, °/s, degrees and seconds.</summary>
/// <param name="Time">When it was taken, by the log's own clock with rollovers undone.</param>
/// <param name="Period">The time that it covers: always positive, and free of the clock's jitter.</param>
/// <param name="Flags">Clipping in this row, and <see cref="EstimateFlags.Gap"/> after a gap too long to bridge.</param>
/// <param name="RefRoll">The reference roll, or NaN.</param>
/// <param name="RefPitch">The reference pitch, or NaN.</param>
/// <param name="Setup">The latest <c># setup</c> line of a <c>record</c> log, or null.</param>
/// <param name="Temperature">The sensor's temperature in °C, or NaN.</param>
internal readonly record struct LogSample(
    double Time,
    float Period,
    float Ax,
    float Ay,
    float Az,
    float Gx,
    float Gy,
    float Gz,
    EstimateFlags Flags = EstimateFlags.None,
    float RefRoll = float.NaN,
    float RefPitch = float.NaN,
    string? Setup = null,
    float Temperature = float.NaN)
{
    public bool HasReference => !float.IsNaN(RefRoll) && !float.IsNaN(RefPitch);

    /// <summary>Whether rotation is missing between the row before and the end of this one.</summary>
    public bool BreaksLock => (Flags & (EstimateFlags.Gap | EstimateFlags.GyroClipped)) != 0;

    /// <summary>Gives this row to an estimator, as the firmware gives it a sample.</summary>
    public void Feed(Estimator estimator)
    {
        if (BreaksLock)
        {
            estimator.LoseLock();
        }

        if (!float.IsNaN(Temperature))
        {
            estimator.SetTemperature(Temperature);
        }

        estimator.SetPeriod(Period);
        estimator.Update(Ax, Ay, Az, Gx, Gy, Gz);
    }
}
