using Attitude.Analysis.Logs;
using Attitude.Estimation;
using static Attitude.Analysis.Smoothing.StateLayout;

namespace Attitude.Analysis.Smoothing;

/// <summary>
/// A stretch of a log that is solved as a whole, by Gauss-Newton passes. Each pass linearises the model about the estimate so far,
/// weighs every segment by how the body was moving, and corrects all states at once.
/// </summary>
internal sealed class Window
{
    private const int MostAttempts = 4;
    private const int FewestPasses = 3, MostPasses = 12;
    private const double ConvergedRadians = 0.02 * Math.PI / 180;

    private readonly IReadOnlyList<LogSample> _samples;
    private readonly Strapdown _strapdown;
    private readonly List<Segment> _segments = [];

    public Window(IReadOnlyList<LogSample> samples, int first, int mostSegments)
    {
        (_samples, _strapdown) = (samples, new(samples));
        for (int i = first; i < samples.Count && _segments.Count < mostSegments; i = _segments[^1].End)
        {
            _segments.Add(new(samples, i));
        }
    }

    public IReadOnlyList<Segment> Segments => _segments;

    /// <summary>The median standard deviation of the solved tilt, in degrees. It is infinite if the numbers overflowed, or rounding left no variance.</summary>
    public double Uncertainty { get; private set; } = double.PositiveInfinity;

    /// <summary>Starts from <paramref name="estimates"/>, one for each sample of the log, and a gyro <paramref name="bias"/> in °/s.</summary>
    public void Solve(SmoothedSample[] estimates, Vec3 bias, LinearSmoother solver, Action<double> progress)
    {
        int attempts = 0;
        do
        {
            Start(estimates, bias);
            double[] expectedErrors = [.. _segments[0].Errors];
            double change = 0;
            for (int pass = 0; pass < FewestPasses || (pass < MostPasses && change > ConvergedRadians); pass++)
            {
                NoiseModel.Weigh(_segments, firstPass: pass == 0);
                change = Improve(solver, expectedErrors);
                if (!double.IsFinite(change))
                {
                    return;
                }

                Linearise();
                progress((pass + 1.0) / MostPasses);
            }
        }
        while (++attempts < MostAttempts && GyroCheck.Doubt(_segments, estimates));
        solver.FindVariances([.. _segments.Select(segment => segment.Step)]);
        double variance = _segments.Select(segment => segment.Step.TiltVariance).Order().ElementAt(_segments.Count / 2);
        Uncertainty = variance > 0 ? double.RadiansToDegrees(Math.Sqrt(variance)) : double.PositiveInfinity;
    }

    private void Start(SmoothedSample[] estimates, Vec3 bias)
    {
        // The segment before, while the gyro can be followed from its attitude.
        Segment? sure = null;
        foreach (Segment segment in _segments)
        {
            int first = segment.First;
            bool follows = first > 0 && (_samples[first].Flags & EstimateFlags.Gap) == 0;
            SmoothedSample estimate = estimates[follows ? first - 1 : first];

            // An estimator that has lost its lock for no known reason can be upside down, as at the top of a loop.
            bool settling = (estimate.Flags & EstimateFlags.Settling) != 0;
            segment.Attitude = settling && sure is not null ? _strapdown.Linearise(sure) : Rotation.Identity.Levelled(estimate.Up);
            sure = segment.EndsAtGap || segment.GyroClipped || segment.Doubted || (settling && sure is null) ? null : segment;
            Array.Clear(segment.Errors);
            for (int axis = 0; axis < 3; axis++)
            {
                segment.Errors[GyroBias + axis] = double.DegreesToRadians(bias[axis]);
            }

            if (segment.Doubted)
            {
                // The estimator may have been misled here too, so tilt is taken from the accelerometer.
                _strapdown.Linearise(segment);
                segment.Attitude = Rotation.About(Rotation.Between(segment.Force, Vec3.UnitZ)) * segment.Attitude;
            }
        }

        Linearise();
    }

    // A state is the correction to its own segment's estimate, so u holds the step from one estimate to the next.
    private void Linearise()
    {
        for (int k = 0; k < _segments.Count; k++)
        {
            Segment segment = _segments[k], next = _segments[Math.Min(k + 1, _segments.Count - 1)];
            LinearStep step = segment.Step;
            Rotation end = _strapdown.Linearise(segment);
            next.Heading = next == segment ? next.Heading : segment.Heading + (segment.MeanRate.Z * segment.Seconds);
            if (segment.EndsAtGap || next == segment)
            {
                Array.ForEach(step.F, row => Array.Clear(row));
                Array.Clear(step.U);
                next.Attitude = next == segment ? next.Attitude : end.Levelled(next.Attitude.Up);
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

    // Returns the largest correction, in radians: to tilt, and to the turn of a second.
    private double Improve(LinearSmoother solver, double[] expectedErrors)
    {
        double[] errors = _segments[0].Errors;
        var offset = OffsetGuess.From(_segments);
        offset.Mean.ToArray().CopyTo(expectedErrors, AccelOffset);
        double[] mean = [.. expectedErrors.Zip(errors, (expected, found) => expected - found)];
        solver.Solve(mean, NoiseModel.StartVariance(errors, offset.Variance), [.. _segments.Select(segment => segment.Step)]);
        double change = 0;
        foreach (Segment segment in _segments)
        {
            LinearStep step = segment.Step;
            var tilt = new Vec3(step.X[Tilt], step.X[Tilt + 1], 0);
            change = Math.Max(change, tilt.Length + Vec3.At(step.X, GyroBias).Length);
            segment.Attitude = Rotation.About(tilt) * segment.Attitude;
            segment.SpeedSquared = new Vec3(step.Residual(0), step.Residual(1), 0).LengthSquared;
            for (int i = GyroBias; i < Count; i++)
            {
                segment.Errors[i] += step.X[i];
            }
        }

        return change;
    }
}
