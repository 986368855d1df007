using System.Text;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Replay;
using Attitude.Cli.Serial;
using Attitude.Estimation;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Cli.Monitor;

/// <summary>
/// Follows a board's stream, and gives its angles the fields that a line cannot tell by itself. The header names those of a csv row.
/// A capture has none, so the board's estimator is run again over its samples.
/// </summary>
internal sealed class FieldReader
{
    private const EstimateFlags SampleFlags = EstimateFlags.GyroClipped | EstimateFlags.AccelClipped | EstimateFlags.Repeated;
    private const float NominalPeriod = AttitudeLoop.PeriodMs / 1000f;

    // At a low output_rate, or after a pause, one row's flags do not speak for all the time since the last.
    private const double LongestFlagSeconds = 0.25;

    private readonly PreciseAdvice _advice = new();
    private FirmwareSettings _settings = new();
    private ReplayedSample.ForwardPass? _pass;
    private Field[]? _columns;
    private bool _lastRowFit;
    private string? _setup;
    private double? _lastTime;

    /// <summary>The board's estimator. Null for a listener that came after the banner.</summary>
    public EstimatorKind? Estimator { get; private set; }

    /// <summary>Why the board should run the precise estimator, or null.</summary>
    public string? Advice => _advice.Text;

    /// <summary>The line with its fields, or as damaged if it does not fit its header.</summary>
    public BoardLine Read(BoardLine line)
    {
        switch (line)
        {
            case BoardLine.Angles { Sample: { } row } angles:
                return angles with { Fields = Estimate(row, Step(row.Time)) };
            case BoardLine.Angles { Format: OutputFormat.Csv, Time: { } time, Flags: { } flags } angles:
                if (Step(time) is > 0 and double step && Estimator == EstimatorKind.Classic)
                {
                    _advice.Add(flags, Math.Min(step, LongestFlagSeconds));
                }

                return Name(angles);
            case BoardLine.Message message:
                Hear(message);
                break;
        }

        if (line.FieldColumns is { } columns)
        {
            (_columns, _lastRowFit) = (Field.Named(columns), true);
        }

        return line;
    }

    /// <summary>For a board that has gone: another may come in its place.</summary>
    public void Forget() => (Estimator, _settings, _pass, _columns, _setup, _lastTime) = (null, new(), null, null, null, null);

    private double Step(double time)
    {
        double step = time - _lastTime ?? NominalPeriod;
        _lastTime = time;
        return step;
    }

    private BoardLine Name(BoardLine.Angles row)
    {
        BoardLine.Angles? named = _columns is null ? row : row.With(_columns);

        // One row that does not fit is damaged. Two in a row mean that a new header was missed.
        _columns = named is null && !_lastRowFit ? null : _columns;
        _lastRowFit = named is not null;
        return named is null && _columns is not null ? new BoardLine.Damaged(row.Text) : named ?? row;
    }

    private void Hear(BoardLine.Message message)
    {
        if (message.IsBanner)
        {
            Forget();
        }

        _setup = message.IsSetup ? message.Text : _setup;
        if (message.Text.StartsWith("# yaw=0", StringComparison.Ordinal) || message.Text.StartsWith("# level set", StringComparison.Ordinal))
        {
            _pass?.Estimator.ZeroYaw();
        }

        // The banner and the answer to a command name the estimator that runs. The stored settings need not be in effect, but give its constants.
        if (message.Text.StartsWith("# settings ", StringComparison.Ordinal))
        {
            _settings = SettingsFile.Parse(Encoding.UTF8.GetBytes(message.Text.Replace(' ', '\n')), _ => { });
        }
        else if ((message.IsBanner || message.Text.StartsWith("# estimator=", StringComparison.Ordinal))
            && MessageFields.Of(message.Text).TryGetValue("estimator", out string? name) && _settings.Set("estimator", name) is null && _settings.Estimator != Estimator)
        {
            (Estimator, _pass) = (_settings.Estimator, null);
        }
    }

    private Dictionary<string, float[]> Estimate(in RecordLine row, double step)
    {
        bool gap = step is <= 0 or >= Estimation.Estimator.LongestBridgedGap;
        EstimateFlags flags = (row.Flags & SampleFlags) | (gap ? EstimateFlags.Gap : 0);
        LogSample sample = row.ToSample(gap ? NominalPeriod : (float)step, flags, _setup);
        if (Estimator != EstimatorKind.Precise)
        {
            _advice.Add(sample, row.Roll, row.Pitch);
        }

        // Without the banner, only the yaw is shown: it alone makes no claim about the board's own angles.
        _settings.Estimator = Estimator ?? EstimatorKind.Precise;
        _pass ??= new(_settings);
        ReplayedSample result = _pass.Next(sample);
        return Field.All
            .Where(field => Estimator is null ? field.Kind == StateFields.Yaw : _pass.Estimator.HasYaw || !field.NeedsYaw)
            .Select(field => (field.Name, Values: field.Columns.Select((_, i) => MathF.Round(field.Value(result, i), field.Decimals)).ToArray()))
            .Where(field => field.Values.All(float.IsFinite))
            .ToDictionary();
    }
}
