using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Analysis.Smoothing;

/// <summary>The estimate for one sample, given the whole log. Angles are in degrees and the gyro bias in °/s.</summary>
/// <param name="Flags">The sample's own flags, and the doubts that remain after smoothing.</param>
internal readonly record struct SmoothedSample(float Roll, float Pitch, float BiasX, float BiasY, float BiasZ, EstimateFlags Flags)
{
    internal SmoothedSample(Vec3 up, Vec3 bias, EstimateFlags flags)
        : this(RollOf(up), PitchOf(up), (float)bias.X, (float)bias.Y, (float)bias.Z, flags)
    {
    }

    /// <summary>The unit vector that points up, in the body frame.</summary>
    internal Vec3 Up
    {
        get
        {
            var (x, y, z) = TiltScore.Up(Roll, Pitch);
            return new(x, y, z);
        }
    }

    internal Vec3 Bias => new(BiasX, BiasY, BiasZ);

    /// <summary>Feeds a sample to an estimator, and gives what that makes of it by itself. <paramref name="state"/> is overwritten.</summary>
    internal static SmoothedSample Forward(in LogSample sample, Estimator estimator, EstimatorState state)
    {
        sample.Feed(estimator);
        estimator.ReadState(state);
        return new(estimator.Roll, estimator.Pitch, state.BiasX, state.BiasY, state.BiasZ, estimator.Flags | sample.Flags);
    }

    private static float RollOf(Vec3 up)
    {
        float roll = (float)double.RadiansToDegrees(Math.Atan2(up.Y, up.Z));
        return roll <= -180f ? 180f : roll;
    }

    private static float PitchOf(Vec3 up) => (float)double.RadiansToDegrees(Math.Atan2(-up.X, Math.Sqrt((up.Y * up.Y) + (up.Z * up.Z))));
}
