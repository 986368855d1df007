using System.Numerics;
using Attitude.Sensor;
using Attitude.Settings;

namespace Attitude.Analysis.Calibration;

/// <summary>What a board had already done to its samples, as its <c># setup</c> line tells.</summary>
internal sealed class BoardSetup
{
    private static readonly string[] Keys = ["mounting", "trim_roll", "trim_pitch", .. AccelFit.Keys];

    private readonly Vector3 _forward, _left, _up;

    public BoardSetup(FirmwareSettings settings)
    {
        Settings = settings;
        float[] r = [.. BodyTransform.Rotation(settings).Select(value => (float)value)];
        (_forward, _left, _up) = (new(r.AsSpan(0, 3)), new(r.AsSpan(3, 3)), new(r.AsSpan(6, 3)));
    }

    public FirmwareSettings Settings { get; }

    /// <summary>The setup line within a line of a log, without the quotes and empty cells that a spreadsheet adds.</summary>
    public static string? Find(string line) =>
        line.IndexOf("# setup ", StringComparison.Ordinal) is >= 0 and int start && line.Contains("mounting=", StringComparison.Ordinal)
            ? line[start..].TrimEnd(',', ';', '"', '\t', ' ')
            : null;

    /// <summary>Reads a setup line. Null if any of its settings is missing or damaged.</summary>
    public static BoardSetup? Parse(string line)
    {
        string[] words = Find(line)?.ToLowerInvariant().Split(' ') ?? [];
        var settings = new FirmwareSettings();
        bool whole = Keys.All(key =>
            words.FirstOrDefault(word => word.StartsWith($"{key}=", StringComparison.Ordinal)) is { } word && SettingsFile.Apply(word, settings) is null);
        return whole ? new BoardSetup(settings) : null;
    }

    /// <summary>A vector on the sensor's axes, from one in the body frame.</summary>
    public Vector3 TurnBack(Vector3 body) => (body.X * _forward) + (body.Y * _left) + (body.Z * _up);

    /// <summary>The accelerometer's own reading, from one in the body frame. Both are in g.</summary>
    public Vector3 Undo(Vector3 body)
    {
        // reading = scale ∘ (Rᵀ body) + offset
        return (TurnBack(body) * new Vector3(Settings.AccelScaleX, Settings.AccelScaleY, Settings.AccelScaleZ))
            + new Vector3(Settings.AccelOffsetX, Settings.AccelOffsetY, Settings.AccelOffsetZ);
    }
}
