using System.Numerics;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;

namespace Attitude.Analysis.Calibration;

/// <summary>Gathers still poses on the sensor's own axes, and gives a fit only if they support one.</summary>
internal sealed class Calibrator
{
    // The datasheet allows 80 mg, 3% and 2% of cross-axis coupling. Clones go beyond that, but not this far.
    private const float LargestOffset = 0.5f; // g
    private const float LargestScaleError = 0.08f;
    private const float LargestMisfit = 0.015f; // g

    private readonly PoseFinder _finder = new();
    private readonly Dictionary<string, BoardSetup?> _setups = [];
    private BoardSetup? _firstSetup;
    private string? _setupLine;

    /// <summary>The board's latest setup, if the stream has told it.</summary>
    public BoardSetup? Setup => _setupLine is null ? null : _setups[_setupLine];

    public IReadOnlyList<Pose> Poses => [.. _finder.Poses.Select(OnSensorAxes)];

    public IReadOnlyList<Face> Missing => [.. Face.All.Except(Poses.Select(pose => Face.Of(pose.Reading)).OfType<Face>())];

    /// <summary>The sensor's reading in g while it is still, however briefly.</summary>
    public Vector3? StillReading => _finder.StillReading is { } reading ? SetupOf(_setupLine)?.Undo(reading) ?? reading : null;

    /// <summary>Whether the sensor has now been still long enough for its pose to count.</summary>
    public bool HasPose => _finder.Current is not null;

    public void Add(in LogSample sample)
    {
        if (sample.Setup is { } line && !ReferenceEquals(line, _setupLine))
        {
            Adopt(line);
        }

        _finder.Add(sample with { Setup = _setupLine });
    }

    /// <summary>Adds every sample of a log.</summary>
    public void AddLog(LineSource log, LogOptions options, TextWriter notes)
    {
        HashSet<string> setupLines = [];
        using var watched = new LineSource(log.Lines().Select(Watch), log.Name);
        foreach (LogSample sample in LogReader.Read(watched, options, notes))
        {
            Add(sample);
        }

        // A record log that a spreadsheet has saved is read as a plain table, whose samples do not say which line they follow.
        if (_setups.Count == 0 && setupLines.Count > 0)
        {
            Adopt(setupLines.Count == 1
                ? setupLines.Single()
                : throw new BadInputException($"{log.Name} has differing '# setup' lines and is no longer as it was recorded. Use the original recording."));
        }

        string Watch(string line)
        {
            if (BoardSetup.Find(line) is { } setup)
            {
                setupLines.Add(setup);
            }

            return line;
        }
    }

    /// <summary>The fit to all poses. Throws if a pose is missing or the fit is poor.</summary>
    public SensorFit Fit()
    {
        if (_setups.Count > 0 && Setup is null)
        {
            throw new BadInputException("The '# setup' line is damaged, so the board's own corrections cannot be undone. Record the poses again.");
        }

        if (Missing is { Count: > 0 } missing)
        {
            throw new BadInputException(
                $"{missing.Count} of the 6 poses {(missing.Count == 1 ? "is" : "are")} missing: {string.Join("; ", missing)}. "
                + $"Each needs 2 s of stillness, or more with a noisy sensor, within {Face.ToleranceDegrees}° of its axis.");
        }

        IReadOnlyList<Pose> poses = Poses;
        var fit = AccelFit.Of([.. poses.Select(pose => pose.Reading)]);
        return WhyPoor(fit, poses) is { } reason
            ? throw new BadInputException($"The fit is poor, so no settings were written: {reason}. Repeat the poses on a steady surface, with the sensor warmed up.")
            : new SensorFit(fit, GyroFit.Of(poses));
    }

    private static string? WhyPoor(AccelFit fit, IReadOnlyList<Pose> poses)
    {
        if (!float.IsFinite(Vector3.Sum(fit.Offset + fit.Scale)))
        {
            return "no offsets and scales explain the poses";
        }

        Pose worst = poses.MaxBy(pose => fit.Misfit(pose.Reading))!;
        if (fit.Misfit(worst.Reading) > LargestMisfit)
        {
            return FormattableString.Invariant(
                $"the poses disagree, and the one at {worst.Start:F1} s stays {1000 * fit.Misfit(worst.Reading):F0} mg from 1 g (the limit is {1000 * LargestMisfit:F0})");
        }

        for (int axis = 0; axis < 3; axis++)
        {
            if (Math.Abs(fit.Scale[axis] - 1) > LargestScaleError || Math.Abs(fit.Offset[axis]) > LargestOffset)
            {
                return FormattableString.Invariant(
                    $"the {"xyz"[axis]} axis would have an offset of {fit.Offset[axis]:F3} g and a scale of {fit.Scale[axis]:F3}, which means a disturbed pose, a wrong unit or a faulty sensor");
            }
        }

        return null;
    }

    private void Adopt(string line)
    {
        if (!_setups.TryGetValue(line, out BoardSetup? setup))
        {
            _setups[line] = setup = BoardSetup.Parse(line);
        }

        // After a damaged setup line, the one before stays in force.
        _setupLine = setup is null ? _setupLine : line;
        _firstSetup ??= setup;
    }

    /// <summary>Samples from before the first setup line, which a listener that attached late has, belong to that line.</summary>
    private BoardSetup? SetupOf(string? setupLine) => setupLine is null ? _firstSetup : _setups[setupLine];

    private Pose OnSensorAxes(Pose pose) =>
        SetupOf(pose.Setup) is { } setup ? pose with { Reading = setup.Undo(pose.Reading), Rate = setup.TurnBack(pose.Rate) } : pose;
}
