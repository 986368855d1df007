using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>The scores of a folder of recordings, or of one file, in degrees by method.</summary>
internal sealed record ScoredSet(string Name, IReadOnlyList<ScoredSet.Row> Rows)
{
    public const string Classic = "classic", ClassicSmoothed = "classic --smooth", Precise = "precise", PreciseSmoothed = "precise --smooth";

    /// <summary>The set under which peers.csv lists BROAD's trials without added errors.</summary>
    private const string BroadSet = "broad";

    public static IReadOnlyList<string> OwnMethods { get; } = [Classic, ClassicSmoothed, Precise, PreciseSmoothed];

    /// <summary>Attitude's own methods, then the peers.</summary>
    public IReadOnlyList<string> Methods { get; } = [.. Rows.SelectMany(row => row.Scores.Keys).Distinct()];

    /// <summary>Scores every recording. The first <paramref name="fromSeconds"/> of each are run but not scored.</summary>
    public static ScoredSet Measure(string path, PeerScores? peers, double fromSeconds, TextWriter messages)
    {
        string set = Path.GetFileName(FolderOf(path));
        List<Row> rows = [];
        foreach (string file in Files(path))
        {
            messages.WriteLine($"Scoring {file}");
            List<LogSample> samples = BroadFile.IsOne(file) ? BroadFile.Read(file) : ReadLog(file, messages);
            bool IsScored(LogSample sample) => sample.HasReference && sample.Time - samples[0].Time >= fromSeconds;
            if (!samples.Any(IsScored))
            {
                messages.WriteLine($"warning: {file} is left out: it has no reference angles to score against.");
                continue;
            }

            double Score(SmoothedSample[] results)
            {
                var score = new TiltScore();
                foreach (var (sample, result) in samples.Zip(results).Where(pair => IsScored(pair.First)))
                {
                    score.Add(sample, result.Roll, result.Pitch);
                }

                return score.Rms;
            }

            var scores = new OrderedDictionary<string, double>
            {
                [Classic] = Score(Smoother.RunForwards(samples, Estimators.Create(EstimatorKind.Classic))),
                [ClassicSmoothed] = Score(Smoother.Smooth(samples, EstimatorKind.Classic)),
                [Precise] = Score(Smoother.RunForwards(samples, Estimators.Create(EstimatorKind.Precise))),
                [PreciseSmoothed] = Score(Smoother.Smooth(samples, EstimatorKind.Precise)),
            };
            string name = Path.GetFileNameWithoutExtension(file);
            foreach (var (peer, degrees) in peers?.Of(BroadFile.IsOne(file) ? BroadSet : set, name).AsEnumerable() ?? [])
            {
                scores.TryAdd(peer, degrees);
            }

            rows.Add(new(name, scores));
        }

        return rows.Count > 0
            ? new(set, rows)
            : throw new BadInputException($"{path} has nothing to score. A log needs values under ref_roll_deg and ref_pitch_deg{(fromSeconds > 0 ? " after --from" : "")}.");
    }

    /// <summary>The full path of a folder, or of the folder that a file is in.</summary>
    public static string FolderOf(string path) =>
        Directory.Exists(path) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(path))
        : File.Exists(path) ? Path.GetDirectoryName(Path.GetFullPath(path))!
        : throw new BadInputException($"There is no folder or file '{path}'.");

    /// <summary>The recordings that a path stands for, by name.</summary>
    public static string[] Files(string path)
    {
        static bool IsRecording(string file) => Path.GetFileName(file) is not (PeerScores.FileName or ['.', ..])
            && (BroadFile.IsOne(file) || file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));

        string[] files = File.Exists(path) ? [path] : [.. Directory.GetFiles(path).Where(IsRecording).Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new BadInputException($"{path} holds no .csv or .hdf5 files.");
    }

    /// <summary>The mean over the recordings; NaN unless the method has a score for every one.</summary>
    public double Mean(string method) => Rows.Average(row => row[method]);

    // Of all that the reader says, only its warnings are passed on.
    private static List<LogSample> ReadLog(string file, TextWriter messages)
    {
        using var notes = new StringWriter();
        List<LogSample> samples = [.. LogReader.Read(file, new LogOptions(), notes).Take(Smoother.MaxSamples + 1)];
        foreach (string line in notes.ToString().Split(notes.NewLine).Where(line => line.StartsWith("warning", StringComparison.Ordinal)))
        {
            messages.WriteLine(line);
        }

        return samples;
    }

    internal sealed record Row(string Recording, IReadOnlyDictionary<string, double> Scores)
    {
        public double this[string method] => Scores.GetValueOrDefault(method, double.NaN);
    }
}
