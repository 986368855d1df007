using System.Diagnostics.CodeAnalysis;
using Attitude.Analysis.Logs.Timing;
using Attitude.Analysis.Logs.Units;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>Which columns hold the parts of a sample. A part that the log lacks is at -1.</summary>
/// <param name="Columns">The log's columns, with the names that the user gave them.</param>
/// <param name="Time">The clock, or a column of intervals.</param>
internal sealed record ColumnMap(Column[] Columns, int Time, int[] Accel, int[] Gyro)
{
    public const string Example = "--columns t,ax,ay,az,gx,gy,gz";

    private readonly int _refRoll = Array.FindIndex(Columns, column => column.Name.Quantity == Quantity.RefRoll);
    private readonly int _refPitch = Array.FindIndex(Columns, column => column.Name.Quantity == Quantity.RefPitch);

    /// <summary>The columns of gravity, where the accelerometer's own lack it and the two are added up; otherwise none.</summary>
    public int[] Gravity { get; private init; } = [];

    public int Temperature { get; private init; } = -1;

    /// <summary>For a file of one sensor, what its columns are named as: -1 for an accelerometer, 1 for a gyro, or 0.</summary>
    public int Sensor => Columns[Accel[0]].Name.Quantity switch { Quantity.Accel => -1, Quantity.Gyro => 1, _ => 0 };

    /// <summary>Maps the columns by the user's list, else by their names, else by the values of the first rows.</summary>
    public static ColumnMap Choose(Column[] columns, double[][] rows, int width, LogOptions options, double? statedRate, LogNotes notes)
    {
        bool listed = options.Columns is not null;
        columns = listed ? ColumnList.Apply(options.Columns!, columns, width) : columns;
        int[]? gravity = Triple(columns, rows, Quantity.Gravity, notes);
        int[]? accel = Triple(columns, rows, Quantity.Accel, notes) ?? (listed ? null : gravity), gyro = Triple(columns, rows, Quantity.Gyro, notes);

        // Beside a named gyro, a bare x, y and z are the accelerometer.
        int[]? bare = accel is null && (!listed || width == 3) ? Triple(columns, rows, Quantity.Unknown, notes) : null;
        if (width == 3)
        {
            accel = gyro = accel is not null && gyro is not null ? throw new BadInputException("One of the two files holds both sensors. Give it alone.")
                : accel ?? gyro ?? bare ?? (!listed && ColumnGuesser.Unnamed(columns, rows, width) is { Count: 3 } only ? only.ToArray() : null)
                ?? throw new BadInputException("Found no x, y and z of a sensor in one of the two files. List the columns of both in order: --columns t,x,y,z");
        }
        else if (!listed && (accel is null || gyro is null) && !Array.Exists(columns, column => column.Name.IsAxis))
        {
            return ColumnGuesser.Guess(columns, rows, options, statedRate, notes);
        }

        accel ??= bare;
        if (accel is null || gyro is null)
        {
            string lack = $"no x, y and z of {(accel is null ? "an accelerometer" : "a gyro")}";
            throw new BadInputException(listed
                ? $"--columns names {lack}. List the log's columns in order, with _ for one to pass over: {Example}"
                : $"Found {lack} among the columns {TextLine.Quote(string.Join(',', columns[..^1].Select(column => column.Label)))}. "
                    + $"If it is in another file, give both files. If it is there, list the columns in order: {Example}");
        }

        ColumnMap map = new(columns, -1, accel, gyro) { Gravity = LacksGravity(rows, accel, gravity) ? gravity : [], Temperature = FindTemperature(columns, rows, notes) };
        map = ClockColumn.Choose(map, rows, options, notes);
        notes.Note($"Columns: {(map.Time < 0 ? "" : $"time {map.Labels(map.Time)}; ")}{(width == 3 ? "" : $"accelerometer {map.Labels(accel)}; gyro ")}{map.Labels(gyro)}"
            + (map.Gravity is [] ? "" : $"; gravity {map.Labels(map.Gravity)}, which is added to the accelerometer")
            + (map.Temperature < 0 ? "" : $"; temperature {map.Labels(map.Temperature)}")
            + (map._refRoll >= 0 && map._refPitch >= 0 && columns[map._refRoll].Label != "" ? $"; reference {map.Labels(map._refRoll, map._refPitch)}." : "."));
        return map;
    }

    /// <summary>Where columns without names of their own hold nearly the accelerometer's readings again, beside some of the gyro's size; or -1.</summary>
    public int SecondSample(double[][] rows)
    {
        int[] taken = [.. Accel.Union(Gyro)];
        bool IsFree(int i, int like) => i >= 0 && i < Columns.Length && !taken.Contains(i) && (Columns[i].Label == "" || Columns[i].Label == Columns[like].Label);
        double Apart(int shift) => rows.Select(row => Accel.Sum(i => Math.Abs(row[i + shift] - row[i])) / Accel.Sum(i => Math.Abs(row[i]))).Where(double.IsFinite).LowerQuartile();
        double Size(int shift) => rows.Select(row => Gyro.Sum(i => Math.Abs(row[i + shift]))).Where(double.IsFinite).Median() + 1e-9;
        return Enumerable.Range(-Columns.Length, 2 * Columns.Length).Where(shift => taken.All(i => IsFree(i + shift, i)) && Apart(shift) < 0.2 && Size(shift) / Size(0) is > 0.5 and < 2)
            .Select(shift => Accel[0] + shift).FirstOrDefault(-1);
    }

