using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>The samples of a log or of one of BROAD's original trials, and its true heading if that is known.</summary>
internal sealed record Recording(List<LogSample> Samples, HeadingDrift? Heading)
{
    /// <param name="orientationFolder">Where a log's true orientation may lie, in a file of the same name.</param>
    /// <param name="messages">Of all that the log reader says, only its warnings are passed on.</param>
    public static Recording Read(string file, string? orientationFolder, TextWriter messages)
    {
        if (BroadFile.IsOne(file))
        {
            return BroadFile.Read(file);
        }

        using var notes = new StringWriter();
        List<LogSample> samples = [.. LogReader.Read(file, new LogOptions(), notes).Take(Smoother.MaxSamples + 1)];
        foreach (string line in notes.ToString().Split(notes.NewLine).Where(line => line.StartsWith("warning", StringComparison.Ordinal)))
        {
            messages.WriteLine(line);
        }

        string? orientation = orientationFolder is null ? null : Path.Combine(orientationFolder, Path.GetFileName(file));
        return new(samples, File.Exists(orientation) ? HeadingDrift.Read(orientation, samples) : null);
    }

    /// <summary>The full path of a folder, or of the folder that a file is in.</summary>
    public static string FolderOf(string path) =>
        Directory.Exists(path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
        : File.Exists(path) ? Path.GetDirectoryName(Path.GetFullPath(path))!
        : throw new BadInputException($"There is no folder or file '{path}'.");

    /// <summary>The recordings that a path stands for, by name.</summary>
    public static string[] Files(string path)
    {
        string[] files = File.Exists(path) ? [path] : [.. Directory.GetFiles(FolderOf(path)).Where(IsRecording).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new BadInputException($"{path} holds no .csv or .hdf5 files.");
    }

    public static bool HoldsAny(string folder) => Directory.GetFiles(folder).Any(IsRecording);

    private static bool IsRecording(string file) => Path.GetFileName(file) is not (PeerScores.FileName or ['.', ..])
        && (BroadFile.IsOne(file) || file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
}
