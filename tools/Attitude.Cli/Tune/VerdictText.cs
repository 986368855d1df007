using Attitude.Analysis.Reports;
using Attitude.Analysis.Tuning;
using static Attitude.Cli.Tune.Wording;

namespace Attitude.Cli.Tune;

/// <summary>The first lines of <c>tune</c>: what to do, and what that gains and costs.</summary>
internal static class VerdictText
{
    public static Table Of(Explanation e) => new(
        e.SettlingSeconds is null ? "Verdict: do not use these constants. With them the filter stops learning the gyro's bias."
        : e.Constants == Constants.Default ? "Verdict: these are the defaults. They suit a sensor that is tilted, but not carried about."
        : "Verdict: these constants are stable. Only a log can tell whether they suit your motion.",
        ("next", e.SettlingSeconds is null ? "raise q_gyro" : "to fit them to your sensor and motion, name a log: attitude tune FILE"));

    public static Table Of(TuneResult result)
    {
        TiltErrors errors = result.Errors;
        Explanation before = new(result.Before), after = new(result.After);
        string TiltError(double to) => $"tilt error {errors.Before:F2}° -> {to:F2}° RMS{(errors.AreMeasured ? "" : " (estimated: the log has no reference angles)")}";
        (string Text, double Ratio)[] changes =
        [
            ($"an error fades in {Settling(after)} instead of {Settling(before)}", (after.SettlingSeconds ?? double.MaxValue) / (before.SettlingSeconds ?? double.MaxValue)),
            ($"{Percent(after.NoisePassed)} of the accelerometer's noise gets through instead of {Percent(before.NoisePassed)}", after.NoisePassed / before.NoisePassed),
        ];

        // A change of under a tenth is not worth a line.
        string[] better = [.. changes.Where(change => change.Ratio < 0.9).Select(change => change.Text)];
        string worse = string.Join('\n', changes.Where(change => change.Ratio > 1.1).Select(change => change.Text).DefaultIfEmpty("nothing gets worse in this log"));
        return result.Verdict switch
        {
            Verdict.Precise => new(
                "Verdict: use the precise estimator. This motion is more than classic can handle.",
                ("better", TiltError(errors.Precise)),
                ("worse", "it leaves less of the board's time for your own code"),
                ("next", Apply("estimator=precise")),
                ("or", $"stay with classic and the fitted constants at the end, for a tilt error of {errors.After:F2}°.\nWith them {changes[0].Text}")),
            Verdict.Paste => new(
                $"Verdict: paste the fitted constants{(result.Log.Tilts ? "" : ", if the sensor will stay as still as in this log")}.",
                ("better", string.Join('\n', better.Prepend(TiltError(errors.After)))),
                ("worse", worse),
                ("next", Apply(Assignments(result.After)))),
            _ => new(
                $"Verdict: keep the {(result.Before == Constants.Default ? "defaults" : "constants in use")}. The fitted constants gain too little.",
                ("with them", TiltError(errors.After)),
                ("worse", worse),
                ("next", result.Log.Tilts ? "nothing to change" : "nothing to change; if the sensor will move, tune on a log of that motion")),
        };
    }

    private static string Apply(params string[] settings) => $"attitude settings {string.Join(' ', settings)}\nor, in a settings file:\n{string.Join('\n', settings)}";
}
