using Attitude.Analysis.Files;
using Attitude.Analysis.Logs.Layout;
using Attitude.Analysis.Logs.Timing;
using Attitude.Analysis.Logs.Units;

namespace Attitude.Analysis.Logs;

/// <summary>
/// Reads a log of accelerometer and gyro samples. Lines become rows (<see cref="RowReader"/>), rows get their times
/// (<see cref="LogClock"/>), and then their units (<see cref="SampleConverter"/>). Each step looks a bounded way ahead.
/// </summary>
internal static class LogReader
{
    /// <summary>Streams the usable rows of a file, or of standard input for "-". What was detected goes to <paramref name="notes"/>.</summary>
    public static IEnumerable<LogSample> Read(string path, LogOptions options, TextWriter notes) => Read([path], options, notes);

    /// <summary>The same for one file, or for one file of each sensor.</summary>
    public static IEnumerable<LogSample> Read(string[] paths, LogOptions options, TextWriter notes)
    {
        using var files = new LogFiles(paths);
        foreach (LogSample sample in Read(files.Sources, options, new LogNotes(notes)))
        {
            yield return sample;
        }
    }

    public static IEnumerable<LogSample> Read(LineSource source, LogOptions options, TextWriter notes) => Read([source], options, new LogNotes(notes));

    public static IEnumerable<LogSample> Read(IReadOnlyList<LineSource> sources, LogOptions options, LogNotes notes)
    {
        LogClock.Check(options);
        var given = (Unit.FromOption("--accel-unit", options.AccelUnit, Unit.Accel), Unit.FromOption("--gyro-unit", options.GyroUnit, Unit.Gyro));
        LogHead[] heads = [.. sources.Select(source => new LogHead(source, sources.Count == 1 ? notes : notes.About(source.Name)))];
        bool any = false;
        try
        {
            foreach (LogSample sample in heads is [{ IsRecord: true } own] ? RecordReader.Read(own, options) : Samples(heads, options, given, notes))
            {
                any = true;
                yield return sample;
            }
        }
        finally
        {
            // Also when the caller stops early.
            Array.ForEach(any ? heads : [], head => head.Notes.SumUp());
        }

        if (!any)
        {
            throw heads[0].NoUsableRows();
        }
    }

    private static IEnumerable<LogSample> Samples(LogHead[] heads, LogOptions options, (Unit[], Unit[]) given, LogNotes notes)
    {
        // Of two files, the accelerometer's is known by its columns' names, by its own name, or by the gravity in it.
        var files = heads.Select(head => Open(head, TextLine.SampleWidth / heads.Length, options)).OrderBy(file => file.Map.Sensor)
            .ThenBy(file => ColumnName.Parse(Path.GetFileNameWithoutExtension(file.Head.Name)).Quantity switch { Quantity.Accel => 0, Quantity.Gyro => 2, _ => 1 })
            .ThenBy(file => heads.Length == 1 ? 0 : AccelScale.Doubt(file.Rows.Peek(LogHead.RowsWanted))).ToArray();
        var (accel, gyro) = (files[0], files[^1]);
        Lookahead rows = accel.Rows;
        if (files.Length > 1)
        {
            rows = accel.Map.Sensor == 0 || accel.Map.Sensor != gyro.Map.Sensor
                ? new Lookahead(SensorJoin.Of(accel.Rows.All(), gyro.Rows.All(), accel.Head.Notes, gyro.Head.Notes))
                : throw new BadInputException($"Both files hold {(accel.Map.Sensor < 0 ? "an accelerometer" : "a gyro")}. Give one for each sensor; --columns t,x,y,z names the columns of both.");
            gyro.Head.Notes.Note($"This is the gyro. The accelerometer in {accel.Head.Name} is joined to it by time.");
        }

        var named = (options.AccelUnit is null ? accel.Map.UnitOf([.. accel.Map.Accel, .. accel.Map.Gravity]) : null, options.GyroUnit is null ? gyro.Map.UnitOf(gyro.Map.Gyro) : null);
        return SampleConverter.Samples(rows, given, named, notes, gyro.Head.Notes);
    }

    private static (LogHead Head, ColumnMap Map, Lookahead Rows) Open(LogHead head, int width, LogOptions options)
    {
        var reader = new RowReader(head, width, options);
        var rows = new Lookahead(reader.Rows());
        if (rows.Peek(LogHead.RowsWanted) is [])
        {
            throw head.NoUsableRows();
        }

        var zero = CountZero.Of(rows.Peek(LogHead.RowsWanted));
        zero.Tell(head.Notes);
        rows = zero == default ? rows : new Lookahead(rows.All().Select(zero.Centred));
        return (head, reader.Map, new Lookahead(LogClock.Time(rows, reader.Map, options, head.StatedRate, head.Notes)));
    }
}
