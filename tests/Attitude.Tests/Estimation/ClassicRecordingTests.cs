using Attitude.Analysis;
using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Tests.Estimation;

public class ClassicRecordingTests
{
    [SkippableFact]
    public void FollowsARealSensorThroughTheRollSeam()
    {
        var estimator = new ClassicEstimator();
        var score = new TiltScore();
        foreach (var sample in LogReader.Read(Repo.Recording("field/encoder-roll.csv"), new LogOptions(), TextWriter.Null))
        {
            sample.Feed(estimator);
            score.Add(sample, estimator.Roll, estimator.Pitch);
        }

        Assert.InRange(score.Rms, 0, 3.2);
    }
}
