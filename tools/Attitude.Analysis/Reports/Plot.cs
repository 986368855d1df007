namespace Attitude.Analysis.Reports;

/// <summary>One plot of a <see cref="ReportPage"/>. Plots with the same <paramref name="XLabel"/> zoom together.</summary>
/// <param name="Title">The heading above it.</param>
/// <param name="XLabel">The horizontal quantity, with its unit.</param>
/// <param name="YLabel">The vertical quantity, with its unit.</param>
internal sealed record Plot(string Title, string XLabel, string YLabel)
{
    private readonly List<Series> _series = [];

    /// <summary>A sentence on how to read the plot.</summary>
    public string? Caption { get; init; }

    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>The height in CSS pixels.</summary>
    public int Height { get; init; } = 280;

    public IReadOnlyList<Series> Series => _series;

    /// <summary>Adds an empty series, drawn over the earlier ones. One that gets no values is left out.</summary>
    public Series Add(string name, SeriesStyle style = SeriesStyle.Line)
    {
        _series.Add(new Series(name, style));
        return _series[^1];
    }
}
