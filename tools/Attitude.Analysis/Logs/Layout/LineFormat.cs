namespace Attitude.Analysis.Logs.Layout;

/// <summary>Whether a line completes a row, belongs in the log without completing one, or is damaged.</summary>
internal enum LineKind { Row, Other, Damaged }

/// <summary>What a column's cells hold. Text may be nothing at all, and a time of day is read as seconds.</summary>
internal enum Content { Text, Number, ClockTime }

/// <summary>One column of a log.</summary>
/// <param name="Label">Its name as the log writes it, or "".</param>
/// <param name="Name">What that name says.</param>
/// <param name="IsFlipped">Whether the user has reversed its sign.</param>
internal sealed record Column(string Label, ColumnName Name, Content Content, bool IsFlipped = false);

/// <summary>Turns the lines of a log into rows of numbers.</summary>
internal interface ILineFormat
{
    /// <summary>The format in a few words, for the user.</summary>
    string Description { get; }

    IReadOnlyList<Column> Columns { get; }

    /// <summary>Reads a line into one cell per column, with NaN for whatever is not a number. A row that spans several lines is gathered in <paramref name="cells"/>, which start as NaN.</summary>
    LineKind Parse(string line, double[] cells);
}
