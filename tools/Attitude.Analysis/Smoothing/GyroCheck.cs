using static Attitude.Analysis.Smoothing.NoiseModel;

namespace Attitude.Analysis.Smoothing;

/// <summary>
/// Where gyro and accelerometer disagree, the precise smoother believes the gyro and calls the difference acceleration. That is
/// wrong after a gyro that sticks, a turn that the log does not show, or a jump in bias. Such an error lasts, and either the estimator
/// does not share it or the length of the force gives it away.
/// </summary>
internal static class GyroCheck
{
    // Within this angle in radians, the accelerometer confirms the gyro.
    private const double AgreeingAngle = 0.04;

    // A reading that differs from gravity by more than this share is no guide to tilt.
    private const double GravityTolerance = 0.15;

    // The gyro is doubted where it is outvoted for this share of the time.
    private const double OutvotedShare = 0.7;

    /// <summary>Sets <see cref="Segment.Doubted"/> around such stretches. Returns whether any of them is new.</summary>
    public static bool Doubt(IReadOnlyList<Segment> segments, SmoothedSample[] estimates)
    {
        Vec3[] forces = Segment.Blur(segments, k => segments[k].Force, ShortSeconds);
        double AngleTo(Vec3 up, int k) => Rotation.Between(forces[k], up).Length;
        bool Disagrees(int k) => AngleTo(Vec3.UnitZ, k) > AgreeingAngle;
        bool MayBeGravity(int k) => Math.Abs((forces[k].Length / Strapdown.Gravity) - 1) < GravityTolerance;
        bool EstimatorObjects(int k) => 2 * AngleTo(segments[k].Attitude * estimates[segments[k].First].Up, k) < AngleTo(Vec3.UnitZ, k);
        bool IsOutvoted(int k) => Disagrees(k) && MayBeGravity(k) && (EstimatorObjects(k) || IsTurnedGravity(forces[k]));

        double[] shares = Segment.Blur(segments, k => IsOutvoted(k) ? 1.0 : 0, LongSeconds);
        int margin = (int)(LongSeconds / Segment.UsualSeconds);
        bool anyNew = false;
        for (int start = 0, end = 1; start < segments.Count; start = end++)
        {
            while (end < segments.Count && Disagrees(end))
            {
                end++;
            }

            if (shares[start..end].Any(share => share > OutvotedShare))
            {
                for (int k = Math.Max(0, start - margin); k < Math.Min(segments.Count, end + margin); k++)
                {
                    anyNew |= !segments[k].Doubted;
                    segments[k].Doubted = true;
                }
            }
        }

        return anyNew;
    }

    // Sideways acceleration lengthens the force and keeps its upward part. A wrong tilt keeps its length and shortens the upward part.
    private static bool IsTurnedGravity(Vec3 force)
    {
        double lengthError = Math.Abs(force.Length - Strapdown.Gravity);
        double upwardError = Math.Abs(force.Z - Strapdown.Gravity);
        return 2 * lengthError < upwardError;
    }
}
