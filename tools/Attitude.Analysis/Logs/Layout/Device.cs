using System.Numerics;
using Attitude.Analysis.Logs.Timing;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Layout;

/// <summary>One of several sensors whose rows take turns in a log, known by one word of each line.</summary>
internal sealed class Device(int place, string name)
{
    private const int Stretch = 24;

    private static readonly Func<RawRow, Vector3>[] Sensors = [row => row.Accel, row => row.Gyro];

    private readonly Range[] _words = new Range[place + 1];

    public Fault Others { get; } = new($"Several devices take turns in the log. Only {TextLine.Quote(name)} is read, which leaves out {{}}. For another, remove its lines.");

    /// <summary>The device of the first row, if some word sorts the rows into separate streams; otherwise null. Streams that no word sorts are refused or warned of.</summary>
    public static Device? FirstOfSeveral(string[] lines, RawRow[] rows, LogNotes notes)
    {
        string[][] words = Array.ConvertAll(lines, Separator.Mixed.Split);
        Device? first = Enumerable.Range(0, words[0].Length).Select(i => (Place: i, Keys: Array.ConvertAll(words, line => line.ElementAtOrDefault(i) ?? "")))
            .Where(word => word.Keys.Distinct().Count() is > 1 and <= 8 && CouldBeNames(word.Keys, rows) && (Alternate(word.Keys, rows) || Jump(word.Keys, rows)))
            .Select(word => new Device(word.Place, word.Keys[0])).FirstOrDefault();
        if (first is null && Enumerable.Range(2, 3).FirstOrDefault(n => Sensors.Any(sensor => TakeTurns(rows, n, sensor))) is > 0 and var count && Signs(rows, count) is > 0 and var signs)
        {
            // They are not read by their places, because one lost line would swap them unseen.
            string text = $"The rows seem to be those of {count} devices in turn, with no name to tell them apart. Give each a file of its own, or print its name on its lines.";
            notes.Warn(signs == 1 ? $"{text} They are read as one, which is right only if that is a vibration." : throw new BadInputException(text));
        }

        return first;
    }

    public bool Wrote(ReadOnlySpan<char> line) => Separator.Mixed.Split(line, _words) > place && Cell.Bare(line[_words[place]]).SequenceEqual(name);

    // A reading that hardly varies has few values too.
    private static bool CouldBeNames(string[] keys, RawRow[] rows) => !keys.Any(key => key.Contains('.', StringComparison.Ordinal) && CellStyle.HoldsNumber(key))
        && Enumerable.Range(0, 6).All(axis => keys.Zip(rows).Count(pair => Math.Abs(Cell.Number(pair.First)) == Math.Abs((axis < 3 ? pair.Second.Accel : pair.Second.Gyro)[axis % 3])) < 0.9 * keys.Length);

    // Each row at which the key changes, with the row before and the last row of the same key.
    private static (RawRow Row, RawRow Before, RawRow Own)[] Turns(string[] keys, RawRow[] rows) =>
        [.. from i in Enumerable.Range(1, keys.Length - 1) let own = Array.LastIndexOf(keys, keys[i], i - 1) where own >= 0 && own < i - 1 select (rows[i], rows[i - 1], rows[own])];

    // Words that change on nearly every row are names, and so are numbers that change while the time does not.
    private static bool Alternate(string[] keys, RawRow[] rows) => Turns(keys, rows) is { Length: >= 20 } turns && turns.Length > 0.8 * keys.Length
        && (keys.All(key => double.IsNaN(Cell.Number(key))) || turns.Count(turn => turn.Row.Time == turn.Before.Time && turn.Row.Time > turn.Own.Time) > 0.4 * turns.Length);

    // One sensor's reading would be nearer to the row before than to an earlier one.
    private static bool Jump(string[] keys, RawRow[] rows) => Turns(keys, rows) is { Length: >= 8 } turns && Sensors.Any(sensor =>
        turns.Select(turn => (sensor(turn.Row) - sensor(turn.Before)).Length()).Median() > 3 * turns.Select(turn => (sensor(turn.Row) - sensor(turn.Own)).Length()).Median());

    // The same without names, in a good share of the log. Sensors that move together differ most plainly while they are calm.
    private static bool TakeTurns(RawRow[] rows, int count, Func<RawRow, Vector3> sensor)
    {
        double Apart(RawRow[] some, int lag) => some.Zip(some.Skip(lag), (a, b) => (sensor(a) - sensor(b)).Length()).Average();
        return rows.Chunk(Stretch).Count(some => some.Length == Stretch && Apart(some, 1) > 3 * Apart(some, count)) > 1 + (rows.Length / Stretch / 8);
    }

    // Against a mere vibration: the accelerometers stay apart in one direction; the gyro takes turns; beside either, the stamps come in groups.
    // A gear's chatter takes turns in the gyro too, so by itself that counts only if the gyros also stay apart, as two biases do.
    private static int Signs(RawRow[] rows, int count)
    {
        double[] steps = LogClock.Steps([.. rows.Select(row => row.Time)]);
        double Change(int lag) => steps.Zip(steps.Skip(lag), (a, b) => Math.Abs(a - b)).Average();
        bool StayApart(Func<RawRow[], Vector3> difference, double least)
        {
            Vector3[] apart = [.. rows.Chunk(count).SkipLast(1).Select(difference)];
            return apart.Zip(apart.Skip(Stretch / count), Vector3.Dot).Count(dot => dot <= least * least) < 0.05 * apart.Length;
        }

        bool grouped = Change(1) > Math.Max(3 * Change(count), 0.3 * steps.Average());
        bool accel = StayApart(turn => (turn[0].Accel - turn[1].Accel) / turn[0].Accel.Length(), 0.05);
        bool gyro = TakeTurns(rows, count, row => row.Gyro) && (grouped || accel || StayApart(turn => turn[0].Gyro - turn[1].Gyro, 0));
        return ((accel ? 1 : 0) + (gyro ? 1 : 0)) * (grouped ? 2 : 1);
    }
}
