using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Analysis.Kalman;

/// <summary>A Kalman filter of any size, linear or extended. The model may change from step to step.</summary>
/// <param name="state">The first estimate.</param>
/// <param name="covariance">The covariance of the first estimate.</param>
public sealed class KalmanFilter(Vector<double> state, Matrix<double> covariance)
{
    /// <summary>The estimate x. A step replaces the vector and never changes the old one.</summary>
    public Vector<double> State { get; set; } = state;

    /// <summary>The covariance P of <see cref="State"/>.</summary>
    public Matrix<double> Covariance { get; set; } = covariance;

    /// <summary>Moves one step on: x ← F x + B u.</summary>
    /// <param name="model">Gives F, B and Q.</param>
    /// <param name="input">The control input u, or null for none.</param>
    public void Predict(LinearModel model, Vector<double>? input = null)
    {
        Vector<double> next = model.F * State;
        if (input is not null)
        {
            next += (model.B ?? throw new ArgumentException("A control input needs a model with B.", nameof(input))) * input;
        }

        Advance(next, model.F, model.Q);
    }

    /// <summary>Moves one step on in the extended form: x ← f(x).</summary>
    /// <param name="f">The next state for a state.</param>
    /// <param name="jacobian">∂f/∂x at a state.</param>
    /// <param name="q">The covariance that the state gains in this step.</param>
    public void Predict(Func<Vector<double>, Vector<double>> f, Func<Vector<double>, Matrix<double>> jacobian, Matrix<double> q) =>
        Advance(f(State), jacobian(State), q);

    /// <summary>Takes the measurement <paramref name="z"/> with the H and R of <paramref name="model"/>.</summary>
    public Correction Correct(LinearModel model, Vector<double> z) => Absorb(z - (model.H * State), model.H, model.R);

    /// <summary>Takes a measurement in the extended form: z = h(x) + noise(R).</summary>
    /// <param name="z">The measurement.</param>
    /// <param name="h">The measurement that a state would give.</param>
    /// <param name="jacobian">∂h/∂x at a state.</param>
    /// <param name="r">The covariance of the measurement.</param>
    public Correction Correct(Vector<double> z, Func<Vector<double>, Vector<double>> h, Func<Vector<double>, Matrix<double>> jacobian, Matrix<double> r) =>
        Absorb(z - h(State), jacobian(State), r);

    /// <summary>A copy of this filter after <paramref name="steps"/> steps with a steady input and no measurement.</summary>
    public KalmanFilter Forecast(LinearModel model, int steps, Vector<double>? input = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        var ahead = new KalmanFilter(State.Clone(), Covariance.Clone());
        for (int step = 0; step < steps; step++)
        {
            ahead.Predict(model, input);
        }

        return ahead;
    }

    private void Advance(Vector<double> next, Matrix<double> f, Matrix<double> q)
    {
        // P ← F P Fᵀ + Q
        Covariance = (f * Covariance).TransposeAndMultiply(f) + q;
        State = next;
    }

    private Correction Absorb(Vector<double> innovation, Matrix<double> h, Matrix<double> r)
    {
        // S = H P Hᵀ + R;  K = P Hᵀ S⁻¹. The Cholesky factor refuses an S that is not positive definite.
        Matrix<double> hp = h * Covariance;
        Matrix<double> s = hp.TransposeAndMultiply(h) + r;
        Matrix<double> k = s.Cholesky().Solve(hp).Transpose();

        // P ← (I − K H) P (I − K H)ᵀ + K R Kᵀ, which equals (I − K H) P and survives rounding
        Matrix<double> p = Covariance - (k * hp);
        p -= (p.TransposeAndMultiply(h) - (k * r)).TransposeAndMultiply(k);
        Covariance = (p + p.Transpose()) * 0.5;

        // x ← x + K (z − H x)
        State += k * innovation;
        return new Correction(innovation, s, k);
    }
}

/// <summary>What one measurement did to a <see cref="KalmanFilter"/>.</summary>
/// <param name="Innovation">The measurement less its prediction.</param>
/// <param name="InnovationCovariance">H P Hᵀ + R.</param>
/// <param name="Gain">K, the share of the innovation that went to each state.</param>
public sealed record Correction(Vector<double> Innovation, Matrix<double> InnovationCovariance, Matrix<double> Gain);
