using Attitude.Cli.Boards;
using Attitude.Cli.Serial;
using Attitude.Settings;

namespace Attitude.Cli.Check;

internal enum Level
{
    Ok,
    Note,
    Problem,
}

/// <summary>One thing that <c>check</c> found, and what to do about it.</summary>
internal sealed record Finding(Level Level, string Topic, string Text, string? Next = null);

/// <summary>Judges what a board has said.</summary>
internal static class Findings
{
    // By the datasheet, offsets and scale errors can move gravity by 0.14 g, and noise is about 4 mg and 0.05 °/s.
    private const double GravityTolerance = 0.15, CalibratedGravityTolerance = 0.05, LoudestAccel = 30, LoudestGyro = 0.5;
    private const double DamagedShare = 0.005;
    private const string Fault = "# fault ", Stall = "stall", Timeout = "timeout";

    private static readonly string[] Measures =
        ["ticks", "tick_mean_us", "tick_worst_us", "overruns", "lost", "period_us", "gravity_mg", "gyro_noise_mdps", "accel_noise_ug"];

    public static IEnumerable<Finding> Of(Observation seen) => seen.HeardFirmware
        ? [.. Firmware(seen), .. Sensor(seen), .. Stream(seen), .. AtRest(seen), .. Faults(seen), TickFinding.Of(seen), .. Calibration(seen)]
        : [new Finding(Level.Problem, "firmware", seen.WasLost ? "the port went away" : "not heard", seen.WasLost ? "Check the cable." : seen.Trouble ?? "Run: attitude flash")];

    private static IEnumerable<Finding> Firmware(Observation seen)
    {
        yield return seen.Start switch
        {
            null => new(Level.Note, "firmware", "runs, but was not heard to start, so its sensor and settings are unknown", "Press the reset button (EN) while check listens."),
            { IsOutdated: true } old => new(Level.Note, "firmware", $"{old.Banner}, which is older than this tool", "Run: attitude flash"),
            { } start => new(Level.Ok, "firmware", start.Banner),
        };
        if (seen.Restarts > 0 || seen.Messages.Any(text => text.StartsWith("# The firmware stopped", StringComparison.Ordinal)))
        {
            yield return new(Level.Problem, "restarts", "the board restarted by itself", "Check its supply and cable. If the lines below name an exception, please report them.");
        }

        foreach (string warning in After(BoardStart.Warning, seen.Messages.Where(text => !text.StartsWith(BoardStart.UnknownChip, StringComparison.Ordinal))))
        {
            // The other warnings carry their own advice, and whether they do harm shows in the tick and the faults.
            bool ignored = warning.StartsWith(SettingsFile.Name, StringComparison.Ordinal) && !warning.EndsWith(FirmwareSettings.NoSuchKey, StringComparison.Ordinal);
            yield return ignored || warning.Contains("uart_", StringComparison.Ordinal)
                ? new(Level.Problem, "settings", warning, "Give it another value with: attitude settings KEY=VALUE")
                : new(Level.Note, "warning", warning);
        }
    }

    private static IEnumerable<Finding> Sensor(Observation seen) =>
    [
        .. After("# sensor: ", seen.Messages).Select(text => new Finding(Level.Ok, "chip", text)),
        .. After(BoardStart.UnknownChip, seen.Messages).Select(text => new Finding(Level.Note, "chip", $"unknown{text}", "It may well work. Check that a 90° turn reads as 90°.")),
        .. After("# self-test ", seen.Messages).Select(text => text.StartsWith("FAILED", StringComparison.Ordinal)
            ? new Finding(Level.Problem, "self-test", text, "Repeat it with the board still. If it fails again, replace the module.")
            : new Finding(Level.Ok, "self-test", text)),
    ];

    private static IEnumerable<Finding> Stream(Observation seen)
    {
        bool elsewhere = seen.Start is { } start && MessageFields.Of(start.Banner).GetValueOrDefault("port") == "uart";
        bool faulty = FaultCounts(seen).Count > 0;
        bool expected = faulty || (seen.Statuses.Count == 0 && seen.Start is not { Settings.OutputRate: 0 });
        yield return seen switch
        {
            { Latest: not null, Trouble: { } trouble, WasLost: false } when !faulty => new(Level.Problem, "angles", $"they stopped after {seen.AngleLines} lines", trouble),
            { Latest: { } last } => new(Level.Ok, "angles", $"{seen.AngleLines} lines; the last has roll {last.Roll:F1}° and pitch {last.Pitch:F1}°"),
            _ when elsewhere => new(Level.Note, "angles", "none here, since port=uart sends them to the second UART", "To check them, give check that port and its --baud."),
            _ when expected => new(Level.Problem, "angles", "none", "Mend any fault named here, and check the wiring."),
            _ => new(Level.Note, "angles", "none, and no fault: output_rate is 0 in the settings or in the app"),
        };
        if (seen.WasLost || seen.DamagedLines > Math.Max(1, DamagedShare * seen.AngleLines))
        {
            yield return new(Level.Problem, "cable", seen.WasLost ? "the port went away" : $"{seen.DamagedLines} lines arrived damaged", "Try another USB cable, without a hub.");
        }
    }

