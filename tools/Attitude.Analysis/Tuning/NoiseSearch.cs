namespace Attitude.Analysis.Tuning;

/// <summary>Maximises the likelihood of a noise model whose number of coloured noises is given.</summary>
/// <param name="spectrum">The data.</param>
/// <param name="largestQ">Limits on the Qs from elsewhere.</param>
internal sealed class NoiseSearch(InnovationSpectrum spectrum, (double Angle, double Gyro) largestQ)
{
    // What it costs in log-likelihood to pass a limit, and to have a second pole, which could pass for part of R or Q_angle
    private const double PerDecadeOutside = 200, PerSecondPole = 3;

    // Noise that lasts longer than this cannot be told from drift.
    private const double LongestColourSeconds = 10;

    private static readonly (double, double) Ratio = (1e-16, 1e7);

    /// <summary>Searches both Qs, R, every coloured variance, and the frequency and damping of the first <paramref name="shapes"/> coloured noises.</summary>
    public (LogNoise Model, double Cost) From(LogNoise start, int shapes, double tolerance = 0.02)
    {
        // A point is the Qs and the coloured variances, all relative to R, and then the shapes. R follows from the data.
        int first = 2 + start.Coloured.Length;
        LogNoise ModelAt(double[] p, double r) => new(
            new(p[0] * r, p[1] * r, r),
            [.. start.Coloured.Select((c, i) => i < shapes ? Shaped(c, p[2 + i] * r, p[first + (2 * i)], p[first + (2 * i) + 1]) : Shaped(c, p[2 + i] * r, c.Hertz, c.Damping))]);

        double[] variances = [start.White.QAngle, start.White.QGyro, .. start.Coloured.Select(c => c.Variance)];
        (double, double)[] shape = [(Math.Min(0.05, 0.1 / spectrum.Period), 0.5 / spectrum.Period), (InnovationSpectrum.Resolution / 10, 100)];
        (double, double)[] bounds = [.. variances.Select(_ => Ratio), .. start.Coloured.Take(shapes).SelectMany(_ => shape)];
        double CostAt(double[] p) => Cost(ModelAt(p, 1));
        var (point, cost) = Minimiser.Search(
            CostAt, [.. variances.Select(v => v / start.White.RAngle), .. start.Coloured.Take(shapes).SelectMany(c => new[] { c.Hertz, c.Damping })], bounds, tolerance);

        // The cost is flat in a Q that is far too small, so the search can stall there. Larger ones are tried, by half decades.
        double[] raised = Enumerable.Range(0, 2).Aggregate(point, (p, q) =>
            Enumerable.Range(0, 24).Select(rung => p.Select((value, i) => i == q ? value * Math.Pow(10, rung / 2.0) : value).ToArray()).MinBy(CostAt)!);
        if (CostAt(raised) < cost - tolerance)
        {
            (point, cost) = Minimiser.Search(CostAt, raised, bounds, tolerance);
        }

        return (ModelAt(point, spectrum.Likelihood(ModelAt(point, 1)).Factor), cost);
    }

    // First-order noise stays so. Slow noise may not be narrow: a narrow line at the pace of the motion is what a scale error looks like.
    private static ColouredNoise Shaped(ColouredNoise kind, double variance, double hertz, double damping) => kind.IsFirstOrder
        ? new(variance, kind.Hertz, Math.Max(damping, 1.5), kind.ToAndFro, kind.Period)
        : new(variance, hertz, Math.Max(damping, Math.Min(0.7, 0.05 / Math.Pow(hertz, 3))), kind.ToAndFro, kind.Period);

    private static double Over(double value, double limit) => PerDecadeOutside * Math.Max(0, Math.Log10(value / limit));

    private double Cost(LogNoise model)
    {
        var (cost, r) = spectrum.Likelihood(model);

        // A weak prior keeps a variance that the log cannot show near the largest that fits, and off 0.
        cost -= 0.15 * Math.Log(model.White.QAngle * r * model.White.QGyro * r * r);
        cost += Over(model.White.QAngle * r, largestQ.Angle) + Over(model.White.QGyro * r, largestQ.Gyro);
        cost += PerSecondPole * model.Coloured.Count(c => !c.IsFirstOrder);
        return cost + model.Coloured.Where(c => c.Damping > 1).Sum(c => Over(c.Seconds, LongestColourSeconds));
    }
}
