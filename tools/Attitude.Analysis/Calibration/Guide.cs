using System.Numerics;
using Attitude.Analysis.Logs;

namespace Attitude.Analysis.Calibration;

/// <summary>Talks a person through the six poses while the samples arrive.</summary>
internal sealed class Guide(Calibrator calibrator, TextWriter person)
{
    /// <summary>Longer than the firmware leaves between setup lines, without which no pose can be named.</summary>
    private const double SetupWaitSeconds = 8;
    private const double RestlessSeconds = 15;

    private double _seconds;
    private double _lastProgressAt;
    private int _missingCount = -1;
    private string? _lastSaid;

    /// <summary>Takes a sample, and returns whether every pose is now in.</summary>
    public bool Add(in LogSample sample)
    {
        if (_seconds == 0)
        {
            Say($"Hold the sensor still for 2 s in each of six poses, in any order. Within {Face.ToleranceDegrees}° is square enough. Start with it flat.");
        }

        calibrator.Add(sample);
        _seconds += sample.Period;
        if (calibrator.Setup is null && _seconds < SetupWaitSeconds)
        {
            return false;
        }

        IReadOnlyList<Face> missing = calibrator.Missing;
        if (missing.Count != _missingCount)
        {
            Say(missing.Count == 0 ? "6 of 6 done." : $"{6 - missing.Count} of 6 done. Next: {missing[0]}.{Later(missing)}");
            (_missingCount, _lastProgressAt) = (missing.Count, _seconds);
        }
        else if (calibrator.StillReading is Vector3 reading && Face.Of(reading) is { } face && missing.Contains(face))
        {
            Say($"  {face.Name}: keep it still...");
        }
        else if (calibrator.HasPose && Face.Of(calibrator.StillReading!.Value) is null)
        {
            Say($"  No axis points up, so this pose serves as a check. Next: {missing[0]}.");
        }

        if (!calibrator.HasPose && _seconds - _lastProgressAt > RestlessSeconds)
        {
            Say("  The sensor is not still enough. Rest it against something, and switch off any motor.");
            _lastProgressAt = _seconds;
        }

        _lastProgressAt = calibrator.HasPose ? _seconds : _lastProgressAt;
        return missing.Count == 0;
    }

    private static string Later(IReadOnlyList<Face> missing) =>
        missing.Count > 1 ? $" Then: {string.Join(", ", missing.Skip(1).Select(face => face.Name))}." : "";

    private void Say(string text)
    {
        if (text != _lastSaid)
        {
            person.WriteLine(_lastSaid = text);
        }
    }
}
