namespace Attitude.Analysis.Logs.Layout;

/// <summary>Which columns hold the parts of a sample. A part that the log lacks is at -1.</summary>
/// <param name="Columns">The log's columns, with the names that the user gave them.</param>
/// <param name="Time">The clock, or a column of intervals.</param>
/// <param name="Accel">The accelerometer's x, y and z.</param>
/// <param name="Gyro">The gyro's x, y and z.</param>
internal sealed record ColumnMap(IReadOnlyList<Column> Columns, int Time, int[] Accel, int[] Gyro)
{
    public const string Example = "--columns t,ax,ay,az,gx,gy,gz";

    public int RefRoll { get; } = Find(Columns, Quantity.RefRoll);

    public int RefPitch { get; } = Find(Columns, Quantity.RefPitch);

    /// <summary>Maps the columns by the user's list, else by their names, else by the values of the first rows.</summary>
    public static ColumnMap Choose(IReadOnlyList<Column> columns, IReadOnlyList<double[]> rows, string? listed, LogNotes notes)
    {
        columns = listed is null ? columns : ColumnList.Apply(listed, columns);
        int[]? accel = Triple(columns, Quantity.Accel, notes), gyro = Triple(columns, Quantity.Gyro, notes);

        // Beside a named gyro, a bare x, y and z are the accelerometer.
        accel ??= gyro is null || listed is not null ? null : Triple(columns, Quantity.Unknown, notes);
        bool guessed = accel is null && gyro is null && listed is null && !columns.Any(column => column.Name.IsAxis);
        bool doubtful = false;
        if (guessed)
        {
            (accel, gyro, doubtful) = ColumnGuesser.Sensors(columns, rows);
        }

        if (accel is null || gyro is null)
        {
            string lack = $"no x, y and z of {(accel is null ? "an accelerometer" : "a gyro")}";
            throw new BadInputException(listed is not null
                ? $"--columns names {lack}. List the log's columns in order, with _ for one to pass over: {Example}"
                : $"Found {lack} among the columns {TextLine.Quote(string.Join(',', columns.Select(column => column.Label).Where(label => label != RowReader.PrefixLabel)))}. Both sensors are needed. If they are there, list the columns in order: {Example}");
        }

        var map = new ColumnMap(columns, Clock(columns, rows, [.. accel, .. gyro], guess: listed is null), accel, gyro);
        if (map.Time > accel.Max() && listed is null && columns[map.Time] is { Content: Content.Number, Name.Quantity: Quantity.Unknown } && !rows.All(row => row[map.Time] % 1 is 0 or double.NaN))
        {
            notes.Warn($"Column {map.Time + 1} is taken for the clock, only because it keeps rising. If it is not, give --rate.");
        }

        if (guessed)
        {
            Action<string> say = doubtful ? notes.Warn : notes.Note;
            say($"The columns have no known names, so their order is assumed from their values: --columns {map.AsList()}");
        }
        else
        {
            notes.Note($"Columns: {(map.Time < 0 ? "" : $"time {map.Labels(map.Time)}; ")}accelerometer {map.Labels(accel)}; gyro {map.Labels(gyro)}"
                + (map.RefRoll >= 0 && map.RefPitch >= 0 && columns[map.RefRoll].Label != "" ? $"; reference {map.Labels(map.RefRoll, map.RefPitch)}." : "."));
        }

        return map;
    }

    /// <summary>The unit that the names of these columns state, or null.</summary>
    public string? UnitOf(params int[] indices) =>
        indices.Where(i => i >= 0).Select(i => Columns[i].Content == Content.ClockTime ? "s" : Columns[i].Name.Unit).LastOrDefault(unit => unit is not null);

    private static int Find(IReadOnlyList<Column> columns, Quantity quantity) => columns.Select(column => column.Name.Quantity).ToList().IndexOf(quantity);

    // Of several sets, the one with the plainest names: "ax" before "ax_filtered".
    private static int[]? Triple(IReadOnlyList<Column> columns, Quantity quantity, LogNotes notes)
    {
        int[][] byAxis = [.. Enumerable.Range(0, 3).Select(axis => Enumerable.Range(0, columns.Count)
            .Where(i => columns[i].Name.Quantity == quantity && columns[i].Name.Axis == axis)
            .OrderBy(i => (columns[i].Content != Content.Number, columns[i].Name.Rest.Contains("lin", StringComparison.Ordinal), columns[i].Name.Rest != ""))
            .ToArray())];
        if (byAxis.Any(found => found.Length == 0))
        {
            return null;
        }

        if (byAxis.All(found => found.Length > 1))
        {
            notes.Note($"There are several sets of {(quantity == Quantity.Gyro ? "gyro" : "accelerometer")} columns. Choose another with --columns.");
        }

        return [.. byAxis.Select(found => found[0])];
    }

    // A column that is named as a clock and behaves like one; else a time of day; else intervals; else one without a name that behaves like one.
    private static int Clock(IReadOnlyList<Column> columns, IReadOnlyList<double[]> rows, int[] taken, bool guess)
    {
        int Rank(int i)
        {
            double[] values = [.. rows.Select(row => row[i]).Where(value => !double.IsNaN(value))];
            bool advances = values.Length >= rows.Count / 2 && ColumnGuesser.Advances(values);
            bool coarse = values.Distinct().Count() < values.Length / 20;
            return (columns[i].Content, columns[i].Name.Quantity) switch
            {
                (Content.Number, Quantity.Time) when advances => coarse ? 5 : 0,
                (Content.Number, Quantity.Interval) when !ColumnGuesser.IsCounter(values) => 3,
                (Content.Number, Quantity.Unknown) when guess && advances && !coarse && !ColumnGuesser.IsCounter(values) => columns[i].Label == "" && i < taken.Min() ? 1 : 6,
                (Content.ClockTime, _) when advances => coarse ? 4 : 2,
                (Content.Number, Quantity.Time) => 7,
                _ => int.MaxValue,
            };
        }

        return Enumerable.Range(0, columns.Count).Except(taken).Select(i => (Index: i, Rank: Rank(i))).Append((Index: -1, Rank: 8)).MinBy(column => column.Rank).Index;
    }

    private string Labels(params int[] indices) =>
        string.Join(", ", indices.Select(i => Columns[i].Label == "" ? $"in column {i + 1}" : TextLine.Quote(Columns[i].Label)));

    private string AsList() => string.Join(',', Enumerable.Range(0, Columns.Count)
        .Where(i => Columns[i].Content != Content.Text && Columns[i].Label != RowReader.PrefixLabel)
        .Select(i => i == Time ? "t" : Accel.Contains(i) ? $"a{"xyz"[Array.IndexOf(Accel, i)]}" : Gyro.Contains(i) ? $"g{"xyz"[Array.IndexOf(Gyro, i)]}" : "_"));
}
