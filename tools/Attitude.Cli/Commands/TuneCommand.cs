using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Reports;
using Attitude.Analysis.Tuning;
using Attitude.Cli.Tune;

namespace Attitude.Cli.Commands;

/// <summary><c>attitude tune</c>: explains the classic estimator's constants, or fits them to a log.</summary>
internal static class TuneCommand
{
    private const int RowsPerReport = 4096;

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = LogOptionSet.Files("A log to fit the constants to. Without one, they are explained.", fewest: 0);
        var json = new Option<bool>("--json") { Description = "Print JSON, for scripts." };
        var command = new Command("tune", "Say which estimator and constants suit a log, or explain the classic estimator's Q and R constants.") { files, json };
        var report = new ReportOption(command);
        var settings = new SettingOptionSet(command, SettingOptionSet.Constants);
        var logOptions = new LogOptionSet(command);
        command.SetAction(parsed =>
        {
            string[] paths = parsed.GetValue(files) ?? [];
            var constants = Constants.Of(settings.Read(parsed, terminal.Error));
            if (paths is [] && logOptions.Read(parsed) != new LogOptions())
            {
                throw new BadInputException("The options for columns, units and rate describe a log. Name the log: attitude tune FILE.");
            }

            using OutputFile? page = report.Create(parsed, terminal, [.. paths, settings.Path(parsed)]);
            if (paths is [])
            {
                Explain(new Explanation(constants), parsed.GetValue(json), terminal.Out, page);
            }
            else
            {
                using var source = new LogFiles(paths);
                Fit(source, logOptions.Read(parsed), constants, parsed.GetValue(json), terminal, page);
            }

            page?.Commit();
        });
        return command;
    }

    private static void Explain(Explanation explanation, bool json, TextWriter output, OutputFile? page)
    {
        output.WriteLine(json ? TuneJson.Of(explanation) : Table.Format([VerdictText.Of(explanation), .. ExplanationText.Of(explanation)]));
        if (page is not null)
        {
            TuneReport.Of(explanation).Write(page.Writer);
        }
    }

    private static void Fit(LogFiles source, LogOptions options, Constants before, bool json, Terminal terminal, OutputFile? page)
    {
        var (result, notes) = ProgressBar.Run(terminal, "Tuning", bar =>
        {
            var notes = new LogNotes(bar.Messages);
            TuningLog log = TuningLog.Read(LogReader.Read(source.Sources, options, notes).Select((sample, row) =>
            {
                if (row % RowsPerReport == 0)
                {
                    bar.Report(0.3 * source.Fraction);
                }

                return sample;
            }));
            if (notes.HasFailed)
            {
                throw new BadInputException("The log's readings do not fit physics, so no constants are fitted to them. Do what the warning above says, and run tune again.");
            }

            TuneResult result = Tuner.Tune(log, before, share => bar.Report(0.3 + (0.7 * share)));
            FitText.Caution(result, notes);
            return (result, notes);
        });

        terminal.Out.WriteLine(json ? TuneJson.Of(result, notes) : $"{Table.Format([VerdictText.Of(result), .. FitText.Of(result, notes)])}\n\n{FitText.SettingsLines(result.After)}");
        if (page is not null)
        {
            TuneReport.Of(result, source.Title, notes).Write(page.Writer);
        }
    }
}
