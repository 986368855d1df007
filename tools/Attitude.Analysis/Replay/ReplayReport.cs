using System.Numerics;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Estimation;

namespace Attitude.Analysis.Replay;

/// <summary>The page of a replay. Its size does not grow with the log.</summary>
internal sealed class ReplayReport
{
    private const string TimeAxis = "time (s)";

    // Stamps beyond this many seconds are dates, and are shown from the start of the log.
    private const double LongestUptime = 1e6;

    private static readonly (EstimateFlags Flag, string Name)[] FlagNames =
    [
        (EstimateFlags.Settling, "settling"),
        (EstimateFlags.Accelerating, "accelerating"),
        (EstimateFlags.Gap, "gap"),
        (EstimateFlags.GyroClipped, "gyro clipped"),
        (EstimateFlags.AccelClipped, "accel. clipped"),
        (EstimateFlags.Repeated, "repeated"),
    ];

    private readonly ReportPage _page;
    private readonly string _estimator;
    private readonly Series[] _roll, _pitch, _flags, _bias;
    private readonly Series _error, _size;
    private double _first, _last, _origin, _worst;
    private double _lowestRoll = -180;
    private long _count, _trusted;
    private Vector3 _finalBias;

    /// <param name="log">The log's name.</param>
    /// <param name="estimator">The estimator's name.</param>
    public ReplayReport(string log, string estimator)
    {
        _page = new ReportPage($"Replay of {log}");
        _estimator = estimator;
        Series[] Angle(string title)
        {
            Plot plot = _page.Add(new Plot(title, TimeAxis, "degrees"));
            return [plot.Add("accelerometer alone", SeriesStyle.Faint), plot.Add(estimator), plot.Add("reference", SeriesStyle.Overlay)];
        }

        (_roll, _pitch) = (Angle("Roll"), Angle("Pitch"));
        _error = _page.Add(new Plot("Tilt error", TimeAxis, "degrees") { Height = 200, Caption = "The angle between the estimated and the reference up direction." }).Add(estimator);
        Plot flags = _page.Add(new Plot("Flags", TimeAxis, "") { Height = 170, Caption = "Where the estimate is not to be trusted, and why." });
        _flags = [.. FlagNames.Select(flag => flags.Add(flag.Name, SeriesStyle.Lane))];
        Plot bias = _page.Add(new Plot("Gyro bias", TimeAxis, "°/s") { Height = 220, Caption = "As the estimator has learned it. The bias about the vertical shows only at rest, or once the sensor tilts." });
        _bias = [bias.Add("x"), bias.Add("y"), bias.Add("z")];
        _size = _page.Add(new Plot("Acceleration", TimeAxis, "g") { Height = 200, Caption = "The length of the accelerometer's reading, which is 1 g at rest." }).Add("length");
    }

    public void Add(in ReplayedSample result)
    {
        LogSample sample = result.Sample;
        if (_count++ == 0)
        {
            // An upside-down sensor would flicker between -180° and 180°.
            (_first, _last, _origin) = (sample.Time, sample.Time, Math.Abs(sample.Time) > LongestUptime ? sample.Time : 0);
            _lowestRoll = Math.Abs(result.Roll) > 150 ? 0 : -180;
        }

        _last = Math.Max(_last, sample.Time);
        double time = _last - _origin, level = Math.Sqrt((sample.Ay * sample.Ay) + (sample.Az * sample.Az));
        double error = TiltScore.Between(result.Roll, result.Pitch, sample.RefRoll, sample.RefPitch);
        Add(_roll, time, Shown(double.RadiansToDegrees(Math.Atan2(sample.Ay, sample.Az))), Shown(result.Roll), Shown(sample.RefRoll));
        Add(_pitch, time, double.RadiansToDegrees(Math.Atan2(-sample.Ax, level)), result.Pitch, sample.RefPitch);
        Add(_bias, time, result.Bias.X, result.Bias.Y, result.Bias.Z);
        _error.Add(time, error);
        _size.Add(time, Math.Sqrt((sample.Ax * sample.Ax) + (level * level)));
        for (int i = 0; i < _flags.Length; i++)
        {
            _flags[i].Add(time, (result.Flags & FlagNames[i].Flag) == 0 ? 0 : 1);
        }

        _worst = error > _worst ? error : _worst;
        _trusted += result.Flags == EstimateFlags.None ? 1 : 0;
        _finalBias = result.Bias;
    }

    public void Write(TextWriter page, TiltScore score, LogNotes notes)
    {
        double seconds = _last - _first;
        _page.Summary.AddRange(
        [
            ("Estimator", _estimator),
            ("Samples", seconds > 0 ? $"{_count:N0} at {(_count - 1) / seconds:G4} Hz" : $"{_count:N0}"),
            ("Duration", seconds < 120 ? $"{seconds:F1} s" : seconds < 7200 ? $"{seconds / 60:F1} min" : $"{seconds / 3600:F1} h"),
            ("Trusted (no flag)", $"{Math.Floor(1000.0 * _trusted / _count) / 10:F1}% of samples"),
            ("Damaged lines skipped", $"{notes.Damaged.Count:N0}"),
            ("Final gyro bias (x, y, z)", $"{_finalBias.X:0.00}, {_finalBias.Y:0.00}, {_finalBias.Z:0.00} °/s"),
        ]);
        _page.Summary.AddRange(score.Count == 0 ? [] : [("Tilt error, RMS", $"{score.Rms:F3}°"), ("Tilt error, worst", $"{_worst:F2}°")]);
        _page.Warnings.AddRange(notes.Warnings);
        _page.Notes.AddRange(notes.Notes);
        _page.Notes.AddRange(_lowestRoll == 0 ? ["The log starts upside down, so roll is plotted from 0° to 360°."] : []);
        _page.Notes.AddRange(_origin != 0 ? [$"Time is plotted from {_origin:F3} s on the log's clock."] : []);
        _page.Notes.AddRange(_count > Series.Capacity ? ["Each line keeps the lowest and the highest value of every short stretch. The CSV has every sample."] : []);
        _page.Write(page);
    }

    private static void Add(Series[] series, double time, params ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            series[i].Add(time, values[i]);
        }
    }

    private double Shown(double roll) => roll < _lowestRoll ? roll + 360 : roll;
}
