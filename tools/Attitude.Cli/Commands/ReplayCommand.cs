using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Replay;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude replay</c>: runs an estimator over a log.</summary>
internal static class ReplayCommand
{
    private const int RowsPerReport = 4096;

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = LogOptionSet.Files("A log of accelerometer and gyro samples.", fewest: 1);
        var smooth = new Option<bool>("--smooth") { Description = $"Add a backward pass, so that each angle uses the whole log. Takes at most {Smoother.MaxSamples:N0} samples." };
        var output = new Option<string>("--output", "-o") { HelpName = "FILE", Description = "Write the CSV to this file, not to standard output." };
        var command = new Command("replay", "Run an estimator over a log, and print roll and pitch as CSV.") { files, smooth, output };
        var report = new ReportOption(command);
        var settings = new SettingOptionSet(command, ["estimator", "fields", .. SettingOptionSet.Constants]);
        var logOptions = new LogOptionSet(command);
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetRequiredValue(files);
            string? tablePath = parsed.GetValue(output) is not "-" and var named ? named : null, pagePath = report.Path(parsed);
            FirmwareSettings chosen = settings.Read(parsed, terminal.Error);
            if (CorrectsSamples(chosen))
            {
                terminal.Error.WriteLine("note: The mounting, trim and calibration in the settings are not applied: a log is replayed in its own axes.");
            }

            // After "replay log.csv >> log.csv", the results would be read as more samples.
            if (tablePath is null && paths.Any(path => OutputFile.IsInput("/dev/stdout", path)))
            {
                throw new BadInputException("Standard output is the input file. Send it somewhere else.");
            }

            using OutputFile? table = tablePath is null ? null : OutputFile.Create(tablePath, [.. paths, settings.Path(parsed)]);
            using OutputFile? page = report.Create(parsed, terminal, [.. paths, settings.Path(parsed)]);
            if (tablePath is not null && pagePath is not null && OutputFile.AreSame(tablePath, pagePath))
            {
                throw new BadInputException("--output and --report name the same file.");
            }

            // Whoever asks for a report at a terminal wants to see the messages, not thousands of rows.
            bool quiet = page is not null && parsed.GetValue(output) is null && terminal.Error == Console.Error && !Console.IsOutputRedirected;
            TextWriter? rows = quiet ? null : table?.Writer ?? terminal.Out;
            using var log = new LogFiles(paths);
            var job = new Job(log, logOptions.Read(parsed), chosen, Possible(chosen, terminal.Error), parsed.GetValue(smooth));
            TiltScore score;
            try
            {
                score = ProgressBar.Run(terminal, "Replaying", bar => Replay(job, rows, page?.Writer, bar), printsData: rows == terminal.Out);
            }
            catch (Exception e) when (job.Smooth && e.GetBaseException() is OutOfMemoryException)
            {
                throw new BadInputException("There is not enough memory for --smooth, which holds the whole log. Split the log into shorter files, or leave out --smooth.");
            }

            table?.Commit();
            page?.Commit();
            if (quiet)
            {
                terminal.Error.WriteLine($"Wrote {pagePath}. For the rows too, add -o FILE.csv.");
            }

            if (score.Count > 0)
            {
                terminal.Error.WriteLine($"score: {score.Rms:F3}° RMS tilt error over the {score.Count} rows with a reference");
            }
        });
        return command;
    }

    private static bool CorrectsSamples(FirmwareSettings settings) =>
        FirmwareSettings.Keys().Any(key => FirmwareSettings.ShapesSamples(key) && settings.Get(key) != new FirmwareSettings().Get(key));

    // As on the board, the fields of a settings file that its estimator cannot give are left out.
    private static Field[] Possible(FirmwareSettings settings, TextWriter notes)
    {
        Field[] fields = [.. settings.Fields.Select(Field.Of).Where(field => !field.NeedsYaw || Estimators.Create(settings).HasYaw)];
        if (fields.Length < settings.Fields.Length)
        {
            notes.WriteLine("warning: The settings ask for yaw or a quaternion. Those are left out, because they need --estimator precise.");
        }

        return fields;
    }

    private static TiltScore Replay(Job job, TextWriter? output, TextWriter? page, ProgressBar bar)
    {
        var notes = new LogNotes(bar.Messages);
        var score = new TiltScore();
        PreciseAdvice? advice = job.Settings.Estimator == EstimatorKind.Classic ? new() : null;
        ReplayReport? report = page is null ? null : new ReplayReport(job.Log.Title, job.Settings.Estimator, job.Smooth, job.Fields);
        using (ReplayTable? table = output is null ? null : new(output, job.Fields))
        {
            foreach (ReplayedSample result in Results(job, notes, bar))
            {
                table?.Add(result);
                score.Add(result.Sample, result.Roll, result.Pitch);
                advice?.Add(result.Sample, result.Roll, result.Pitch);
                report?.Add(result);
            }
        }

        string? suggestion = advice?.Text is { } evidence ? $"{evidence} Try --estimator precise." : null;
        report?.Write(page!, score, notes, suggestion);
        if (suggestion is not null)
        {
            // On a screen, the last rows would bury it.
            output?.Flush();
            notes.Note(suggestion);
        }

        return score;
    }

    // With smoothing, reading, smoothing and writing each get their part of the bar.
    private static IEnumerable<ReplayedSample> Results(Job job, LogNotes notes, ProgressBar bar)
    {
        IEnumerable<T> Reporting<T>(IEnumerable<T> items, Func<long, double> fraction)
        {
            long count = 0;
            foreach (T item in items)
            {
                if (count++ % RowsPerReport == 0)
                {
                    bar.Report(fraction(count));
                }

                yield return item;
            }
        }

        IEnumerable<LogSample> samples = Reporting(LogReader.Read(job.Log.Sources, job.Options, notes), _ => job.Log.Fraction * (job.Smooth ? 0.2 : 1));
        if (!job.Smooth)
        {
            return ReplayedSample.Filter(samples, job.Settings);
        }

        var all = new HeldSamples(samples.Take(Smoother.MaxSamples + 1));
        return Reporting(ReplayedSample.Smooth(all, job.Settings, share => bar.Report(0.2 + (0.7 * share))), count => 0.9 + (0.1 * count / all.Count));
    }

    private sealed record Job(LogFiles Log, LogOptions Options, FirmwareSettings Settings, Field[] Fields, bool Smooth);
}
