using System.Text.Json;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Analysis.Tuning;

namespace Attitude.Cli.Tune;

/// <summary>The output of <c>tune --json</c>. Scripts depend on these names.</summary>
internal static class TuneJson
{
    private static readonly JsonSerializerOptions Options = new() { WriteIndented = true, NewLine = "\n", PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower };

    public static string Of(Explanation explanation) => JsonSerializer.Serialize(Describe(explanation), Options);

    public static string Of(TuneResult result, LogNotes notes)
    {
        var (log, fit, errors) = (result.Log, result.Noise, result.Errors);
        var json = new
        {
            Verdict = Name(result.Verdict),
            TiltErrorDeg = new { errors.Before, errors.After, errors.Precise },
            Noise = new
            {
                fit.Model.White.QAngle,
                fit.Model.White.QGyro,
                fit.Model.White.RAngle,
                Resolved = new { fit.Shows.QAngle, fit.Shows.QGyro, fit.Shows.RAngle },
                ColouredRmsDeg = fit.ColouredRms,
                Coloured = fit.Model.Coloured.Select(c => new { FrequencyHz = c.Hertz, c.Damping, TimeConstantS = c.Seconds }),
                Innovations = Describe(fit.WithoutColour),
                InnovationsWithColour = fit.Model.Coloured.Length == 0 ? null : Describe(fit.Whiteness),
            },
            GyroScaleError = new { X = Describe(result.Scale[0]), Y = Describe(result.Scale[1]), Z = Describe(result.Scale[2]) },
            Settings = Describe(result.After),
            Basis = Name(result.Basis),
            ReferenceErrorDeg = errors.AreMeasured ? new { errors.Before, errors.After } : null,
            Log = new { log.Rows, DurationS = log.Seconds, FittedFromS = log.Samples[0].Time, FittedS = log.FittedSeconds, log.Tilts },
            Still = log.Still is not { } still ? null : new
            {
                DurationS = still.Seconds,
                GyroBiasDps = still.GyroBias.ToArray(),
                GyroNoiseDps = still.GyroNoise.ToArray(),
                AccelNoiseG = still.AccelNoise.ToArray(),
                GravityG = notes.GravityIsAssumed ? (double?)null : still.Gravity,
                Allan = still.Allan.Select(point => new { TauS = point.Seconds, DeviationDps = point.Deviation.ToArray() }),
            },
            Before = Describe(new Explanation(result.Before)),
            After = Describe(new Explanation(result.After)),
            notes.Warnings,
        };
        return JsonSerializer.Serialize(json, Options);
    }

    private static string Name(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static object Describe(Constants c) => new { c.QAngle, c.QGyro, c.RAngle };

    private static object? Describe(ScaleError? scale) => scale is null ? null : new { scale.Percent, scale.PlusMinus };

    private static object Describe(Whiteness test) => new { White = test.IsWhite, test.PValue, test.LargestCorrelation };

    private static object Describe((double Angle, double Bias) gain) => new { gain.Angle, gain.Bias };

    private static object Describe(Explanation e) => new
    {
        Constants = Describe(e.Constants),
        Gain = Describe(e.Gain),
        FirmwareGain = Describe(e.FirmwareGain()),
        Covariance = e.Steady.Covariance.ToRowArrays(),
        Poles = e.Steady.Poles.Select(pole => new { pole.Real, pole.Imaginary, pole.Magnitude }),
        Stable = e.Steady.IsStable,
        SettlingS = e.SettlingSeconds,
        e.BandwidthHz,
        e.NoisePassed,
        ObservableStates = new
        {
            BothSensors = Explanation.ObservableStates(accelerometer: true, gyro: true),
            GyroLost = Explanation.ObservableStates(accelerometer: true, gyro: false),
            AccelerometerLost = Explanation.ObservableStates(accelerometer: false, gyro: true),
        },
        DriftDeg = new { OneSecond = e.DriftAfter(1), TenSeconds = e.DriftAfter(10) },
    };
}
