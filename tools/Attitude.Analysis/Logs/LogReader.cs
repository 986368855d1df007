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
        foreach (LogSample sample in Read(files, options, new LogNotes(notes)))
        {
            yield return sample;
        }
    }

    public static IEnumerable<LogSample> Read(LogFiles files, LogOptions options, LogNotes notes) => Read(files.Sources, options, notes);

    public static IEnumerable<LogSample> Read(LineSource source, LogOptions options, TextWriter notes) => Read(source, options, new LogNotes(notes));

    public static IEnumerable<LogSample> Read(LineSource source, LogOptions options, LogNotes notes) => Read([source], options, notes);

    private static IEnumerable<LogSample> Read(IReadOnlyList<LineSource> sources, LogOptions options, LogNotes notes)
    {
        LogClock.Check(options);
        var given = (Unit.FromOption("--accel-unit", options.AccelUnit, Unit.Accel), Unit.FromOption("--gyro-unit", options.GyroUnit, Unit.Gyro));
        Part[] parts = [.. sources.Select(source => new Part(new LogHead(source), sources.Count == 1 ? notes : notes.About(source.Name), new LogFaults()))];
        bool any = false;
        try
        {
            foreach (LogSample sample in parts is [{ Head.IsRecord: true } own] ? Record(own, options) : Samples(parts, options, given, notes))
            {
                any = true;
                yield return sample;
            }
        }
        finally
        {
            // Also when the caller stops early.
            Array.ForEach(any ? parts : [], part => part.Faults.Tell(part.Notes));
        }

        if (!any)
        {
            throw parts[0].NoUsableRows();
        }
    }

    private static IEnumerable<LogSample> Record(Part part, LogOptions options)
    {
        if (options with { AssumedRateHz = null } != new LogOptions())
        {
            part.Notes.Warn("A record log states its own columns, units and clock, so the options for those are not used.");
        }

        return RecordReader.Read(part.Head, part.Notes, part.Faults);
    }

    private static IEnumerable<LogSample> Samples(Part[] parts, LogOptions options, (Unit[], Unit[]) given, LogNotes notes)
    {
        // Of two files, the accelerometer's is known by its columns' names, by its own name, or by the gravity in it.
        var files = parts.Select(part => Open(part, TextLine.SampleWidth / parts.Length, options)).OrderBy(file => file.Map.Sensor)
            .ThenBy(file => ColumnName.Parse(Path.GetFileNameWithoutExtension(file.Part.Head.Name)).Quantity switch { Quantity.Accel => 0, Quantity.Gyro => 2, _ => 1 })
            .ThenBy(file => parts.Length == 1 ? 0 : AccelScale.Doubt(file.Rows.Peek(LogHead.RowsWanted))).ToArray();
        var (accel, gyro) = (files[0], files[^1]);
        Lookahead rows = accel.Rows;
        if (files.Length > 1)
        {
            rows = accel.Map.Sensor == 0 || accel.Map.Sensor != gyro.Map.Sensor
                ? new Lookahead(SensorJoin.Of(accel.Rows.All(), gyro.Rows.All(), accel.Part.Faults, gyro.Part.Faults))
                : throw new BadInputException($"Both files hold {(accel.Map.Sensor < 0 ? "an accelerometer" : "a gyro")}. Give one for each sensor; --columns t,x,y,z names the columns of both.");
            gyro.Part.Notes.Note($"This is the gyro. The accelerometer in {accel.Part.Head.Name} is joined to it by time.");
        }

        var named = (options.AccelUnit is null ? accel.Map.UnitOf([.. accel.Map.Accel, .. accel.Map.Gravity]) : null, options.GyroUnit is null ? gyro.Map.UnitOf(gyro.Map.Gyro) : null);
        return SampleConverter.Samples(rows, given, named, notes, gyro.Part.Faults);
    }

    private static (Part Part, ColumnMap Map, Lookahead Rows) Open(Part part, int width, LogOptions options)
    {
        var reader = new RowReader(part.Head, width, options, part.Notes);
        var rows = new Lookahead(reader.Rows(part.Faults));
        if (rows.Peek(LogHead.RowsWanted) is [])
        {
            throw part.NoUsableRows();
        }

        if (CountZero.AreUnsigned(rows.Peek(LogHead.RowsWanted)))
        {
            part.Notes.Note("The counts are unsigned, so those over 32767 are read as negative.");
            rows = new Lookahead(rows.All().Select(CountZero.Signed));
        }

        return (part, reader.Map, new Lookahead(LogClock.Time(rows, reader.Map, options, part.Head.StatedRate, part.Notes, part.Faults)));
    }

    // One file of a log, with what is said about it.
    private sealed record Part(LogHead Head, LogNotes Notes, LogFaults Faults)
    {
        public BadInputException NoUsableRows() =>
            new($"{Head.Name} has no usable samples. It has only damaged values, or the zeros of a sleeping sensor, on {Notes.Damaged.Describe("line")}.");
    }
}
