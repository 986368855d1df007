using Attitude.Benchmarks.Accuracy;
using static Attitude.Benchmarks.Accuracy.ScoredSet;

namespace Attitude.Tests.Smoothing;

/// <summary>The accuracy benchmark's targets, where its data lies beside the checkout.</summary>
public class AccuracyTargetTests
{
    [SkippableTheory]
    [InlineData("broad", 0.8, 0.9)]
    [InlineData("broad-mpu6050", 0.55, 0.45)]
    public void TiltSmoothingAndHeadingBeatVqfs(string name, double tiltRatio, double driftRatio)
    {
        string folder = Repo.Recording(name), orientation = Repo.Recording("../orientation");
        ScoredSet set = Measure(new(folder, PeerScores.Near(folder)) { OrientationFolder = orientation, HeadingPeers = PeerScores.In(orientation) }, TextWriter.Null);

        Assert.InRange(set.Mean(Precise) / set.Mean(Vqf), 0, tiltRatio);
        Assert.Equal(0, set.CountOver(Precise, 1.5, Vqf, 1));
        Assert.InRange(set.Mean(PreciseSmoothed) / set.Mean(OfflineVqf), 0, 0.85);
        Assert.InRange(set.Headings.Mean(Precise) / set.Headings.Mean(Vqf), 0, driftRatio);
        Assert.InRange(set.Headings.Mean(PreciseSmoothed), 0, set.Headings.Mean(Precise));
    }

    [SkippableFact]
    public void AnUncalibratedSensorStaysWithinItsLimit() =>
        Assert.InRange(Measure(new(Repo.Recording("broad-uncalibrated"), null) { Methods = [Precise] }, TextWriter.Null).Mean(Precise), 0, 2.15);

    [SkippableFact]
    public void TheRealRecordingsMeetEveryTarget()
    {
        Job[] jobs = RealTargets.JobsFor(Repo.Recording("../real"));
        AssertMet(RealTargets.Of([.. jobs.Select(job => Measure(job with { Methods = [Precise, PreciseSmoothed] }, TextWriter.Null))]));
    }

    [SkippableFact]
    public void TheReportsMeetEveryTarget()
    {
        Job job = ReportTargets.JobFor(Repo.Recording("../reports")) with { Methods = [Precise] };
        AssertMet(ReportTargets.Of([(job, Measure(job, TextWriter.Null))]));
    }

    [SkippableFact]
    public void TheMotionsMeetTheirTargetsAndSmoothingKnowsWhenItIsInDoubt()
    {
        ScoredSet motions = Measure(MotionTargets.JobFor(Repo.Recording("../motions")), TextWriter.Null);
        ScoredSet sweep = Measure(new(Repo.Recording("../logs/long-sweep.csv"), null), TextWriter.Null);

        AssertMet([.. MotionTargets.Of(motions, sweep.Rows).Where(target => target.Name != MotionTargets.SpoiltBySmoothing)]);

        // On a runner's foot the forward pass is better than the smoother. No other log may join it.
        Assert.All(motions.Rows.Concat(sweep.Rows), row =>
        {
            double limit = row.Recording == "foot_run" ? 1.3 : Math.Max(1.1 * row[Precise], 0.5);
            Assert.InRange(row[PreciseSmoothed], 0, limit);
        });
        Assert.All(motions.Rows.Concat(sweep.Rows), row =>
        {
            Assert.Equal(0, row.Trusts[PreciseSmoothed].WrongSeconds);
            Assert.InRange(row.Trusts[PreciseSmoothed].OutsideShare, 0, 0.1);
        });
    }

    private static void AssertMet(Target[] targets) => Assert.All(targets, target => Assert.InRange(target.Measured, 0, target.Limit));
}
