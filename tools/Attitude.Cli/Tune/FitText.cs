using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Analysis.Smoothing;
using Attitude.Analysis.Tuning;
using static Attitude.Cli.Tune.Wording;

namespace Attitude.Cli.Tune;

/// <summary>What was found in a log, in words.</summary>
internal static class FitText
{
    private const double ShortSeconds = 60;

    public static Table[] Of(TuneResult result, LogNotes notes) =>
        [Change(result), AtRest(result.Log, notes.GravityIsAssumed), Noise(result.Noise, result.Log.Still), Scale(result.Scale, result.Noise.IsRough)];

    public static string SettingsLines(Constants c) => string.Join('\n', Assignments(c).Prepend("# The fitted constants, as lines of a settings file. Only the classic estimator uses them."));

    /// <summary>Says what this log cannot tell.</summary>
    public static void Caution(TuneResult result, LogNotes notes)
    {
        TuningLog log = result.Log;
        if (log.Seconds > 1.01 * log.FittedSeconds)
        {
            notes.Note($"The constants are fitted to {log.FittedSeconds:F0} s of the log, from {log.Samples[0].Time:F0} s on its clock. The readings at rest use all {log.Seconds:F0} s.");
        }

        if (log.Seconds < ShortSeconds)
        {
            notes.Warn($"The log lasts only {log.Seconds:F0} s, so the fit is uncertain, above all for q_gyro. A few minutes are better.");
        }

        if (!result.Moves)
        {
            notes.Warn("The sensor hardly tilts in this log, so the constants suit a sensor at rest. For one that moves, tune on a log of that motion.");
        }

        if (log.Samples.All(sample => sample.Gyro() == log.Samples[0].Gyro()))
        {
            notes.Warn("The gyro's readings are constant. Check that it was awake; the constants mean little without it.");
        }
    }

    private static Table AtRest(TuningLog log, bool gravityIsAssumed) => log.Still is not { } still
        ? new("Sensor at rest", ("not measured", "the log is never still for 2 s. Start it with 30 s of rest"))
        : new(
            $"Sensor at rest (x, y, z), from {still.Seconds:F0} s of {log.Seconds:F0} s",
            [
                ("gyro bias", $"{still.GyroBias.X:0.000}, {still.GyroBias.Y:0.000}, {still.GyroBias.Z:0.000} °/s"),
                ("gyro noise", $"{Axes(still.GyroNoise)} °/s RMS"),
                ("accelerometer noise", $"{Axes(still.AccelNoise * 1000)} mg RMS"),
                ("gravity", gravityIsAssumed ? "not measured, because the accelerometer's unit is unknown" : Gravity(still.Gravity)),
                ("gyro noise, averaged", string.Join('\n', still.Allan.Where((_, level) => (still.Allan.Length - 1 - level) % 3 == 0)
                    .Select(point => $"{Axes(point.Deviation)} °/s over {Number(point.Seconds)} s"))),
            ]);

    private static string Gravity(double g) => Math.Abs(g - 1) > 0.02 ? $"{g:F3} g. It should be 1 g, and 'attitude calibrate' corrects that" : $"{g:F3} g";

    private static Table Noise(NoiseFit fit, StillReadings? still)
    {
        static string Value(string amount, bool shows) => shows ? amount : $"at most {amount}, which is too small for this log to show";
        static string Outcome(Whiteness test) => $"{(test.IsWhite ? "yes" : "no")} (the largest correlation that is left is {test.LargestCorrelation:F2})";
        var (meaning, coloured) = (Meaning(fit.Model.White), fit.Model.Coloured);
        List<(string, string)> rows =
        [
            ("gyro noise", Value(meaning.GyroNoise, fit.Shows.QAngle)),
            ("bias wander", Value(meaning.BiasWander, fit.Shows.QGyro)),
            ("accelerometer noise", Value(meaning.AccelNoise, fit.Shows.RAngle)),
            ("is the noise random?", Outcome(fit.WithoutColour)),
        ];
        if (coloured.Length > 0)
        {
            var bands = coloured.OrderBy(c => c.Hertz).Select(c => c.Damping < 1 ? $"near {Number(c.Hertz, 2)} Hz" : $"lasting about {Number(c.Seconds, 2)} s").Distinct();
            rows.Add(("vibration and sway", $"{Number(fit.ColouredRms, 2)}° RMS, {string.Join(", ", bands)}"));
            rows.Add(("is the rest random?", Outcome(fit.Whiteness) + (fit.IsRough ? ", so these figures are only rough" : "")));
        }
        else if (!fit.WithoutColour.IsWhite)
        {
            rows.Add(("vibration and sway", "none was found that would change the fit"));
        }

        if (fit.Contradicts(still))
        {
            rows.Add(("caution", "the gyro is far quieter at rest, so its figures here come mostly from the motion"));
        }

        return new("The noise that best explains the log, converted to 100 Hz", [.. rows]);
    }

    private static Table Scale(ScaleError?[] scales, bool isRough) => scales.All(scale => scale is null)
        ? new("Gyro scale error", ("not measured", "the log needs a minute or more of large, smooth turns about a level axis"))
        : new(
            $"Gyro scale error{(isRough ? " (the noise figures are rough, so the ± may be too small)" : "")}",
            [.. scales.Select((scale, axis) => ($"{"xyz"[axis]}", scale is null ? "not measured, because this motion does not show it" : $"{scale.Percent:+0.00;-0.00;0.00}% ± {Math.Max(0.01, scale.PlusMinus):F2}"))]);

    private static Table Change(TuneResult result)
    {
        Explanation before = new(result.Before), after = new(result.After);
        string Both(Func<Explanation, string> value) => $"{value(before)} -> {value(after)}";
        string basis = result.Basis switch
        {
            Basis.Reference => "they come closest to the log's reference angles",
            Basis.FullModel => "they come closest to a larger filter that also models vibration, gyro scale and delay",
            Basis.Smoother => "they come closest to the smoothed precise estimator, as the log has no reference angles",
            Basis.HiddenBias => "they match the measured noise, but q_gyro is raised so that the bias is learned in time for a first tilt",
            _ when result.Errors.AreMeasured => "they match the measured noise, and no others come clearly closer to the reference angles",
            _ when result.Noise.Model.Coloured.Length == 0 => "they match the measured noise",
            _ => "they match the measured noise, with slow sway counted into r_angle",
        };
        return new(
            "Classic, before and after the fit",
            ("why these constants", basis),
            (result.Errors.AreMeasured ? "tilt error" : "estimated tilt error", $"{result.Errors.Before:F3}° -> {result.Errors.After:F3}° RMS"),
            ("settling time", Both(Settling)),
            ("bandwidth", Both(e => $"{Number(e.BandwidthHz)} Hz")),
            ("noise passed", Both(e => Percent(e.NoisePassed))));
    }

    private static string Axes(Vec3 v) => string.Join(", ", v.ToArray().Select(value => Number(value)));
}
