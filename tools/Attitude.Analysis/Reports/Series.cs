namespace Attitude.Analysis.Reports;

/// <summary>How a series is drawn. Each style has its own colour and weight.</summary>
internal enum SeriesStyle
{
    /// <summary>A line in the next colour of the palette.</summary>
    Line,

    /// <summary>A thin grey line, for raw data behind a result.</summary>
    Faint,

    /// <summary>A thin orange line, for a reference that is drawn over a result.</summary>
    Overlay,

    /// <summary>A dashed line, for a limit or another smooth curve.</summary>
    Dashed,

    /// <summary>A bar wherever the value is above 0, in a lane of its own.</summary>
    Lane,
}

/// <summary>
/// Points in order of x. However many are added, it keeps at most <see cref="Capacity"/>: the lowest and the highest
/// of each stretch, so that no peak is lost.
/// </summary>
internal sealed class Series(string name, SeriesStyle style)
{
    public const int Capacity = 32_768;

    // Two points for each stretch of _stretch added ones; the last stretch is still being filled.
    private readonly List<(double X, float Y)> _points = [];
    private int _stretch = 2, _filled;

    public string Name => name;

    public SeriesStyle Style => style;

    public IReadOnlyList<(double X, float Y)> Points => _points;

    /// <summary>Adds a point. A <paramref name="y"/> that is not finite leaves a hole in the line.</summary>
    public void Add(double x, double y)
    {
        (double, float) point = (x, double.IsFinite(y) ? (float)y : float.NaN);
        if (_filled == 0 && _points.Count == Capacity)
        {
            Halve();
        }

        if (_filled < 2)
        {
            _points.Add(point);
        }
        else
        {
            (_points[^2], _points[^1]) = Extremes(_points[^2], _points[^1], point);
        }

        _filled = _filled + 1 == _stretch ? 0 : _filled + 1;
    }

    // The lowest and the highest of three points, in their order. A hole is kept only where there are not two values.
    private static ((double X, float Y), (double X, float Y)) Extremes((double X, float Y) a, (double X, float Y) b, (double X, float Y) c) =>
        float.IsNaN(c.Y) ? (a, b)
        : float.IsNaN(a.Y) ? (b, c)
        : float.IsNaN(b.Y) || (b.Y - a.Y) * (c.Y - b.Y) >= 0 ? (a, c)
        : (c.Y - a.Y) * (b.Y - c.Y) >= 0 ? (a, b)
        : (b, c);

    private void Halve()
    {
        for (int i = 0; i < Capacity; i += 4)
        {
            var (first, second) = Extremes(_points[i], _points[i + 1], _points[i + 2]);
            (_points[i / 2], _points[(i / 2) + 1]) = Extremes(first, second, _points[i + 3]);
        }

        _points.RemoveRange(Capacity / 2, Capacity / 2);
        _stretch *= 2;
    }
}
