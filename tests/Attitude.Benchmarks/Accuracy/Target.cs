using Attitude.Benchmarks.Tick;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>A figure that <c>precise</c> is held to. It is NaN if it needs scores that are missing.</summary>
internal sealed record Target(string Name, double Measured, double Limit, string Format)
{
    public static void Write(TextWriter output, IEnumerable<Target> targets) => Markdown.Table(output,
    [
        ["Target", "Measured", "At most", "Met"],
        .. targets.Select(target => new[]
        {
            target.Name,
            AccuracyTable.Format(target.Measured, target.Format),
            AccuracyTable.Format(target.Limit, target.Format),
            double.IsNaN(target.Measured) ? "" : target.Measured <= target.Limit ? "yes" : "no",
        }),
    ]);
}
