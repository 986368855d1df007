using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.IntegralTransforms;
using Complex = System.Numerics.Complex;

namespace Attitude.Analysis.Tuning;

/// <summary>The Ljung-Box test of a filter's innovations.</summary>
/// <param name="Autocorrelation">At lags of 1, 2, … steps.</param>
/// <param name="PValue">How often white noise would be as correlated.</param>
internal sealed record Whiteness(double[] Autocorrelation, double PValue)
{
    public bool IsWhite => PValue > 0.001;

    public double LargestCorrelation => Autocorrelation.Max(Math.Abs);
}

/// <summary>
/// The spectrum of one filter's innovations. Any other filter's differ from them by a known factor at each frequency,
/// so this gives the innovation likelihood of every noise model (in Whittle's form) without another pass over the log.
/// </summary>
internal sealed class InnovationSpectrum
{
    /// <summary>Frequencies that differ by less than this share are taken together.</summary>
    public const double Resolution = 0.003;

    private const int Lags = 50;

    private readonly Band[] _bands;
    private readonly double _count;

    private InnovationSpectrum(IEnumerable<Band> bands, double period, double variance)
    {
        (_bands, Period, Variance) = ([.. bands], period, variance);
        _count = _bands.Sum(band => band.Count);
    }

    /// <summary>The step, in seconds.</summary>
    public double Period { get; }

    /// <summary>Of the innovations, in deg².</summary>
    public double Variance { get; }

    /// <summary>From the innovations, in degrees on both axes of the horizon, of the optimal filter for <paramref name="model"/>.</summary>
    public static InnovationSpectrum Of(List<(double First, double Second)> innovations, LogNoise model, double period)
    {
        // Both axes share the constants, so they are pooled, unless one is far quieter and would only dilute the other.
        double first = innovations.Sum(v => v.First * v.First), second = innovations.Sum(v => v.Second * v.Second), loudest = Math.Max(first, second);
        var (useFirst, useSecond) = (first >= loudest / 3 ? 1 : 0, second >= loudest / 3 ? 1 : 0);

        // The ends are faded, so that a strong tone does not leak over the slow noise.
        int n = innovations.Count, size = n.CeilingToPowerOfTwo();
        double[] window = Window.Tukey(n, 0.1);
        var signal = new Complex[size];
        for (int i = 0; i < n; i++)
        {
            signal[i] = new Complex(useFirst * innovations[i].First, useSecond * innovations[i].Second) * window[i];
        }

        Fourier.Forward(signal, FourierOptions.NoScaling);

        // The filter divides its input's spectrum by the model's and multiplies it by S. That is undone here.
        Constants step = model.White.PerStepOf(period);
        double divisor = 2 * (useFirst + useSecond) * window.Sum(w => w * w) * Kalman.SteadyState.Of(model.Linear(period)).InnovationCovariance[0, 0];
        List<Band> bands = [];
        for (int from = 1, to; from < size / 2; from = to)
        {
            // The two axes went in as one complex signal: their powers add up to the mean of those at ±ω.
            to = Math.Min(size / 2, from + 1 + (int)(from * Resolution));
            double power = Enumerable.Range(from, to - from).Average(k => signal[k].MagnitudeSquared() + signal[size - k].MagnitudeSquared()) / divisor;
            double omega = Math.PI * (from + to - 1) / size, d2 = Math.Pow(2 * Math.Sin(omega / 2), 2);
            bands.Add(new(omega, d2, power * Expected(d2, step, model.Coloured, period), (double)(to - from) * (useFirst + useSecond) * n / size));
        }

        return new(bands, period, loudest / n);
    }

    /// <summary>This spectrum with every octave above <paramref name="hertz"/> counting the same, and not twice as much as the one below.</summary>
    public InnovationSpectrum Flattened(double hertz) =>
        new(_bands.Select(band => band with { Count = band.Count * Math.Min(1, Math.Tau * hertz * Period / band.Omega) }), Period, Variance);

    /// <summary>The negative log-likelihood of <paramref name="model"/> with all its variances multiplied by the best factor, and that factor.</summary>
    public (double Cost, double Factor) Likelihood(LogNoise model)
    {
        Constants step = model.White.PerStepOf(Period);
        double logs = 0, ratios = 0;
        foreach (ref readonly Band band in _bands.AsSpan())
        {
            double expected = Expected(band.D2, step, model.Coloured, Period);
            logs += band.Count * Math.Log(expected);
            ratios += band.Count * band.Power / expected;
        }

        return (logs + (_count * Math.Log(ratios / _count)), ratios / _count);
    }

    /// <summary>Tests the innovations that the steady-state filter for <paramref name="model"/> would have.</summary>
    public Whiteness Test(LogNoise model)
    {
        (double Omega, double Power)[] spectrum = [.. Ratios(model).Select(r => (r.Band.Omega, r.Ratio * r.Band.Count))];
        double Covariance(int lag) => spectrum.Sum(band => band.Power * Math.Cos(lag * band.Omega));
        double variance = Covariance(0);
        double[] correlation = [.. Enumerable.Range(1, Math.Min(Lags, (int)(_count / 5))).Select(lag => Covariance(lag) / variance)];

        // n Σ ρ² is χ²-distributed if they are white.
        return new(correlation, 1 - ChiSquared.CDF(correlation.Length, 2 * _count * correlation.Sum(r => r * r)));
    }

    /// <summary>The frequency, in Hz, at which the log most exceeds <paramref name="model"/>.</summary>
    public double WorstHertz(LogNoise model) => Ratios(model).MaxBy(r => r.Band.Count * (r.Ratio - 1)).Band.Omega / (Math.Tau * Period);

    /// <summary>The RMS, in degrees, of what the log has where <paramref name="model"/> puts coloured noise.</summary>
    public double ColouredRms(LogNoise model) => Math.Sqrt(Ratios(model).Sum(r => r.Band.Count * r.Ratio * model.Coloured.Sum(c => c.Density(r.Band.D2))) / _count);

    // The spectrum of the accelerometer's angle less the integrated gyro, times |d|⁴: (R + colour)·|d|⁴ + Q_angle·|d|² + Q_gyro·dt²
    private static double Expected(double d2, Constants step, ColouredNoise[] coloured, double period)
    {
        double r = step.RAngle;
        foreach (ColouredNoise noise in coloured)
        {
            r += noise.Density(d2);
        }

        return (((r * d2) + step.QAngle) * d2) + (step.QGyro * period * period);
    }

    private IEnumerable<(Band Band, double Ratio)> Ratios(LogNoise model) =>
        _bands.Select(band => (band, band.Power / Expected(band.D2, model.White.PerStepOf(Period), model.Coloured, Period)));

    // Omega is in radians per step, D2 is |d|² with d = 1 − z⁻¹, and Count is the number of independent frequencies in the band.
    private readonly record struct Band(double Omega, double D2, double Power, double Count);
}
