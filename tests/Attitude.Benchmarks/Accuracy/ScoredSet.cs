using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>The scores of a folder of recordings, or of one file, in degrees by method.</summary>
internal sealed record ScoredSet(string Name, IReadOnlyList<ScoredSet.Row> Rows)
{
    public const string Classic = "classic", ClassicSmoothed = "classic --smooth", Precise = "precise", PreciseSmoothed = "precise --smooth";
    public const string Vqf = "vqf", OfflineVqf = "vqf_offline";

    /// <summary>Logs that may start in motion are scored from this far in, in s, and so were the peers.</summary>
    public const double SettlingSeconds = 5;

    /// <summary>The set under which peers.csv lists BROAD's trials without added errors.</summary>
    private const string BroadSet = "broad";

    public static IReadOnlyList<string> OwnMethods { get; } = [Classic, ClassicSmoothed, Precise, PreciseSmoothed];

    /// <summary>Attitude's own methods, then the peers.</summary>
    public IReadOnlyList<string> Methods { get; } = [.. Rows.SelectMany(row => row.Scores.Keys).Distinct()];

    /// <summary>The heading drift of the recordings whose true orientation is known.</summary>
    public ScoredSet Headings => new($"{Name}, heading drift", [.. Rows.Select(row => row.Heading).OfType<Row>()]);

    /// <summary>Scores every recording.</summary>
    public static ScoredSet Measure(Job job, TextWriter messages)
    {
        List<Row> rows = [];
        foreach (string file in Recording.Files(job.Path))
        {
            messages.WriteLine($"Scoring {file}");
            if (Score(job, file, Recording.Read(file, job.OrientationFolder, messages)) is { } row)
            {
                rows.Add(row);
            }
            else
            {
                messages.WriteLine($"warning: {file} is left out: it has no reference angles to score against.");
            }
        }

        string[] unlisted = [.. rows.Where(row => row.Scores.Count == job.Methods.Count).Select(row => row.Recording)];
        if (job.Peers is not null && unlisted.Length > 0)
        {
            messages.WriteLine($"note: {job.Peers.Source} has no scores for {string.Join(", ", unlisted)}.");
        }

        return rows.Count > 0
            ? new(job.Name, rows)
            : throw new BadInputException($"{job.Path} has nothing to score. A log needs values under ref_roll_deg and ref_pitch_deg{(job.FromSeconds > 0 ? $" after its first {job.FromSeconds} s" : "")}.");
    }

    /// <summary>The mean over the recordings; NaN unless the method has a score for every one.</summary>
    public double Mean(string method) => Rows.Select(row => row[method]).DefaultIfEmpty(double.NaN).Average();

    /// <summary>The geometric mean over the recordings of one method's score over another's; NaN as for <see cref="Mean"/>.</summary>
    public double Ratio(string method, string other) => Math.Exp(Rows.Select(row => Math.Log(row[method] / row[other])).DefaultIfEmpty(double.NaN).Average());

    /// <summary>The number of recordings on which a method is over both a multiple of another and some degrees; NaN as for <see cref="Mean"/>.</summary>
    public double CountOver(string method, double times, string other, double degrees) =>
        double.IsNaN(Mean(method) + Mean(other)) ? double.NaN : Rows.Count(row => row[method] > Math.Max(times * row[other], degrees));

    private static Row? Score(Job job, string file, Recording recording)
    {
        List<LogSample> samples = recording.Samples;
        int[] scored = [.. Enumerable.Range(0, samples.Count).Where(i => samples[i].HasReference && samples[i].Time - samples[0].Time >= job.FromSeconds)];
        if (scored.Length == 0)
        {
            return null;
        }

        OrderedDictionary<string, double> scores = [], drifts = [];
        Dictionary<string, Trust> trusts = [];
        foreach (string method in job.Methods)
        {
            EstimatorKind kind = method is Classic or ClassicSmoothed ? EstimatorKind.Classic : EstimatorKind.Precise;
            SmoothedSample[] results = method switch
            {
                Classic => Smoother.RunForwards(samples, Estimators.Create(kind)),
                Precise => Smoother.RunForwards(samples, job.CreatePrecise()),
                _ => Smoother.Smooth(samples, kind),
            };
            var score = new TiltScore();
            Array.ForEach(scored, i => score.Add(samples[i], results[i].Roll, results[i].Pitch));
            scores[method] = score.Rms;
            trusts[method] = Trust.Of(scored.Select(i => (samples[i], results[i])));
            if (kind == EstimatorKind.Precise && recording.Heading is not null)
            {
                drifts[method] = recording.Heading.Of(results);
            }
        }

        string name = Path.GetFileNameWithoutExtension(file);
        Row Beside(PeerScores? peers, OrderedDictionary<string, double> own)
        {
            foreach (var (peer, degrees) in peers?.Of(BroadFile.IsOne(file) ? BroadSet : job.PeersSet ?? job.Name, name).AsEnumerable() ?? [])
            {
                own.TryAdd(peer, degrees);
            }

            return new(name, own);
        }

        return Beside(job.Peers, scores) with { Trusts = trusts, Heading = drifts.Count > 0 ? Beside(job.HeadingPeers, drifts) : null };
    }

    /// <summary>A folder or a file to score. The first <paramref name="FromSeconds"/> of each recording are run but not scored.</summary>
    internal sealed record Job(string Path, PeerScores? Peers, double FromSeconds = 0)
    {
        public string Name { get; } = System.IO.Path.GetFileName(Recording.FolderOf(Path));

        /// <summary>The set under which the peers are listed, if that is not <see cref="Name"/>.</summary>
        public string? PeersSet { get; init; }

        public string? OrientationFolder { get; init; }

        public PeerScores? HeadingPeers { get; init; }

        public IReadOnlyList<string> Methods { get; init; } = OwnMethods;

        public Func<Estimator> CreatePrecise { get; init; } = () => new PreciseEstimator();

        /// <summary>For a folder of simulated logs, whose peers may be listed under the set's usual name, as in a copy with another seed.</summary>
        public static Job ForCopy(string set, string path, PeerScores? peers)
        {
            var job = new Job(path, peers ?? PeerScores.Near(path), SettlingSeconds);
            return job.Peers?.Lists(job.Name) == false ? job with { PeersSet = set } : job;
        }
    }

    internal sealed record Row(string Recording, IReadOnlyDictionary<string, double> Scores)
    {
        public IReadOnlyDictionary<string, Trust> Trusts { get; init; } = new Dictionary<string, Trust>();

        public Row? Heading { get; init; }

        public double this[string method] => Scores.GetValueOrDefault(method, double.NaN);
    }
}
