using System.CommandLine;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Cli;

namespace Attitude.Benchmarks.Accuracy;

/// <summary><c>accuracy</c>: each estimator's error on recordings that have a reference.</summary>
internal static class AccuracyCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("FOLDER")
        {
            Description = "Folders of CSV logs with reference columns, or of BROAD's HDF5 files; or single files. Each gets a table.",
            Arity = ArgumentArity.OneOrMore,
        };
        var peers = new Option<string>("--peers") { HelpName = "FILE", Description = $"Other filters' scores. Default: a {PeerScores.FileName} in or beside the folder." };
        var from = new Option<double>("--from") { HelpName = "SECONDS", Description = "Score each recording from this far in." };
        var plot = new Option<string>("--plot") { HelpName = "FILE.svg", Description = "Also draw the scores." };
        var command = new Command("accuracy", "Print each estimator's RMS tilt error in degrees, as Markdown.") { paths, peers, from, plot };
        command.SetAction(parsed => Run(terminal, parsed.GetRequiredValue(paths), parsed.GetValue(peers), parsed.GetValue(from), parsed.GetValue(plot)));
        return command;
    }

    private static void Run(Terminal terminal, string[] paths, string? peersPath, double fromSeconds, string? plotPath)
    {
        if (!double.IsFinite(fromSeconds) || fromSeconds < 0)
        {
            throw new BadInputException("--from takes a number of seconds, 0 or more.");
        }

        // Whatever can be refused is refused before the slow part. The peers were scored on whole recordings.
        string[] folders = [.. paths.Select(ScoredSet.FolderOf)];
        string?[] peerPaths = [.. folders.Select(folder => peersPath ?? (fromSeconds > 0 ? null : FindPeers(folder)))];
        PeerScores?[] peers = [.. peerPaths.Select(path => path is null ? null : new PeerScores(path))];
        string?[] inputs = [.. paths.SelectMany(ScoredSet.Files), .. peerPaths];
        using OutputFile? plot = plotPath is null ? null : OutputFile.Create(plotPath, inputs);

        List<ScoredSet> sets = [];
        foreach (var (i, path) in paths.Index())
        {
            sets.Add(ScoredSet.Measure(path, peers[i], fromSeconds, terminal.Error));
            string[] unlisted = [.. sets[i].Rows.Where(row => row.Scores.Count == ScoredSet.OwnMethods.Count).Select(row => row.Recording)];
            if (peers[i] is not null && unlisted.Length > 0)
            {
                terminal.Error.WriteLine($"note: {peerPaths[i]} has no scores for {string.Join(", ", unlisted)}.");
            }

            AccuracyTable.Write(terminal.Out, sets[i]);
            terminal.Out.Flush();
        }

        plot?.Writer.WriteLine(AccuracyPlot.Svg(sets).ReplaceLineEndings("\n"));
        plot?.Commit();
    }

    private static string? FindPeers(string folder) =>
        new[] { folder, Path.GetDirectoryName(folder) ?? folder }.Select(place => Path.Combine(place, PeerScores.FileName)).FirstOrDefault(File.Exists);
}
