using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Analysis.Logs.Units;

/// <summary>
/// Tries out gyro units. With the right one, the accelerometer turned into a fixed frame averages to a steady gravity however hard
/// the sensor is shaken, because its speed stays bounded. <see cref="GyroFit"/> needs no candidates, but gentler motion.
/// </summary>
internal static class GravityDrift
{
    private const float BlockSeconds = 0.5f;
    private const int RowsForBiasSearch = 4000;

    // The share of a log that must be still for its bias to be known.
    private const double EnoughRest = 0.03;

    // A drift below this, in g, says nothing.
    private const double Floor = 0.01;

    // The second difference of three smoothed means, in which the steady drift from a small bias error cancels.
    private static readonly float[] Weights = [0.125f, 0.25f, 0.125f, -0.25f, -0.5f, -0.25f, 0.125f, 0.25f, 0.125f];

    /// <summary>The units that fit about as well as the best of them, in their order. All of them, where nothing tilts.</summary>
    public static Unit[] Fitting(ReadOnlySpan<RawRow> rows, Rest rest, Unit[] units)
    {
        double[] costs = new double[units.Length];
        for (int i = 0; i < costs.Length; i++)
        {
            costs[i] = rest.Share > EnoughRest ? Cost(rows, rest, units[i]) : CostAtBestBias(rows[..Math.Min(rows.Length, RowsForBiasSearch)], rest, units[i]);
        }

        double limit = 12 + (costs.Min() * (rest.Share > EnoughRest ? 1.06 : 1.15));
        return [.. units.Where((_, i) => costs[i] <= limit)];
    }

    // A log without rest does not show its bias, so that is searched for, one axis at a time, in steps from 8 °/s down.
    private static double CostAtBestBias(ReadOnlySpan<RawRow> rows, Rest rest, Unit unit)
    {
        rest = rest with { GyroBias = default };
        double least = Cost(rows, rest, unit);
        foreach (float step in (float[])[8, 4, 4, 2, 2, 1, 1, 0.5f])
        {
            foreach (Vector3 direction in (Vector3[])[Vector3.UnitX, -Vector3.UnitX, Vector3.UnitY, -Vector3.UnitY, Vector3.UnitZ, -Vector3.UnitZ])
            {
                Rest tried = rest with { GyroBias = rest.GyroBias + (direction * step * (float)unit.PerStandard) };
                (least, rest) = Cost(rows, tried, unit) is var cost && cost < least ? (cost, tried) : (least, rest);
            }
        }

        return least;
    }

    // The sum, over the half seconds, of the logarithm of the squared drift.
    private static double Cost(ReadOnlySpan<RawRow> rows, Rest rest, Unit unit)
    {
        List<(Vector3 Up, float Level, float Turn)> blocks = [];
        Quaternion attitude = Quaternion.Identity;
        Vector3 up = default;
        float toRadians = (float)double.DegreesToRadians(1 / unit.PerStandard), seconds = 0, level = 0, turn = 0;
        double sum = 0;
        foreach (RawRow row in rows)
        {
            Vector3 moving = rest.Share > EnoughRest ? row.Gyro - rest.GyroBias : row.Gyro, accel = row.Accel / (float)rest.Gravity;
            Vector3 half = (row.Gyro - rest.GyroBias) * (toRadians * row.Period / 2);
            attitude = Quaternion.Normalize(attitude * new Quaternion(half * (1 + (half.LengthSquared() / 3)), 1));
            up += Vector3.Transform(accel, attitude) * row.Period;
            (level, turn) = (level + Vector3.Cross(moving, accel).LengthSquared(), turn + (moving.LengthSquared() * accel.LengthSquared()));
            if ((row.Flags & (EstimateFlags.Gap | EstimateFlags.GyroClipped)) != 0)
            {
                blocks.Clear();
            }

            if ((seconds += row.Period) >= BlockSeconds)
            {
                blocks.Add((up / seconds, level, turn));
                (up, seconds, level, turn) = (default, 0, 0, 0);
            }

            if (blocks.Count == Weights.Length)
            {
                Vector3 drift = blocks.Zip(Weights).Aggregate(Vector3.Zero, (total, pair) => total + (pair.First.Up * pair.Second));
                bool tilts = blocks.Sum(block => block.Level) > GyroFit.LeastLevelShare * blocks.Sum(block => block.Turn);
                sum += tilts ? Math.Log(1 + (drift.LengthSquared() / (Floor * Floor))) : 0;
                blocks.RemoveAt(0);
            }
        }

        return sum;
    }
}
