using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Tests.Estimation;

/// <summary>The precise estimator on a real MPU6050.</summary>
public class PreciseRecordingTests
{
    [SkippableFact]
    public void BeatsVqfOnARealMpu6050() => Assert.InRange(Run().Rms(10), 0, 3.4);

    [SkippableFact]
    public void KeepsItsLockOnARealMpu6050() => Assert.False(Run().Flags(35).HasFlag(EstimateFlags.Settling));

    private static Trial Run() => new(LogReader.Read(Repo.Recording("field/encoder-roll.csv"), new LogOptions(), TextWriter.Null));
}
