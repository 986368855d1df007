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

    // Where clipping hid a larger turn than this, the way taken cannot be told from its two ends.
    private const double LargestHiddenTurn = 45 * Math.PI / 180;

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
                Write(new Strapdown(samples), [.. segments.Where(segment => segment.First >= done && segment.End <= end)], results);
            }

            (start, done) = (last ? end : segments[^OverlapSegments].First, end);
        }
    }

    private static void Write(Strapdown strapdown, Segment[] segments, SmoothedSample[] results)
    {
        double hiddenTurn = 0;
        foreach (var (k, segment) in segments.Index())
        {
            hiddenTurn = !segment.GyroClipped ? 0
                : k > 0 && segments[k - 1].GyroClipped ? hiddenTurn
                : segments.Skip(k).TakeWhile(s => s.GyroClipped).Sum(s => s.Mismatch.Length);
            Vec3 bias = Vec3.At(segment.Errors, StateLayout.GyroBias) * (180 / Math.PI);
            int i = segment.First;
            foreach (Vec3 up in strapdown.UpVectors(segment))
            {
                results[i] = new(hiddenTurn > LargestHiddenTurn ? results[i].Up : up, bias, results[i].Flags);
                i++;
            }
        }
    }
}
