using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Tests.Smoothing;

public class SmoothedRecordingTests
{
    [SkippableTheory]
    [InlineData(EstimatorKind.Classic)]
    [InlineData(EstimatorKind.Precise)]
    public void ARealMpu6050GainsAgainstItsEncoder(EstimatorKind kind)
    {
        var run = new SmoothingRun(Read(Repo.Recording("field/encoder-roll.csv")), kind);
        Assert.InRange(run.Score, 0, Math.Min(run.ForwardScore, 3));
    }

    // These logs lie still after their first third. The one at 18 Hz is knocked before that.
    [SkippableTheory]
    [InlineData("static-counts.csv")]
    [InlineData("inclined-si.csv")]
    [InlineData("garbled-tabs.txt")]
    public void AStillFieldLogGivesTheAccelerometersAngles(string name)
    {
        List<LogSample> samples = Read(Repo.Recording($"field/{name}"));
        Assert.All(Enum.GetValues<EstimatorKind>(), kind =>
        {
            var run = new SmoothingRun(samples, kind);
            run.AssertWellFormed();
            IEnumerable<double> radians = samples.Zip(run.Smoothed, (sample, result) => Rotation.Between(new(sample.Ax, sample.Ay, sample.Az), result.Up).Length);
            Assert.InRange(double.RadiansToDegrees(radians.Skip(samples.Count / 3).Average()), 0, 0.6);
        });
    }

    // From 30 s to 33 s the gyro reads 10°/s too much.
    [SkippableTheory]
    [InlineData("walker1_Texting.csv")]
    [InlineData("walker1_Phoning.csv")]
    public void AGyroThatSticksInAWalkersHandLeavesNoLastingError(string name)
    {
        IEnumerable<LogSample> walk = Read(Repo.Recording($"../real/phone/{name}")).Take(7000);
        var run = new SmoothingRun([.. walk.Select(sample => sample.Time is > 30 and < 33 ? sample with { Gx = sample.Gx + 10 } : sample)]);
        Assert.InRange(run.Worst(sample => sample.HasReference && sample.Time > 38), 0, 3);
    }

    [SkippableFact]
    public void ARocketGivesAnglesInRange()
    {
        List<LogSample> samples = Read(Repo.Recording("field/rocket.csv"));
        Assert.All(Enum.GetValues<EstimatorKind>(), kind => new SmoothingRun(samples, kind).AssertWellFormed());
    }

    private static List<LogSample> Read(string path) => [.. LogReader.Read(path, new(), TextWriter.Null)];
}
