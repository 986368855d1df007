namespace Attitude.Analysis.Logs;

/// <summary>What the user has said about a log. Anything left null is detected.</summary>
internal sealed record LogOptions(string? Columns = null, string? AccelUnit = null, string? GyroUnit = null, double? RateHz = null, string? TimeUnit = null)
{
    /// <summary>The rate in Hz to assume for a log without a clock, by a command that can do without one.</summary>
    public double? AssumedRateHz { get; init; }
}
