namespace Attitude.Analysis.Smoothing;

/// <summary>
/// Where gyro and accelerometer disagree, the precise smoother believes the gyro and calls the difference acceleration. That is
/// wrong after a turn that the log does not show or a jump in bias. This finds the stretches that no acceleration would explain.
/// </summary>
internal static class GyroCheck
{
    private const double BlurSeconds = 1.5;

    // The gyro is confirmed whenever the accelerometer has pointed up, to within this angle, for this long.
    private const double AgreeingDegrees = 2.3;
    private const double AgreeingSeconds = 2;

    // The longest push in one direction that is believed without other signs of it, with the gyro confirmed on both sides or on one.
    private const double LongestSeconds = 40;
    private const double LongestOpenSeconds = 15;

    // From this angle on, acceleration makes the reading clearly larger than gravity.
    private const double TellingDegrees = 15;

    // Agreement does not count if the gyro had to be bent by five standard deviations to reach it.
    private const double HighestStrain = 25;

    private const int MarginSegments = 20;

    /// <summary>Sets <see cref="Segment.Doubted"/> in such stretches. Returns whether any of them is new.</summary>
    public static bool Doubt(IReadOnlyList<Segment> segments)
    {
        Vec3[] forces = Segment.Blur(segments, s => s.Force, BlurSeconds);
        double[] degrees = [.. forces.Select(force => double.RadiansToDegrees(Rotation.Between(force, Vec3.UnitZ).Length))];
        int firstAgreeing = Array.FindIndex(degrees, angle => angle < AgreeingDegrees);
        double gravity = firstAgreeing < 0 ? Strapdown.Gravity : forces[firstAgreeing].Length;
        bool anyNew = false;
        for (int end = 0; end < segments.Count;)
        {
            int start = end;
            double longest = 0, agreeing = 0, strain = 0;
            Vec3 push = default;
            bool misplaced = false;
            for (; end < segments.Count && agreeing < AgreeingSeconds; end++)
            {
                Segment segment = segments[end];
                bool agrees = degrees[end] < AgreeingDegrees;
                double stretch = degrees[end] > TellingDegrees ? Stretch(forces[end].Length / gravity, degrees[end]) : double.NaN;
                misplaced |= stretch < 0.25 && forces[end].Length > 0.9 * gravity;
                Vec3 sideways = forces[end].Horizontal;
                push += agrees || sideways == default || stretch is > 0.5 and < 1.5 ? default : sideways * (segment.Seconds / sideways.Length);
                longest = Math.Max(longest, push.Length);
                strain += Strain(segment);
                agreeing = agrees ? agreeing + segment.Seconds : 0;
                gravity = agrees ? forces[end].Length : gravity;
            }

            if (misplaced || strain > HighestStrain || longest > (start == 0 || end == segments.Count ? LongestOpenSeconds : LongestSeconds))
            {
                for (int k = Math.Max(0, start - MarginSegments); k < Math.Min(segments.Count, end + MarginSegments); k++)
                {
                    anyNew |= !segments[k].Doubted;
                    segments[k].Doubted = true;
                }
            }
        }

        return anyNew;
    }

    private static double Strain(Segment segment) => (segment.Mismatch.LengthSquared / segment.Step.Q[StateLayout.Tilt])
        + (Vec3.At(segment.Step.U, StateLayout.GyroBias).LengthSquared / segment.Step.Q[StateLayout.GyroBias]);

    // Horizontal acceleration that leans the reading by an angle also stretches it, to 1 / cos(angle) of gravity.
    // This is the share of that stretch which is there: 1 for acceleration, 0 for gravity that the estimate has misplaced.
    private static double Stretch(double gravities, double degrees) => (gravities - 1) / ((1 / Math.Cos(double.DegreesToRadians(Math.Min(degrees, 60)))) - 1);
}
