using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Analysis.Smoothing;

/// <summary>About half a second of samples, which make one step of the precise smoother, and what is known of them so far.</summary>
internal sealed class Segment
{
    public static double UsualSeconds = 0.5;

    // While the gyro clips, tilt has to be taken from the accelerometer again and again.
    public static double ClippedSeconds = 0.05;

    /// <summary>Takes the samples from <paramref name="first"/> on, and stops early at a gap or where clipping starts or ends.</summary>
    public Segment(IReadOnlyList<LogSample> samples, int first)
    {
        First = End = first;
        GyroClipped = IsClipped(samples[first]);
        double seconds = GyroClipped ? ClippedSeconds : UsualSeconds;
        do
        {
            Seconds += samples[End++].Period;
            EndsAtGap = End == samples.Count || (samples[End].Flags & EstimateFlags.Gap) != 0;
        }
        while (!EndsAtGap && IsClipped(samples[End]) == GyroClipped && Seconds + (samples[End].Period / 2) < seconds);
    }

    public int First { get; }

    /// <summary>The index after that of the last sample.</summary>
    public int End { get; }

    public double Seconds { get; }

    public bool GyroClipped { get; }

    /// <summary>Whether nothing is known of the motion between this segment and the next.</summary>
    public bool EndsAtGap { get; }

    public LinearStep Step { get; } = new();

    /// <summary>The rotation from the body to the earth frame at the start. Its heading is arbitrary.</summary>
    public Rotation Attitude { get; set; }

    /// <summary>The sensor's errors as estimated so far, in the order of <see cref="StateLayout"/>.</summary>
    public double[] Errors { get; } = new double[StateLayout.Count];

    /// <summary>The turn in the earth frame that joins the gyro's attitude at the end to the next segment's, in radians.</summary>
    public Vec3 Mismatch { get; set; }

    /// <summary>The mean horizontal acceleration in m/s².</summary>
    public Vec3 Acceleration { get; set; }

    /// <summary>The square of the mean velocity that the latest pass left unexplained, in (m/s)².</summary>
    public double SpeedSquared { get; set; } = NoiseModel.FirstSpeed * NoiseModel.FirstSpeed;

    /// <summary>The integral of the squared rate, in rad²/s.</summary>
    public double RateEnergy { get; set; }

    /// <summary>The sum of the squared turns that the samples are too far apart to show, in rad².</summary>
    public double Roughness { get; set; }

    /// <summary>The velocity gained while the accelerometer clipped, in m/s.</summary>
    public double ClippedSpeed { get; set; }

    /// <summary>The variance of rotation that the gyro has missed for no known reason, in rad².</summary>
    public double Slip { get; set; }

    private static bool IsClipped(in LogSample sample) => (sample.Flags & EstimateFlags.GyroClipped) != 0;
}
