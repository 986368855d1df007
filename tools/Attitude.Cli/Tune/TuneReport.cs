using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Analysis.Smoothing;
using Attitude.Analysis.Tuning;
using Attitude.Estimation;

namespace Attitude.Cli.Tune;

/// <summary>The page of <c>tune --report</c>.</summary>
internal static class TuneReport
{
    private const string TimeAxis = "time (s)";

    public static ReportPage Of(Explanation explanation)
    {
        var page = new ReportPage("Constants of the classic estimator");
        page.Opening.AddRange([VerdictText.Of(explanation), .. ExplanationText.Of(explanation)]);
        AddResponse(page, ("these constants", explanation));
        return page;
    }

    public static ReportPage Of(TuneResult result, string logName, LogNotes notes)
    {
        var page = new ReportPage($"Tuning on {logName}");
        page.Warnings.AddRange(notes.Warnings);
        page.Opening.Add(VerdictText.Of(result));
        page.Details.AddRange([.. FitText.Of(result, notes), new("Fitted constants", ("in a settings file", string.Join('\n', Wording.Assignments(result.After))))]);
        page.Notes.AddRange(notes.Notes);
        AddAngles(page, result);
        AddResponse(page, ("before", new(result.Before)), ("after", new(result.After)));
        AddWhiteness(page, result);
        AddAllan(page, result.Log.Still?.Allan ?? []);
        return page;
    }

    private static void AddAngles(ReportPage page, TuneResult result)
    {
        LogSample[] samples = result.Log.Samples;
        Plot roll = page.Add(new Plot("Roll", TimeAxis, "degrees") { Caption = "Classic before and after the fit. Time runs from the start of the fitted stretch." }), pitch = page.Add(new Plot("Pitch", TimeAxis, "degrees"));
        Plot error = page.Add(new Plot("Tilt error", TimeAxis, "degrees") { Height = 220, Caption = "The angle between the estimated and the reference up direction." });

        // An upside-down sensor would flicker between -180° and 180°.
        double lowestRoll = samples.Mean(sample => sample.Accel()).Z < -0.5 ? 0 : -180;
        void Add(string name, SeriesStyle style, IEnumerable<(float Roll, float Pitch)> angles)
        {
            Series rolls = roll.Add(name, style), pitches = pitch.Add(name, style);
            Series? errors = style == SeriesStyle.Line ? error.Add(name) : null;
            double time = 0;
            foreach (var (sample, angle) in samples.Zip(angles))
            {
                time = Math.Max(time, sample.Time - samples[0].Time);
                rolls.Add(time, angle.Roll < lowestRoll ? angle.Roll + 360 : angle.Roll);
                pitches.Add(time, angle.Pitch);
                errors?.Add(time, TiltScore.Between(angle.Roll, angle.Pitch, sample.RefRoll, sample.RefPitch));
            }
        }

        IEnumerable<(float, float)> Run(Estimator estimator) => Smoother.RunForwards(samples, estimator).Select(s => (s.Roll, s.Pitch));
        Add("accelerometer", SeriesStyle.Faint, samples.Select(s => new SmoothedSample(s.Accel(), default, EstimateFlags.None)).Select(s => (s.Roll, s.Pitch)));
        Add("before", SeriesStyle.Line, Run(result.Before.Estimator()));
        Add("after", SeriesStyle.Line, Run(result.After.Estimator()));
        Add("precise", SeriesStyle.Line, result.Verdict == Verdict.Precise ? Run(new PreciseEstimator()) : []);
        Add("reference", SeriesStyle.Dashed, samples.Select(s => (s.RefRoll, s.RefPitch)));
    }

    private static void AddResponse(ReportPage page, params (string Name, Explanation Explanation)[] sets)
    {
        Plot plot = page.Add(new Plot("Response to the accelerometer", "frequency (Hz)", "share passed")
        {
            LogX = true,
            Caption = "This share of a swing in the accelerometer's angle reaches the estimate, whether a tilt or an acceleration caused it.",
        });
        foreach (var (name, explanation) in sets)
        {
            Fill(plot.Add(name), MathNet.Numerics.Generate.LogSpaced(300, -3, Math.Log10(50)).Select(hertz => (hertz, explanation.Response(hertz))));
        }
    }

    private static void AddWhiteness(ReportPage page, TuneResult result)
    {
        Plot plot = page.Add(new Plot("Pattern in the filter's prediction errors", "lag (s)", "correlation") { Caption = "Each error is compared with the one a lag later. The correlation stays near 0 if the noise is as random as the filter assumes." });
        void Add(string name, Whiteness test) => Fill(plot.Add(name), test.Autocorrelation.Select((value, i) => ((i + 1) * result.Log.Period, value)));
        Add("before", result.Noise.Test(result.Before));
        Add(result.Noise.Model.Coloured.Length == 0 ? "fitted noise" : "fitted noise, vibration and sway", result.Noise.Whiteness);
    }

    private static void AddAllan(ReportPage page, (double Seconds, Vec3 Deviation)[] allan)
    {
        Plot plot = page.Add(new Plot("Allan deviation of the gyro at rest", "averaging time (s)", "°/s")
        {
            LogX = true,
            LogY = true,
            Caption = "It falls while averaging removes noise, and rises where the bias wanders.",
        });
        foreach (int axis in (int[])[0, 1, 2])
        {
            Fill(plot.Add($"{"xyz"[axis]}"), allan.Select(point => (point.Seconds, point.Deviation[axis])));
        }
    }

    private static void Fill(Series series, IEnumerable<(double X, double Y)> points)
    {
        foreach (var (x, y) in points)
        {
            series.Add(x, y);
        }
    }
}
