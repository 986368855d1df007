using Attitude.Analysis.Kalman;
using MathNet.Numerics.LinearAlgebra;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;
using Complex = System.Numerics.Complex;

namespace Attitude.Analysis.Tuning;

/// <summary>The noise in a log: the three white noises that the constants stand for, and any coloured noise beside them.</summary>
internal sealed record LogNoise(Constants White, ColouredNoise[] Coloured)
{
    // About where a well-tuned filter hands over from the accelerometer to the gyro.
    private const double CrossoverHertz = 0.15;

    /// <summary>The constants with the coloured noise replaced by the white noise that would disturb the filter as much.</summary>
    public Constants Equivalent =>
        White with { RAngle = White.RAngle + Coloured.Sum(c => c.Density(2 - (2 * Math.Cos(Math.Tau * CrossoverHertz * c.Period))) * c.Period / Constants.Step) };

    /// <summary>One axis as a linear model: angle, bias, and two states for each coloured noise.</summary>
    public LinearModel Linear(double period) => Coloured.Aggregate(White.Model(period), (model, c) =>
        new LinearModel(model.F.DiagonalStack(c.F), model.H.Append(c.H), model.Q.DiagonalStack(c.Q), model.R));
}

/// <summary>
/// Vibration or linear acceleration in the accelerometer's angle, as white noise through a resonator c ← a1·c + a2·c₋₁ + noise.
/// It shows as c, or as c − c₋₁ if it goes to and fro and so has no slow part.
/// </summary>
internal sealed class ColouredNoise
{
    private readonly double _a1, _a2, _correlation, _stateVariance, _drive;

    /// <param name="variance">Of what shows, in deg².</param>
    /// <param name="hertz">The natural frequency.</param>
    /// <param name="damping">Near 0 for a tone, and 1 or more for broad noise.</param>
    /// <param name="toAndFro">Whether it shows as c − c₋₁.</param>
    /// <param name="period">The step, in seconds.</param>
    public ColouredNoise(double variance, double hertz, double damping, bool toAndFro, double period)
    {
        (Variance, Hertz, Damping, ToAndFro, Period) = (variance, hertz, damping, toAndFro, period);
        Complex root = Complex.Sqrt((damping * damping) - 1);
        Complex slow = Complex.Exp(Math.Tau * hertz * period * (root - damping)), fast = Complex.Exp(Math.Tau * hertz * period * (-root - damping));
        (_a1, _a2) = ((slow + fast).Real, -(slow * fast).Real);
        _correlation = _a1 / (1 - _a2);
        _stateVariance = toAndFro ? variance / (2 - (2 * _correlation)) : variance;
        _drive = _stateVariance * (1 - (_a2 * _a2)) * (1 - (_correlation * _correlation));
        IsFirstOrder = !toAndFro && Math.Abs(_a2) < 0.01 * Math.Abs(_a1);
        Seconds = -period / Math.Log((toAndFro ? fast : slow).Magnitude);
    }

    public double Variance { get; }

    public double Hertz { get; }

    public double Damping { get; }

    public bool ToAndFro { get; }

    public double Period { get; }

    /// <summary>Whether it is plain c ← a1·c + noise, which has one parameter less.</summary>
    public bool IsFirstOrder { get; }

    /// <summary>The transition of (c, c₋₁).</summary>
    public Matrix<double> F => DenseOfRowArrays([_a1, _a2], [1, 0]);

    public Matrix<double> H => DenseOfRowArrays<double>([1, ToAndFro ? -1 : 0]);

    public Matrix<double> Q => DenseOfDiagonalArray([_drive, 0]);

    /// <summary>The covariance of (c, c₋₁) when nothing is known of them.</summary>
    public Matrix<double> P => DenseOfRowArrays([1, _correlation], [_correlation, 1]) * _stateVariance;

    /// <summary>The time in which it forgets itself.</summary>
    public double Seconds { get; }

    /// <summary>The variance of white noise that is as strong at ω radians per step, given |d|² = 2 − 2 cos ω.</summary>
    public double Density(double d2)
    {
        // |1 − a1 z⁻¹ − a2 z⁻²|², in powers of |d|² so that it stays exact near 0 Hz
        double atRest = 1 - _a1 - _a2;
        return _drive * (ToAndFro ? d2 : 1) / ((atRest * atRest) + (d2 * ((_a1 * (1 - _a2)) + (_a2 * (4 - d2)))));
    }
}
