using System.Numerics;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Estimation;
using Attitude.Settings;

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
        (EstimateFlags.Accelerating, "in doubt"),
        (EstimateFlags.Gap, "gap"),
        (EstimateFlags.GyroClipped, "gyro clipped"),
        (EstimateFlags.AccelClipped, "accel. clipped"),
        (EstimateFlags.Repeated, "repeated"),
    ];

    private readonly ReportPage _page;
    private readonly string _estimator;
    private readonly AnglePlot _roll, _rollFromZero, _pitch;
    private readonly FieldPlot[] _fields;
    private readonly Series[] _flags, _bias;
    private readonly Series _error, _size;
    private double _first, _last, _origin, _worst;
    private long _count, _unflagged;
    private Vector3 _finalBias;

    /// <param name="log">The log's name.</param>
    /// <param name="fields">Those to plot. The uncertainty, and the precise estimator's yaw, are plotted in any case.</param>
    public ReplayReport(string log, EstimatorKind kind, bool smoothed, Field[] fields)
    {
        bool precise = kind == EstimatorKind.Precise;
        string estimator = kind.ToString().ToLowerInvariant() + (smoothed ? ", smoothed" : "");
        _page = new ReportPage($"Replay of {log}");
        _estimator = estimator;
        (_roll, _rollFromZero, _pitch) = (new("Roll", estimator, -180), new("Roll", estimator, 0), new("Pitch", estimator, -180));
        _fields = [.. Field.All.Where(field => fields.Contains(field) || field.Kind == StateFields.Uncertainty || (precise && field.Kind == StateFields.Yaw))
            .Select(field => new FieldPlot(field, TimeAxis))];
        _error = _page.Add(new Plot("Tilt error", TimeAxis, "degrees") { Height = 200, Caption = "The angle between the estimated and the reference up direction." }).Add(estimator);
        string caveat = precise ? "" : " No flag means only that nothing wrong was seen: classic takes acceleration for tilt, and cannot always tell.";
        Plot flags = _page.Add(new Plot("Flags", TimeAxis, "") { Height = 170, Caption = $"The flags show where the estimate is not to be trusted, and why.{caveat}" });
        _flags = [.. FlagNames.Select(flag => flags.Add(flag.Name, SeriesStyle.Lane))];
        Plot bias = _page.Add(new Plot("Gyro bias", TimeAxis, "°/s") { Height = 220, Caption = "This is the bias that the estimator has learned. The bias about the vertical shows only at rest, or once the sensor tilts." });
        _bias = [bias.Add("x"), bias.Add("y"), bias.Add("z")];
        _size = _page.Add(new Plot("Acceleration", TimeAxis, "g") { Height = 200, Caption = "The length of the accelerometer's reading, which is 1 g at rest." }).Add("length");
    }

    public void Add(in ReplayedSample result)
    {
        LogSample sample = result.Sample;
        if (_count++ == 0)
        {
            (_first, _last, _origin) = (sample.Time, sample.Time, Math.Abs(sample.Time) > LongestUptime ? sample.Time : 0);
        }

        _last = Math.Max(_last, sample.Time);
        double time = _last - _origin, level = Math.Sqrt((sample.Ay * sample.Ay) + (sample.Az * sample.Az));
        double error = TiltScore.Between(result.Roll, result.Pitch, sample.RefRoll, sample.RefPitch);
        double accelRoll = double.RadiansToDegrees(Math.Atan2(sample.Ay, sample.Az));
        _roll.Add(time, accelRoll, result.Roll, sample.RefRoll);
        _rollFromZero.Add(time, accelRoll, result.Roll, sample.RefRoll);
        _pitch.Add(time, double.RadiansToDegrees(Math.Atan2(-sample.Ax, level)), result.Pitch, sample.RefPitch);
        for (int axis = 0; axis < _bias.Length; axis++)
        {
            _bias[axis].Add(time, result.Bias[axis]);
        }

        foreach (FieldPlot field in _fields)
        {
            field.Add(time, result);
        }

        _error.Add(time, error);
        _size.Add(time, Math.Sqrt((sample.Ax * sample.Ax) + (level * level)));
        for (int i = 0; i < _flags.Length; i++)
        {
            _flags[i].Add(time, (result.Flags & FlagNames[i].Flag) == 0 ? 0 : 1);
        }

        _worst = error > _worst ? error : _worst;
        _unflagged += result.Flags == EstimateFlags.None ? 1 : 0;
        _finalBias = result.Bias;
    }

    public void Write(TextWriter page, TiltScore score, LogNotes notes, string? suggestion)
    {
        // An upside-down sensor would flicker between -180° and 180°.
        bool fromZero = _roll.Wraps > 2 * _rollFromZero.Wraps;
        _page.Plots.InsertRange(0, [(fromZero ? _rollFromZero : _roll).Plot, _pitch.Plot, .. _fields.Select(field => field.Plot)]);
        double seconds = _last - _first;
        _page.Summary.AddRange(
        [
            ("Estimator", _estimator),
            ("Samples", seconds > 0 ? $"{_count:N0} at {(_count - 1) / seconds:G4} Hz" : $"{_count:N0}"),
            ("Duration", seconds < 120 ? $"{seconds:F1} s" : seconds < 7200 ? $"{seconds / 60:F1} min" : $"{seconds / 3600:F1} h"),
            ("No flag raised", $"{Math.Floor(1000.0 * _unflagged / _count) / 10:F1}% of samples"),
            ("Damaged lines skipped", $"{notes[Fault.Damaged].Count:N0}"),
            ("Final gyro bias (x, y, z)", $"{_finalBias.X:0.00}, {_finalBias.Y:0.00}, {_finalBias.Z:0.00} °/s"),
        ]);
        _page.Summary.AddRange(score.Count == 0 ? [] : [("Tilt error, RMS", $"{score.Rms:F3}°"), ("Tilt error, worst", $"{_worst:F2}°")]);
        _page.Warnings.AddRange(notes.Warnings);
        _page.Warnings.AddRange(suggestion is null ? [] : [suggestion]);
        _page.Notes.AddRange(notes.Notes);
        _page.Notes.AddRange(fromZero ? ["Roll passes ±180°, so it is plotted from 0° to 360°."] : []);
        _page.Notes.AddRange(_origin != 0 ? [$"Time is plotted from {_origin:F3} s on the log's clock."] : []);
        _page.Notes.AddRange(_count > Series.Capacity ? ["Each line keeps the lowest and the highest value of every short stretch. The CSV has every sample."] : []);
        _page.Write(page);
    }

    // An angle in degrees, shown in the turn that starts at a given lowest value.
    private sealed class AnglePlot
    {
        private readonly Series _accel, _estimate, _reference;
        private readonly double _lowest;
        private double _before = double.NaN;

        public AnglePlot(string title, string estimator, double lowest)
        {
            (Plot, _lowest) = (new Plot(title, TimeAxis, "degrees"), lowest);
            (_accel, _estimate, _reference) = (Plot.Add("accelerometer alone", SeriesStyle.Faint), Plot.Add(estimator), Plot.Add("reference", SeriesStyle.Overlay));
        }

        public Plot Plot { get; }

        /// <summary>How often the accelerometer's line jumps from one edge of the plot to the other.</summary>
        public long Wraps { get; private set; }

        public void Add(double time, double accel, double estimate, double reference)
        {
            Wraps += Math.Abs(Shown(accel) - _before) > 180 ? 1 : 0;
            _accel.Add(time, _before = Shown(accel));
            _estimate.Add(time, Shown(estimate));
            _reference.Add(time, Shown(reference));
        }

        private double Shown(double angle) => angle < _lowest ? angle + 360 : angle;
    }
}
