using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using static Attitude.Benchmarks.Accuracy.ScoredSet;

namespace Attitude.Benchmarks.Accuracy;

/// <summary>What <c>precise</c> is to achieve on simulations of other projects' fault reports, which the fit does not see.</summary>
internal static class ReportTargets
{
    private const string HeadTracker = "head_tracker", YawColumn = "ref_yaw_deg";

    // The head tracker has been put on by then, in s.
    private const double WornFrom = 20;

    /// <summary>Each folder holds the reports of one seed.</summary>
    public static Job JobFor(string path, PeerScores? peers = null) => Job.ForCopy("reports", path, peers);

    public static Target[] Of(IReadOnlyList<(Job Job, ScoredSet Set)> seeds)
    {
        var tilts = new ScoredSet("tilt", [.. seeds.SelectMany(seed => seed.Set.Rows).Where(row => !double.IsNaN(row[Vqf]))]);
        double[] drifts = [.. seeds.SelectMany(seed => Recording.Files(seed.Job.Path).Where(IsHeadTracker).Select(file => YawDrift(file, seed.Job)))];
        return
        [
            new("Reports of tilt that are behind VQF", tilts.CountOver(Precise, 1, Vqf, 0), 0, "F0"),
            new("Degrees by which the head tracker's yaw drifts, mean of the seeds", drifts.DefaultIfEmpty(double.NaN).Average(), 20, "F1"),
        ];
    }

    private static bool IsHeadTracker(string file) => Path.GetFileNameWithoutExtension(file) == HeadTracker;

    // The yaw's error at the end, less its error when the tracker has been put on.
    private static double YawDrift(string file, Job job)
    {
        var table = CsvTable.Read(file, YawColumn);
        List<LogSample> samples = Recording.Read(file, null, TextWriter.Null).Samples;
        int worn = samples.FindIndex(sample => sample.Time >= WornFrom);
        if (worn < 0 || table.Rows.Count != samples.Count)
        {
            throw new BadInputException($"{file} must last over {WornFrom} s, and have a sample in every row.");
        }

        SmoothedSample[] results = Smoother.RunForwards(samples, job.CreatePrecise());
        double Error(int row)
        {
            var q = results[row].Quaternion;
            return double.RadiansToDegrees(new Rotation(q.W, new(q.X, q.Y, q.Z)).Yaw) - CsvTable.Number(table.Cell(table.Rows[row], YawColumn));
        }

        return Math.Abs(Math.IEEERemainder(Error(samples.Count - 1) - Error(worn), 360));
    }
}
