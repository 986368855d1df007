using static Attitude.Analysis.Smoothing.StateLayout;

namespace Attitude.Analysis.Smoothing;

internal static class NoiseModel
{
    private const double Radians = Math.PI / 180;
    public static double FirstSpeed = 0.3, TiltSpread = 1, VelocitySpread = 1, BiasSpread = 10, ScaleSpread = 0.015, CrossSpread = 0.008, OffsetSpread = 0.003, LeverSpread = 0.15;
    public static double q0 = 0.1, q1 = 0.0005, qr = 0.01, qb = 0.01, r0 = 0.01, r1 = 2.4, rw = 0.4, qs = 1, sw = 1.5, qv = 0.001, clip = 1;
    public static double lostA = 0.4, lostT = 20, slipK = 1, slipB = 0.1, slip0 = 1;

    public static double[] FirstVariance()
    {
        double[] spread = new double[Count];
        spread.AsSpan(Tilt, 2).Fill(TiltSpread);
        spread.AsSpan(Velocity, 2).Fill(VelocitySpread);
        spread.AsSpan(GyroBias, 3).Fill(BiasSpread * Radians);
        spread.AsSpan(GyroMatrix, 9).Fill(CrossSpread);
        spread[GyroMatrix] = spread[GyroMatrix + 4] = spread[GyroMatrix + 8] = ScaleSpread;
        spread.AsSpan(AccelOffset, 3).Fill(OffsetSpread * Strapdown.Gravity);
        spread.AsSpan(Lever, 3).Fill(LeverSpread);
        return [.. spread.Select(Square)];
    }

    public static void Apply(List<Segment> segments, bool first)
    {
        Vec3[] speed = Blur(segments, s => new(s.SpeedSquared, 0, 0), rw);
        Vec3[] acceleration = Blur(segments, s => s.Acceleration, sw);
        foreach (Segment s in segments)
        {
            s.Slip = s.Slip > 0 ? slipK * s.Mismatch.LengthSquared + 1e-12 : 0;
        }

        for (int k = 0; k < segments.Count && !first; k++)
        {
            int start = k;
            double seconds = 0;
            Vec3 sum = default;
            for (; k < segments.Count && acceleration[k].Length > lostA && acceleration[k].Dot(sum) >= 0.7 * sum.Length * acceleration[k].Length; k++)
            {
                seconds += segments[k].Seconds;
                sum += acceleration[k] * segments[k].Seconds;
            }

            if (seconds > lostT * (start == 0 || k == segments.Count ? 0.6 : 1))
            {
                for (int j = Math.Max(0, start - 2); j < Math.Min(segments.Count, k + 2); j++)
                {
                    segments[j].Slip = Square(slip0 * sum.Length / seconds / Strapdown.Gravity) * segments[j].Seconds;
                    acceleration[j] = default;
                    speed[j] = new(Square(FirstSpeed), 0, 0);
                }
            }
        }

        for (int k = 0; k < segments.Count; k++)
        {
            Segment segment = segments[k];
            double t = segment.Seconds;
            double tilt = (Square(q0 * Radians) * t) + (Square(q1) * segment.RateEnergy) + (Square(qr) * segment.Roughness) + segment.Slip;
            if (segment.GyroClipped)
            {
                tilt += Math.Min(1, clip * segment.RateEnergy * t);
            }

            double velocity = ((Square(qv) + (Square(qs) * acceleration[k].LengthSquared)) * t) + Square(segment.ClippedSpeed) + (tilt * Square(Strapdown.Gravity * t) / 3);
            double[] q = segment.Step.Q;
            q.AsSpan(Tilt, 2).Fill(segment.EndsAtGap ? Square(TiltSpread) : tilt);
            q.AsSpan(Velocity, 2).Fill(segment.EndsAtGap ? Square(VelocitySpread) : velocity);
            q.AsSpan(GyroBias, 3).Fill((Square(qb * Radians) * t) + (Square(slipB) * segment.Slip));
            segment.Step.R = ((Square(r0) + (Square(r1) * speed[k].X)) / t) + (velocity / 3);
        }
    }

    private static double Square(double x) => x * x;

    /// <summary>A mean over about <paramref name="seconds"/> to either side, without lag.</summary>
    private static Vec3[] Blur(List<Segment> segments, Func<Segment, Vec3> value, double seconds)
    {
        Vec3[] values = [.. segments.Select(value)];
        double[] weights = [.. segments.Select(_ => 1.0)];
        for (int sweep = 0; sweep < 4; sweep++)
        {
            Vec3 mean = default;
            double weight = 0;
            for (int i = 0; i < values.Length; i++)
            {
                int k = sweep % 2 == 0 ? i : values.Length - 1 - i;
                double share = segments[k].Seconds / (segments[k].Seconds + (seconds / 2));
                values[k] = mean += (values[k] - mean) * share;
                weights[k] = weight += (weights[k] - weight) * share;
            }
        }

        return [.. values.Select((sum, k) => sum * (1 / weights[k]))];
    }
}
