using System.Globalization;
using Attitude.Analysis.Kalman;
using Attitude.Estimation;
using Attitude.Settings;
using static MathNet.Numerics.LinearAlgebra.CreateMatrix;

namespace Attitude.Analysis.Tuning;

/// <summary>The constants of the classic estimator, per 10 ms step whatever the sample rate.</summary>
/// <param name="QAngle">The variance that the angle gains, in deg².</param>
/// <param name="QGyro">The variance that the gyro bias gains, in (°/s)².</param>
/// <param name="RAngle">The variance of the accelerometer's angle, in deg².</param>
internal sealed record Constants(double QAngle, double QGyro, double RAngle)
{
    /// <summary>The step that the constants are stated for, in seconds.</summary>
    public const double Step = 0.01;

    /// <summary>The limits of what the board accepts. Q may be 0.</summary>
    public const double SmallestR = 1e-6, Largest = 1e6;

    public static Constants Default { get; } = Of(new FirmwareSettings());

    /// <summary>The constants of a settings file, as they were typed: 0.001, not the float nearest to it.</summary>
    public static Constants Of(FirmwareSettings settings) => new(Rounded(settings.QAngle, 6), Rounded(settings.QGyro, 6), Rounded(settings.RAngle, 6));

    /// <summary>The constants of one step of <paramref name="period"/> seconds that give the same response in seconds.</summary>
    public Constants PerStepOf(double period) => new(QAngle * period / Step, QGyro * period / Step, RAngle * Step / period);

    /// <summary>The angle and bias model, with the gyro's rate as its input, at steps of <paramref name="period"/> seconds.</summary>
    public LinearModel Model(double period = Step)
    {
        var (qAngle, qGyro, rAngle) = PerStepOf(period);
        return new LinearModel(
            F: DenseOfRowArrays<double>([1, -period], [0, 1]),
            H: DenseOfRowArrays<double>([1, 0]),
            Q: DenseOfDiagonalArray([qAngle, qGyro]),
            R: DenseOfDiagonalArray([rAngle]),
            B: DenseOfColumnArrays<double>([period, 0]));
    }

    public ClassicEstimator Estimator() => new((float)QAngle, (float)QGyro, (float)RAngle);

    /// <summary>These constants with Q_gyro raised, if need be, so that the bias is learned with a time constant of about <paramref name="seconds"/>.</summary>
    public Constants LearningBiasWithin(double seconds) =>
        this with { QGyro = Math.Max(QGyro, Math.Max(QAngle / (seconds * seconds), RAngle * Step * Step / Math.Pow(seconds, 4))) };

    /// <summary>The same filter, rounded to three digits and within what the board accepts.</summary>
    public Constants ForSettings()
    {
        double scale = Math.Clamp(RAngle, SmallestR, Largest) / RAngle;
        double Fitted(double value) => Rounded(Math.Min(value * scale, Largest), 3);
        return new(Fitted(QAngle), Fitted(QGyro), Fitted(RAngle));
    }

    /// <summary>A value to so many significant digits.</summary>
    public static double Rounded(double value, int digits) => double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
