using Attitude.Analysis.Kalman;
using Attitude.Filters;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;
using static MathNet.Numerics.LinearAlgebra.CreateVector;
using Complex = System.Numerics.Complex;

namespace Attitude.Analysis.Tuning;

/// <summary>How the angle and bias filter behaves with a set of constants, once its gain has settled.</summary>
internal sealed class Explanation
{
    private const double Dt = Constants.Step;

    public Explanation(Constants constants)
    {
        Constants = constants;
        Steady = SteadyState.Of(constants.Model());
        Gain = (Steady.CorrectionGain[0, 0], Steady.CorrectionGain[1, 0]);
    }

    public Constants Constants { get; }

    public SteadyState Steady { get; }

    /// <summary>The share of an innovation that goes to the angle, and to the bias per second.</summary>
    public (double Angle, double Bias) Gain { get; }

    /// <summary>The time in which the slowest error falls to 2%, in seconds; null if it never does.</summary>
    public double? SettlingSeconds => Steady.IsStable ? Dt * Math.Log(0.02) / Math.Log(Steady.Poles[^1].Magnitude) : null;

    /// <summary>The frequency above which less than half of the accelerometer's power gets through, in Hz; 50 at most.</summary>
    public double BandwidthHz
    {
        get
        {
            double passes = 0, fails = 0.5 / Dt;
            for (int halving = 0; halving < 60 && Gain.Angle > 0; halving++)
            {
                double middle = (passes + fails) / 2;
                (passes, fails) = Response(middle) > Math.Sqrt(0.5) ? (middle, fails) : (passes, middle);
            }

            return passes;
        }
    }

    /// <summary>The share of the accelerometer's RMS white noise that reaches the angle.</summary>
    public double NoisePassed
    {
        get
        {
            // The sum of squares of an α-β filter's impulse response
            double a = Gain.Angle, b = -Gain.Bias * Dt;
            return a == 0 ? 0 : Math.Sqrt(((2 * a * a) + (2 * b) - (3 * a * b)) / (a * (4 - (2 * a) - b)));
        }
    }

    /// <summary>How many of angle, rate and bias the sensors that work reveal.</summary>
    public static int ObservableStates(bool accelerometer, bool gyro)
    {
        // Here the gyro is a measurement of rate + bias, not an input, so that it can be taken away.
        var f = DenseOfRowArrays<double>([1, Dt, 0], [0, 1, 0], [0, 0, 1]);
        var h = DenseOfRowArrays<double>([accelerometer ? 1 : 0, 0, 0], [0, gyro ? 1 : 0, gyro ? 1 : 0]);
        return new LinearModel(f, h, DenseIdentity<double>(3), DenseIdentity<double>(2)).ObservabilityRank();
    }

    /// <summary>The gain that the firmware has after ten minutes. It leaves out the dt² term of the covariance.</summary>
    public (double Angle, double Bias) FirmwareGain()
    {
        var filter = new AngleBiasFilter((float)Constants.QAngle, (float)Constants.QGyro, (float)Constants.RAngle);
        for (int step = 0; step < 600 / Dt; step++)
        {
            filter.Update(0, 0);
        }

        return (filter.AngleGain, filter.BiasGain);
    }

    /// <summary>The share of an accelerometer angle swinging at <paramref name="hertz"/> that reaches the estimate.</summary>
    public double Response(double hertz)
    {
        // T = (α d + β z⁻¹) / (d² + α d z⁻¹ + β z⁻¹), with d = 1 − z⁻¹
        Complex delay = Complex.FromPolarCoordinates(1, -Math.Tau * hertz * Dt), d = 1 - delay;
        double a = Gain.Angle, b = -Gain.Bias * Dt;
        return (((a * d) + (b * delay)) / ((d * d) + (((a * d) + b) * delay))).Magnitude;
    }

    /// <summary>The standard deviation of the angle after some time on the gyro alone, in degrees.</summary>
    public double DriftAfter(double seconds) =>
        Math.Sqrt(new KalmanFilter(Dense<double>(2), Steady.Covariance).Forecast(Constants.Model(), (int)Math.Round(seconds / Dt) - 1).Covariance[0, 0]);

    /// <summary>The largest angle error that a sudden 1°/s of bias causes within ten minutes, in degrees.</summary>
    public double ErrorFromBiasStep()
    {
        double angle = 0, bias = 1, largest = 0;
        for (int step = 0; step < 600 / Dt && angle >= largest; step++)
        {
            angle += bias * Dt;
            (angle, bias) = (angle * (1 - Gain.Angle), bias + (angle * Gain.Bias));
            largest = Math.Max(largest, angle);
        }

        return largest;
    }
}
