namespace Attitude.Analysis.Logs;

/// <summary>Something that can happen on many lines, and is told once. It is a warning past the tolerated count.</summary>
/// <param name="Message">In it, <c>{}</c> stands for a count of the noun and its first lines.</param>
internal sealed record Fault(string Message, string Noun = "row", long Tolerated = 0)
{
    /// <summary>The tolerated count of what is only ever a note.</summary>
    public const long Any = long.MaxValue;

    public static readonly Fault Damaged = new("Skipped {}.", "damaged line");
    public static readonly Fault Gap = new("Found {} too long to bridge. The estimator finds gravity again after each.", "gap");
    public static readonly Fault Restart = new("Found {}, where the clock goes back. Time runs on from the row before, and the estimator finds gravity again.", "restart");
    public static readonly Fault GyroClipped = new("The gyro is clipped at the end of its range in {}. Rotation is lost there: use a wider gyro range.");
    public static readonly Fault AccelClipped = new("The accelerometer is clipped at the end of its range in {}. That can skew the angles: use a wider range.");
}
