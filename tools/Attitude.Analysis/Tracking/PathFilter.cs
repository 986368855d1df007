using Attitude.Analysis.Kalman;
using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Analysis.Tracking;

/// <summary>The constant-velocity filter for points that come at equal steps: 4 states in 2D, 6 in 3D.</summary>
internal sealed class PathFilter
{
    private readonly int _axes;
    private readonly LinearModel _model;
    private KalmanFilter? _filter;
    private Vector<double>? _first;
    private int _stepsSinceFirst;

    /// <param name="axes">2 or 3.</param>
    /// <param name="q">The variance that each position and velocity gains per step; null for the default.</param>
    /// <param name="r">The variance of each measured coordinate; null for the default.</param>
    public PathFilter(int axes, double? q, double? r)
    {
        // The state is the position, then the velocity per step.
        _axes = axes;
        _model = new LinearModel(
            F: CreateMatrix.Dense(2 * axes, 2 * axes, (row, column) => column == row || column == row + axes ? 1.0 : 0),
            H: CreateMatrix.DenseIdentity<double>(axes, 2 * axes),
            Q: CreateMatrix.DenseDiagonal(2 * axes, q ?? (axes == 3 ? 1e-4 : 1e-5)),
            R: CreateMatrix.DenseDiagonal(axes, r ?? (axes == 3 ? 1 : 0.1)));
    }

    /// <summary>The number of points that were measured.</summary>
    public long Count { get; private set; }

    /// <summary>Takes the next point, or null for one that is missing. Gives null while there is nothing to estimate from.</summary>
    public (double[] Predicted, double[] Filtered)? Step(double[]? point)
    {
        Vector<double>? z = point is null ? null : CreateVector.Dense(point);
        Count += z is null ? 0 : 1;
        if (_filter is null && (z is null || _axes == 3))
        {
            Gather(z);
            return point is null ? null : (point, point);
        }

        // In 2D the filter starts at rest on the first point, and filters that too.
        _filter ??= Start(z!, z! * 0);
        _filter.Predict(_model);
        double[] predicted = Position(_filter);
        if (z is not null)
        {
            _filter.Correct(_model, z);
        }

        return (predicted, Position(_filter));
    }

    private static KalmanFilter Start(Vector<double> position, Vector<double> velocity) =>
        new(CreateVector.Dense([.. position, .. velocity]), CreateMatrix.DenseIdentity<double>(2 * position.Count));

    // In 3D the first two points pass through, and give the position and the velocity.
    private void Gather(Vector<double>? z)
    {
        _stepsSinceFirst += _first is null ? 0 : 1;
        _filter = _first is null || z is null ? null : Start(z, (z - _first) / _stepsSinceFirst);
        _first ??= z;
    }

    private double[] Position(KalmanFilter filter) => filter.State.AsArray()[.._axes];
}
