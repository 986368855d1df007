using MathNet.Numerics.LinearAlgebra;
using Complex = System.Numerics.Complex;

namespace Attitude.Analysis.Kalman;

/// <summary>Where a Kalman filter on a fixed model settles: the solution of the algebraic Riccati equation.</summary>
public sealed class SteadyState
{
    // A pole nearer than this to the unit circle cannot be told from one on it.
    private const double Margin = 1e-9;

    private SteadyState(LinearModel model, Matrix<double> cross, Matrix<double> p)
    {
        Covariance = p;
        InnovationCovariance = (model.H * p).TransposeAndMultiply(model.H) + model.R;
        CorrectionGain = p.TransposeAndMultiply(model.H) * InnovationCovariance.Inverse();
        PredictorGain = (model.F * CorrectionGain) + (cross * InnovationCovariance.Inverse());
        Poles = [.. (model.F - (PredictorGain * model.H)).Evd(Symmetricity.Asymmetric).EigenValues.OrderBy(pole => pole.Magnitude)];
    }

    /// <summary>The covariance P of the prediction, before a measurement is taken.</summary>
    public Matrix<double> Covariance { get; }

    /// <summary>S = H P Hᵀ + R.</summary>
    public Matrix<double> InnovationCovariance { get; }

    /// <summary>P Hᵀ S⁻¹, which corrects the present estimate.</summary>
    public Matrix<double> CorrectionGain { get; }

    /// <summary>K = (F P Hᵀ + V12) S⁻¹, which corrects the prediction of the next step.</summary>
    public Matrix<double> PredictorGain { get; }

    /// <summary>The eigenvalues of F − K H, the slowest last.</summary>
    public IReadOnlyList<Complex> Poles { get; }

    /// <summary>Whether every pole lies inside the unit circle, so that every error dies away.</summary>
    public bool IsStable => Poles[^1].Magnitude < 1 - Margin;

    /// <summary>Solves P = F P Fᵀ + Q − K (F P Hᵀ + V12)ᵀ.</summary>
    /// <param name="model">The system. Its control input plays no part.</param>
    /// <param name="crossCovariance">V12, between the process noise and the measurement noise of the same step; null for none.</param>
    /// <exception cref="ArgumentException">R is not positive definite, or P grows without bound.</exception>
    public static SteadyState Of(LinearModel model, Matrix<double>? crossCovariance = null)
    {
        Matrix<double> cross = crossCovariance ?? Matrix<double>.Build.Dense(model.F.RowCount, model.H.RowCount);
        var r = model.R.Cholesky();

        // The part of the process noise that the measurement reveals moves into F, which leaves no cross term.
        Matrix<double> f = model.F - (cross * r.Solve(model.H));
        Matrix<double> q = model.Q - (cross * r.Solve(cross.Transpose()));
        Matrix<double> g = model.H.TransposeThisAndMultiply(r.Solve(model.H));
        var steady = new SteadyState(model, cross, Iterate(f, g, q, startVariance: 0));

        // From P = 0, a growing state without noise seems known for ever. Any real start finds the stable solution.
        return steady.Poles[^1].Magnitude < 1 + 1e-6 ? steady : new SteadyState(model, cross, Iterate(f, g, q, startVariance: 1));
    }

    // P ← F (P⁻¹ + G)⁻¹ Fᵀ + Q by doubling: each round makes F, G and Q stand for twice as many steps.
    private static Matrix<double> Iterate(Matrix<double> f, Matrix<double> g, Matrix<double> q, double startVariance)
    {
        Matrix<double> identity = Matrix<double>.Build.DenseIdentity(f.RowCount), start = identity * startVariance, p = start;
        for (int round = 0; round < 300; round++)
        {
            Matrix<double> next = (f * (identity + (start * g)).Solve(start)).TransposeAndMultiply(f) + q;
            if (round > 0 && next.Diagonal().Zip(p.Diagonal(), (now, before) => Math.Abs(now - before) <= 1e-12 * Math.Abs(now)).All(same => same))
            {
                return double.IsFinite(next.Trace()) ? (next + next.Transpose()) * 0.5 : throw Unbounded();
            }

            Matrix<double> w = (identity + (q * g)).Inverse();
            (p, f, g, q) = (next, f * w * f, g + f.TransposeThisAndMultiply(g * w * f), q + (f * w * q).TransposeAndMultiply(f));
        }

        throw Unbounded();
    }

    private static ArgumentException Unbounded() => new("There is no steady state: a state that the measurements do not reveal grows without bound.");
}
