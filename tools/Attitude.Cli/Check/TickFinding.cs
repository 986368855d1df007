using Attitude.Cli.Serial;
using Attitude.Settings;
using Attitude.Telemetry;

namespace Attitude.Cli.Check;

/// <summary>Judges whether a board keeps up, by the same limits as the firmware's warning.</summary>
internal static class TickFinding
{
    private const string Topic = "tick";
    private const double PeriodMicros = AttitudeLoop.PeriodMs * 1000;

    public static Finding Of(Observation seen)
    {
        if (seen.Statuses.Count == 0)
        {
            return new(Level.Note, Topic, "not measured: no status line came", "Listen for longer with --seconds, and see that status_seconds is not 0.");
        }

        // The first seconds are busier than the rest, so the last line gives the mean. The board's own clock misses a part of each tick.
        double mean = seen.Statuses[^1]["tick_mean_us"] + TickCost.OutsideMicros;
        double worst = seen.Statuses.Max(status => status["tick_worst_us"]) + TickCost.OutsideMicros;
        double latePercent = LatePercent(seen);
        long lost = seen.Statuses.Max(status => status["lost"]);

        string margin = mean < PeriodMicros ? $"a margin of {100 * (1 - (mean / PeriodMicros)):F0}%" : "with no margin";
        string text = $"{mean / 1e3:F1} ms of {AttitudeLoop.PeriodMs} on average, {margin}; worst {worst / 1e3:F1} ms; {latePercent:0.#}% late, {lost} samples lost";
        if (mean > TickCost.LongestMeanMicros || latePercent > TickCost.MostLatePercent)
        {
            return new(Level.Problem, Topic, text, $"Give the board less to do. {Remedies.For(SettingsInUse(seen))}");
        }

        return lost > 0 ? new(Level.Problem, Topic, text, "Mend the faults above, which lost them.") : new(Level.Ok, Topic, text);
    }

    // Overruns are counted from the board's start. If that was not heard, the first status line only gives the count to begin from.
    private static double LatePercent(Observation seen)
    {
        bool fromStart = seen.Start is not null;
        long before = fromStart ? 0 : seen.Statuses[0]["overruns"];
        long ticks = seen.Statuses.Skip(fromStart ? 0 : 1).Sum(status => status["ticks"]);
        return Math.Min(100, 100.0 * (seen.Statuses[^1]["overruns"] - before) / Math.Max(1, ticks));
    }

    // An app may override what is stored, so the banner and the lines have the last word.
    private static FirmwareSettings SettingsInUse(Observation seen)
    {
        var settings = new FirmwareSettings { OutputRate = seen.Start?.Settings.OutputRate ?? 100, Fields = seen.Start?.Settings.Fields ?? [] };
        if (seen.Latest is { } line)
        {
            // A packed line arrives here as the record line that it stands for.
            settings.Format = line.Format == OutputFormat.Record ? OutputFormat.Packed : line.Format;

            // The advice asks only whether there are any fields.
            settings.Fields = new StateFields[line.Cells.Length];
        }

        foreach ((string key, string value) in MessageFields.Of(seen.Start?.Banner ?? ""))
        {
            settings.Set(key, value);
        }

        return settings;
    }
}
