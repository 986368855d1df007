using System.Numerics;
using Attitude.Analysis.Reports;
using Attitude.Analysis.Tuning;
using static Attitude.Cli.Tune.Wording;

namespace Attitude.Cli.Tune;

/// <summary>What a set of constants does, in words.</summary>
internal static class ExplanationText
{
    public static Table[] Of(Explanation e)
    {
        var (qAngle, qGyro, rAngle) = e.Constants;
        var meaning = Meaning(e.Constants);
        var firmware = e.FirmwareGain();
        return
        [
            new(
                "Constants, per 10 ms step",
                ("q_angle", $"{Number(qAngle, 7)} deg², which stands for gyro noise of {meaning.GyroNoise}"),
                ("q_gyro", $"{Number(qGyro, 7)} (°/s)², which stands for a bias that wanders {meaning.BiasWander}"),
                ("r_angle", $"{Number(rAngle, 7)} deg², which stands for accelerometer noise of {meaning.AccelNoise}")),
            new(
                "Steady state",
                ("gain", $"1° of disagreement adds {Number(e.Gain.Angle, 5)}° to the angle and {Number(e.Gain.Bias, 5)} °/s to the bias"),
                ("gain in firmware", $"{Number(firmware.Angle, 4)} and {Number(firmware.Bias, 4)} after ten minutes, because the firmware leaves out one tiny term"),
                ("poles", $"{Poles(e)}, so the filter is {(e.Steady.IsStable ? "stable" : "not stable")}"),
                ("settling time", e.SettlingSeconds is null ? "never" : $"{Settling(e)} for an error to fall to 2%"),
                ("bandwidth", $"{Number(e.BandwidthHz)} Hz. The angle follows the accelerometer in slower motion, and the gyro in faster motion"),
                ("noise passed", $"{Percent(e.NoisePassed)} of the accelerometer's noise reaches the angle, which is {Number(e.NoisePassed * Math.Sqrt(rAngle))}° RMS")),
            new(
                "How many of angle, rate and bias can be worked out",
                ("with both sensors", $"{Explanation.ObservableStates(accelerometer: true, gyro: true)} of 3"),
                ("without the gyro", $"{Explanation.ObservableStates(accelerometer: true, gyro: false)} of 3: angle and rate, but not the bias"),
                ("without the accelerometer", $"{Explanation.ObservableStates(accelerometer: false, gyro: true)} of 3: only the sum of rate and bias. The angle then drifts "
                    + $"{Number(e.DriftAfter(1), 2)}° in 1 s and {Number(e.DriftAfter(10), 2)}° in 10 s")),
        ];
    }

    private static string Poles(Explanation e) => e.Steady.Poles[^1] is Complex { Imaginary: not 0 } pole
        ? $"{pole.Real:F6} ± {Math.Abs(pole.Imaginary):F6}i, of magnitude {pole.Magnitude:F6}"
        : $"{e.Steady.Poles[0].Real:F6} and {e.Steady.Poles[^1].Real:F6}";
}
