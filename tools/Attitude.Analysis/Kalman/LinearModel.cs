using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Analysis.Kalman;

/// <summary>The system x ← F x + B u + noise(Q), measured as z = H x + noise(R).</summary>
/// <param name="F">The transition from one step to the next.</param>
/// <param name="H">What a measurement shows of the state.</param>
/// <param name="Q">The covariance that the state gains in each step.</param>
/// <param name="R">The covariance of a measurement; positive definite.</param>
/// <param name="B">The effect of the control input, or null where there is none.</param>
public sealed record LinearModel(Matrix<double> F, Matrix<double> H, Matrix<double> Q, Matrix<double> R, Matrix<double>? B = null)
{
    /// <summary>The rank of [H; H F; …]: how many independent combinations of the states the measurements reveal.</summary>
    public int ObservabilityRank()
    {
        // Powers of F − I span the same rows as those of F, and do not drown a short time step in rounding.
        Matrix<double> change = F - Matrix<double>.Build.DenseIdentity(F.RowCount);
        change /= Math.Max(change.InfinityNorm(), 1e-100);
        Matrix<double> rows = H, stacked = H;
        for (int power = 1; power < F.RowCount; power++)
        {
            rows *= change;
            stacked = stacked.Stack(rows);
        }

        Vector<double> singular = stacked.Svd(computeVectors: false).S;
        return singular.Count(value => value > 1e-12 * singular[0]);
    }
}