    /// <summary>The unit that the names of these columns state, or null.</summary>
    public string? UnitOf(params int[] indices) =>
        indices.Where(i => i >= 0).Select(i => Columns[i].Content == Content.ClockTime ? "s" : Columns[i].Name.Unit).OfType<string>().Distinct().ToArray() is var units && units.Length > 1
            ? throw new BadInputException($"The axes {Labels(indices)} state different units. Convert them to one, or if the names are wrong give --accel-unit or --gyro-unit.")
            : units.FirstOrDefault();

    /// <summary>The sample in a row's cells, in the log's own units.</summary>
    public RawRow Row(double[] cells)
    {
        int Sign(int i) => Columns[i].IsFlipped ? -1 : 1;
        float At(int i) => (float)cells[i] * Sign(i);
        float Angle(int i) => i < 0 ? float.NaN : Columns[i].Name.Unit == "rad" ? float.RadiansToDegrees(At(i)) : At(i);
        float Force(int axis) => At(Accel[axis]) + (Gravity is [] ? 0 : (float)cells[Gravity[axis]] * Sign(Accel[axis]));
        float celsius = Temperature >= 0 && IsCelsius(cells[Temperature]) ? At(Temperature) : float.NaN;
        return new(Time < 0 ? 0 : cells[Time], new(Force(0), Force(1), Force(2)), new(At(Gyro[0]), At(Gyro[1]), At(Gyro[2])), new(Angle(_refRoll), Angle(_refPitch)), celsius);
    }

    /// <summary>This map as the option that gives it.</summary>
    public string AsOption() => "--columns " + string.Join(',', Enumerable.Range(0, Columns.Length - 1).Where(i => Columns[i].Content != Content.Text)
        .Select(i => i == Time ? "t" : Accel.Contains(i) ? $"a{"xyz"[Array.IndexOf(Accel, i)]}" : Gyro.Contains(i) ? $"g{"xyz"[Array.IndexOf(Gyro, i)]}" : "_"));

    public string Labels(params int[] indices) =>
        string.Join(", ", indices.Select(i => (Columns[i].IsFlipped ? "minus " : "") + (Columns[i].Label == "" ? $"in column {i + 1}" : TextLine.Quote(Columns[i].Label))));

    // An accelerometer that holds gravity has about all of it along the gravity columns.
    private static bool LacksGravity(double[][] rows, int[] accel, [NotNullWhen(true)] int[]? gravity) => gravity is not null
        && Math.Abs(rows.Select(row => accel.Zip(gravity, (a, g) => row[a] * row[g]).Sum() / gravity.Sum(g => row[g] * row[g])).Where(double.IsFinite).Mean()) < 0.5;

    private static bool IsCelsius(double value) => value is >= -40 and <= 105;

    // Raw counts pass through the range of °C too, but they jump by many from row to row.
    private static int FindTemperature(Column[] columns, double[][] rows, LogNotes notes)
    {
        int column = Array.FindIndex(columns, column => column.Name.Quantity == Quantity.Temperature);
        double[] values = column < 0 ? [] : ColumnGuesser.Values(rows, column);
        if (values.Count(IsCelsius) < 0.9 * values.Length || LogClock.Steps(values).Select(Math.Abs).Quantile(0.9) > 2)
        {
            notes.Note($"The temperature in column {column + 1} is not in °C, so it is not used.");
            return -1;
        }

        return column;
    }

    // Of several sets, one that holds gravity if it should, and then the one with the plainest names: "ax" before "ax_filtered".
    private static int[]? Triple(Column[] columns, double[][] rows, Quantity quantity, LogNotes notes)
    {
        int[][] byAxis = [.. Enumerable.Range(0, 3).Select(axis => Enumerable.Range(0, columns.Length)
            .Where(i => columns[i].Name.Quantity == quantity && columns[i].Name.Axis == axis)
            .OrderBy(i => (columns[i].Content != Content.Number, columns[i].Name.Rest.Contains("lin", StringComparison.Ordinal), columns[i].Name.Rest != ""))
            .ToArray())];
        int[][] sets = [.. byAxis[0].Zip(byAxis[1], byAxis[2]).Select(set => new[] { set.First, set.Second, set.Third })];
        if (sets.Length < 2)
        {
            // Three columns that are numbered from 1, or named only by their unit, are x, y and z in turn.
            int[] all = [.. Enumerable.Range(0, columns.Length).Where(i => columns[i].Name.Quantity == quantity && quantity != Quantity.Unknown)];
            return sets.FirstOrDefault() ?? (all is [var first, _, var last] && last == first + 2 && byAxis[0] is [] ? all : null);
        }

        notes.Note($"There are several sets of {(quantity == Quantity.Gyro ? "gyro" : "accelerometer")} columns. Choose another with --columns.");
        return sets.MinBy(set => quantity == Quantity.Accel && !(AccelScale.Unsteadiness(Array.ConvertAll(rows, new ColumnMap(columns, -1, set, set).Row)) < AccelScale.Steady));
    }
}
