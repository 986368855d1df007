using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Analysis.Smoothing;

/// <summary>
/// Improves on a run of the firmware's <see cref="PreciseEstimator"/>, with the same kind of model: the gyro gives attitude, and a
/// wrong tilt shows as a velocity that grows without end. The states are listed in <see cref="StateLayout"/>.
/// </summary>
internal static class PreciseSmoother
{
    // A long log is solved in overlapping windows of about half an hour, which bounds the working memory.
    private const int WindowSegments = 4000;
    private const int OverlapSegments = 400;

    // In g.
    private const double CalmForce = 0.1;

    /// <summary>Replaces the estimator's <paramref name="results"/> with smoothed ones.</summary>
    public static void Smooth(IReadOnlyList<LogSample> samples, SmoothedSample[] results, Action<double> progress)
    {
        var solver = new LinearSmoother();
        for (int start = 0, done = 0; done < samples.Count;)
        {
            var window = new Window(samples, start, WindowSegments);
            IReadOnlyList<Segment> segments = window.Segments;
            bool last = segments[^1].End == samples.Count;
            int end = last ? samples.Count : segments[^(OverlapSegments / 2)].First;
            if (window.Solve(results, solver, share => progress((done + ((end - done) * share)) / samples.Count)))
            {
                Write(samples, segments.Where(segment => segment.First >= done && segment.End <= end), results);
            }

            (start, done) = (last ? end : segments[^OverlapSegments].First, end);
        }
    }

    private static void Write(IReadOnlyList<LogSample> samples, IEnumerable<Segment> segments, SmoothedSample[] results)
    {
        var strapdown = new Strapdown(samples);
        foreach (Segment segment in segments)
        {
            Vec3 bias = Vec3.At(segment.Errors, StateLayout.GyroBias) * (180 / Math.PI);
            int i = segment.First;
            foreach (Vec3 up in strapdown.UpVectors(segment))
            {
                results[i] = new(FollowsAccelerometer(samples[i], results[i]) ? results[i].Up : up, bias, results[i].Flags);
                i++;
            }
        }
    }

    // While the gyro clips in calm motion the estimator follows the accelerometer, which is better than integrating a wrong rate.
    private static bool FollowsAccelerometer(in LogSample sample, in SmoothedSample forward) =>
        (sample.Flags & EstimateFlags.GyroClipped) != 0 && (sample.Accel() - forward.Up).Length < CalmForce;
}
