namespace Attitude.Analysis.Logs.Layout;

internal enum LineKind
{
    /// <summary>It completes a row.</summary>
    Row,

    /// <summary>It belongs in the log, but completes no row.</summary>
    Other,

    Damaged,
}

/// <summary>One column of a log.</summary>
/// <param name="Label">Its name as the log writes it, or "".</param>
/// <param name="Name">What that name says.</param>
/// <param name="Content">What its cells hold.</param>
internal sealed record Column(string Label, ColumnName Name, Content Content);

internal enum Content
{
    /// <summary>Text, or nothing.</summary>
    Text,

    Number,

    /// <summary>A time of day, which is read as seconds.</summary>
    ClockTime,
}

/// <summary>Turns the lines of a log into rows of numbers.</summary>
internal abstract class LineFormat
{
    /// <summary>The format in a few words, for the user.</summary>
    public abstract string Description { get; }

    public abstract IReadOnlyList<Column> Columns { get; }

    /// <summary>
    /// Reads a line into one cell per column, with NaN for whatever is not a number.
    /// The same <paramref name="cells"/> must be passed for each line, because a row may span several.
    /// </summary>
    public abstract LineKind Parse(ReadOnlySpan<char> line, Span<double> cells);

    /// <summary>Forgets any unfinished row, before the log is read again from its start.</summary>
    public virtual void Restart()
    {
    }
}
