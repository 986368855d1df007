using Attitude.Analysis.Logs;
using Attitude.Estimation;
using static Attitude.Analysis.Smoothing.StateLayout;

namespace Attitude.Analysis.Smoothing;

/// <summary>
/// Starts from the firmware's <see cref="PreciseEstimator"/> and improves on it by Gauss-Newton passes. Each pass linearises
/// the model about the estimate so far, weighs every segment by how the body was moving, and solves for all errors at once.
/// </summary>
internal sealed class PreciseSmoother(IReadOnlyList<LogSample> samples)
{
    // A long log is solved in overlapping windows of about half an hour, which bounds the working memory.
    private const int WindowSegments = 4000;
    private const int OverlapSegments = 400;

    public static double MostPasses = 12, ConvergedDegrees = 0.02;

    private readonly Strapdown _strapdown = new(samples);
    private readonly LinearSmoother _solver = new();

    /// <summary>Replaces the estimator's <paramref name="results"/> with smoothed ones.</summary>
    public void Smooth(SmoothedSample[] results, Action<double> progress)
    {
        int start = 0, done = 0;
        while (done < samples.Count)
        {
            List<Segment> segments = Cut(start, results);
            double[] firstErrors = [.. segments[0].Errors];
            Linearise(segments);
            for (int pass = 0; pass < MostPasses; pass++)
            {
                NoiseModel.Apply(segments, pass == 0);
                double change = Improve(segments, firstErrors);
                Linearise(segments);
                progress((start + ((segments[^1].End - start) * (pass + 1.0) / MostPasses)) / samples.Count);
                if (pass > 1 && change < double.DegreesToRadians(ConvergedDegrees))
                {
                    break;
                }
            }

            bool last = segments[^1].End == samples.Count;
            foreach (Segment segment in segments.SkipLast(last ? 0 : OverlapSegments / 2).Where(s => s.First >= done))
            {
                Vec3 bias = Vec3.At(segment.Errors, GyroBias) * (180 / Math.PI);
                foreach (Vec3 up in _strapdown.UpVectors(segment))
                {
                    results[done] = new(up, bias, results[done].Flags);
                    done++;
                }
            }

            start = last ? done : segments[^OverlapSegments].First;
        }
    }

    private List<Segment> Cut(int start, SmoothedSample[] results)
    {
        List<Segment> segments = [];
        for (int i = start; i < samples.Count && segments.Count < WindowSegments; i = segments[^1].End)
        {
            bool follows = i > 0 && (samples[i].Flags & EstimateFlags.Gap) == 0;
            segments.Add(new(samples, i) { Attitude = Rotation.Identity.Levelled(results[follows ? i - 1 : i].Up) });
        }

        Vec3 bias = results[segments[^1].End - 1].Bias * (Math.PI / 180);
        foreach (Segment segment in segments)
        {
            (segment.Errors[GyroBias], segment.Errors[GyroBias + 1], segment.Errors[GyroBias + 2]) = bias;
        }

        return segments;
    }

    private void Linearise(List<Segment> segments)
    {
        for (int k = 0; k < segments.Count; k++)
        {
            Segment segment = segments[k], next = segments[Math.Min(k + 1, segments.Count - 1)];
            LinearStep step = segment.Step;
            Rotation end = _strapdown.Linearise(segment);
            if (segment.EndsAtGap || next == segment)
            {
                Array.ForEach(step.F, row => Array.Clear(row));
                Array.Clear(step.U);
            }
            else
            {
                // The next segment keeps its tilt and takes over the heading.
                segment.Mismatch = Rotation.Between(end * next.Attitude.Up, Vec3.UnitZ);
                next.Attitude = end.Levelled(next.Attitude.Up);
                (step.U[Tilt], step.U[Tilt + 1]) = (-segment.Mismatch.X, -segment.Mismatch.Y);
            }

            for (int i = GyroBias; i < Count; i++)
            {
                step.U[i] = segment.Errors[i] - next.Errors[i];
            }
        }
    }

    // Returns the RMS correction to tilt, in radians.
    private double Improve(List<Segment> segments, double[] firstErrors)
    {
        double[] mean = [.. firstErrors.Zip(segments[0].Errors, (expected, estimated) => expected - estimated)];
        _solver.Solve(mean, NoiseModel.FirstVariance(), [.. segments.Select(s => s.Step)]);
        double change = 0;
        foreach (Segment segment in segments)
        {
            LinearStep step = segment.Step;
            var tilt = new Vec3(step.X[Tilt], step.X[Tilt + 1], 0);
            segment.Attitude = Rotation.About(tilt) * segment.Attitude;
            change = Math.Max(change, tilt.Length);
            segment.SpeedSquared = new Vec3(LinearSmoother.Dot(step.H[0], step.X) - step.Z[0], LinearSmoother.Dot(step.H[1], step.X) - step.Z[1], 0).LengthSquared;
            for (int i = GyroBias; i < Count; i++)
            {
                segment.Errors[i] += step.X[i];
            }
        }

        return change;
    }
}
