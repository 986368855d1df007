using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Benchmarks.Fit;
using Attitude.Cli;
using Attitude.Estimation;
using static Attitude.Benchmarks.Accuracy.ScoredSet;

namespace Attitude.Benchmarks.Accuracy;

/// <summary><c>accuracy</c>: each estimator's error on recordings that have a reference.</summary>
internal static class AccuracyCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("FOLDER")
        {
            Description = "Folders of CSV logs with reference columns, or of BROAD's HDF5 files; or single files. Each gets a table.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var peers = new Option<string>("--peers") { HelpName = "FILE", Description = $"Other filters' scores. Default: a {PeerScores.FileName} in or beside the folder." };
        var from = new Option<double>("--from") { HelpName = "SECONDS", Description = "Score each FOLDER's recordings from this far in." };
        var orientation = new Option<string>("--orientation") { HelpName = "FOLDER", Description = "True quaternions, in files named as the logs are, for heading drift." };
        var motions = new Option<string>("--motions") { HelpName = "FOLDER", Description = "Also score these logs from 5 s on, and check flags, uncertainty and smoothing against their targets." };
        var real = new Option<string>("--real") { HelpName = "FOLDER", Description = "Also score each folder in this one from 5 s on, and check them together against the targets for real recordings." };
        var reports = new Option<string[]>("--reports") { HelpName = "FOLDER", Description = "Also score these logs from 5 s on, and check them against the targets for reports. Repeat it for more seeds." };
        var numbers = new Option<string>("--numbers") { HelpName = "FILE.cs", Description = "Score only precise, with a table that `fit` wrote." };
        var plot = new Option<string>("--plot") { HelpName = "FILE.svg", Description = "Also draw the scores." };
        var command = new Command("accuracy", "Print each estimator's RMS tilt error in degrees, as Markdown.")
        {
            paths, peers, from, orientation, motions, real, reports, numbers, plot,
        };
        command.SetAction(parsed =>
        {
            double fromSeconds = parsed.GetValue(from);
            if (!double.IsFinite(fromSeconds) || fromSeconds < 0)
            {
                throw new BadInputException("--from takes a number of seconds, 0 or more.");
            }

            // Whatever can be refused is refused before the slow part. The peers were scored on whole recordings.
            PeerScores? named = parsed.GetValue(peers) is { } peersPath ? new(peersPath) : null;
            string? orientationFolder = parsed.GetValue(orientation) is { } folder ? Recording.FolderOf(folder) : null;
            PeerScores? headingPeers = orientationFolder is null ? null : PeerScores.In(orientationFolder);
            Job[] jobs = [.. (parsed.GetValue(paths) ?? []).Select(path => new Job(path, named ?? (fromSeconds > 0 ? null : PeerScores.Near(path)), fromSeconds)
            {
                OrientationFolder = orientationFolder,
                HeadingPeers = headingPeers,
            })];
            var plan = new Plan(
                jobs,
                parsed.GetValue(real) is { } realPath ? RealTargets.JobsFor(realPath, named) : [],
                [.. (parsed.GetValue(reports) ?? []).Select(path => ReportTargets.JobFor(path, named))],
                parsed.GetValue(motions) is { } motionsPath ? [MotionTargets.JobFor(motionsPath, named)] : []);
            Run(terminal, plan, parsed.GetValue(numbers), parsed.GetValue(plot));
        });
        return command;
    }

    private static void Run(Terminal terminal, Plan plan, string? numbersPath, string? plotPath)
    {
        Job[] jobs = [.. plan.Recordings, .. plan.Real, .. plan.Reports, .. plan.Motions];
        if (jobs.Length == 0)
        {
            throw new BadInputException("Name a folder or a log to score, or give --real, --reports or --motions.");
        }

        short[]? table = numbersPath is null ? null : Table.Flat(Table.Read(numbersPath));
        string?[] inputs = [numbersPath, .. jobs.SelectMany(job => Recording.Files(job.Path).Append(job.Peers?.Source).Append(job.HeadingPeers?.Source))];
        using OutputFile? plot = plotPath is null ? null : OutputFile.Create(plotPath, inputs);
        List<ScoredSet> sets = [];
        Job WithNumbers(Job job) => table is null ? job : job with { Methods = [Precise], CreatePrecise = () => new PreciseEstimator(table) };
        ScoredSet Score(Job job)
        {
            sets.Add(Measure(WithNumbers(job), terminal.Error));
            AccuracyTable.Write(terminal.Out, sets[^1]);
            terminal.Out.Flush();
            return sets[^1];
        }

        Row[] others = [.. plan.Recordings.SelectMany(job => Score(job).Rows)];
        if (plan.Real.Length > 0)
        {
            RealTargets.Write(terminal.Out, [.. plan.Real.Select(Score)]);
        }

        if (plan.Reports.Length > 0)
        {
            Target.Write(terminal.Out, ReportTargets.Of([.. plan.Reports.Select(job => (WithNumbers(job), Score(job)))]));
        }

        foreach (Job job in plan.Motions)
        {
            MotionTargets.Write(terminal.Out, Score(job), others);
        }

        plot?.Writer.WriteLine(AccuracyPlot.Svg(sets));
        plot?.Commit();
    }

    private sealed record Plan(Job[] Recordings, Job[] Real, Job[] Reports, Job[] Motions);
}
