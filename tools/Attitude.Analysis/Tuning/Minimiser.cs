using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace Attitude.Analysis.Tuning;

/// <summary>The Nelder-Mead search, kept within bounds, over positive values that may span many decades.</summary>
internal static class Minimiser
{
    /// <summary>The best point that was tried and its cost. The search ends when costs differ by about <paramref name="tolerance"/>.</summary>
    public static (double[] Point, double Cost) Search(Func<double[], double> cost, double[] start, (double Low, double High)[] bounds, double tolerance)
    {
        double[] Bounded(IEnumerable<double> point) => [.. point.Zip(bounds, (value, bound) => Math.Clamp(value, bound.Low, bound.High))];
        start = Bounded(start);
        double first = cost(start);
        (double[] Point, double Cost) best = (start, first);

        // The library's test of convergence is relative, so costs are moved to near 1.
        double Objective(Vector<double> logs)
        {
            double[] point = Bounded(logs.Select(Math.Exp));
            double value = cost(point), outside = logs.Zip(point, (log, kept) => Math.Abs(log - Math.Log(kept))).Sum();
            best = value < best.Cost ? (point, value) : best;
            return double.IsFinite(value) ? 1 + (1e-9 * (((value - first) / tolerance) + outside)) : 2;
        }

        try
        {
            NelderMeadSimplex.Minimum(
                ObjectiveFunction.Value(Objective), CreateVector.Dense(start).PointwiseLog(), CreateVector.Dense(start.Length, -1.0), 1e-9, 40 * start.Length * start.Length);
        }
        catch (MaximumIterationsException)
        {
            // Along a flat valley any point is as good as the best one so far.
        }

        return best;
    }
}