    private static IEnumerable<Finding> AtRest(Observation seen)
    {
        Status[] measured = [.. seen.Statuses.Where(status => status.Values.ContainsKey("gravity_mg"))];
        if (measured.LastOrDefault(status => status.WasStill)?.Values is not { } values)
        {
            bool moved = measured.Length > 0 && seen.AngleLines > 0;
            return moved
                ? [new(Level.Note, "gravity", $"{measured[^1].Values["gravity_mg"] / 1e3:F3} g. The board moved, so neither this nor the noise is judged", "Check again with the board lying still.")]
                : [new(Level.Note, "gravity", "not measured, and neither is the noise")];
        }

        double gravity = values["gravity_mg"] / 1e3, accel = values.GetValueOrDefault("accel_noise_ug") / 1e3, gyro = values.GetValueOrDefault("gyro_noise_mdps") / 1e3;
        bool calibrated = seen.Start is { IsCalibrated: true };
        string noise = $"accelerometer {accel:F1} mg, gyro {gyro:F2} °/s";
        return
        [
            Math.Abs(gravity - 1) <= (calibrated ? CalibratedGravityTolerance : GravityTolerance)
                ? new(Level.Ok, "gravity", $"{gravity:F3} g")
                : new(Level.Problem, "gravity", $"{gravity:F3} g, too far from 1 g", "Stop any vibration, and run: attitude calibrate. If that fails, replace the module."),
            accel <= LoudestAccel && gyro <= LoudestGyro
                ? new(Level.Ok, "noise", noise)
                : new(Level.Problem, "noise", $"{noise}, far more than a sensor at rest has", "Switch off motors and fans, and check the sensor's supply."),
        ];
    }

    private static IEnumerable<Finding> Faults(Observation seen)
    {
        Dictionary<string, long> counts = FaultCounts(seen);
        return counts.Count == 0 ? [new(Level.Ok, "faults", "none")] : counts.Select(fault => Judge(fault.Key, fault.Value, seen));
    }

    private static Finding Judge(string fault, long count, Observation seen)
    {
        if (fault == Timeout && count <= 1 && seen.TimedOutOnlyAtStart)
        {
            return new(Level.Note, "faults", "one bus timeout at the start, which a reset in the middle of a transfer can cause");
        }

        // A stall loses nothing, and a garbage collection can cause one.
        Level level = fault == Stall ? Level.Note : Level.Problem;
        string advice = After($"{Fault}{fault}: ", seen.Messages).Select(text => char.ToUpperInvariant(text[0]) + text[1..]).FirstOrDefault("See the manual's troubleshooting page.");
        return new(level, "faults", count > 1 ? $"{fault}, {count} times" : fault, advice);
    }

    private static IEnumerable<Finding> Calibration(Observation seen) => seen.Start switch
    {
        null or { IsOutdated: true } => [],
        { IsCalibrated: true } => [new(Level.Ok, "calibration", "calibrated")],
        _ => [new(Level.Note, "calibration", "not calibrated, so the angles can be several degrees off", "Run: attitude calibrate")],
    };

    /// <summary>The counters of the status lines, and 0 for a fault that was only told of.</summary>
    private static Dictionary<string, long> FaultCounts(Observation seen) => After(Fault, seen.Messages).Select(text => KeyValuePair.Create(text.Split(':')[0], 0L))
        .Concat(seen.Statuses.SelectMany(status => status.Values).Where(field => field.Value > 0 && !Measures.Contains(field.Key)))
        .GroupBy(field => field.Key).ToDictionary(fault => fault.Key, fault => fault.Max(field => field.Value));

    private static IEnumerable<string> After(string start, IEnumerable<string> messages) =>
        messages.Where(text => text.StartsWith(start, StringComparison.Ordinal)).Select(text => text[start.Length..]);
}
