using System.Numerics;
using System.Runtime.Intrinsics;
using Attitude.Estimation;
using Attitude.Estimation.Precise;

namespace Attitude.Benchmarks.Fit;

/// <summary>What the firmware's estimator did in one step, as far as <see cref="Gradient"/> needs it. A vector of 512 bits holds the 16 states.</summary>
internal sealed class StepTrace
{
    private readonly float[] _column = new float[State.Count];

    /// <summary>The rows of F − I that are not zero.</summary>
    public float[] Transition { get; } = new float[State.Moving * State.Count];

    /// <summary>These are the members of the same name in <see cref="ErrorFilter"/>, <see cref="MotionMonitor"/> and <see cref="NoiseLaw"/>.</summary>
    public Vector512<float>[] Links { get; } = new Vector512<float>[ErrorFilter.Measurements];

    public float[] Weights { get; } = new float[ErrorFilter.Measurements];

    public float[] Surprises { get; } = new float[ErrorFilter.Measurements];

    public float[] Means { get; } = new float[MotionMonitor.Count];

    public float[] Logs { get; } = new float[MotionMonitor.Count];

    public float[] Variances { get; } = new float[NoiseLaw.Count];

    /// <summary>The level frame's axes in the body frame.</summary>
    public Vector3[] Axes { get; } = new Vector3[3];

    public float Seconds { get; private set; }

    public Vector3 Force { get; private set; }

    public Vector3 Smooth { get; private set; }

    public Vector3 Slow { get; private set; }

    public Vector3 Cruise { get; private set; }

    /// <summary>In the body frame, in rad/s.</summary>
    public Vector3 Rate { get; private set; }

    public Vector3 MeanRate { get; private set; }

    public Vector2 Slip { get; private set; }

    /// <summary>When the step ended, in s.</summary>
    public float Time { get; set; }

    /// <summary>The turn about the level axes that would have put the tilt right then, in rad; NaN without a reference.</summary>
    public Vector2 TiltError { get; set; }

    /// <summary>How far the estimate has turned too far about the vertical, in rad, since the score began.</summary>
    public float HeadingError { get; set; }

    /// <summary>The turn about the vertical that the estimator takes for real, in rad.</summary>
    public float Turn => -Variances[NoiseLaw.TurnRate] * Surprises[^1];

    public bool IsRestart => Means[MotionMonitor.Age] == 0;

    public void Take(PreciseEstimator estimator)
    {
        Strapdown strapdown = estimator.Strapdown;
        Step step = strapdown.Finished;
        ErrorFilter filter = estimator.Corrector.Filter;
        MotionMonitor motion = estimator.Corrector.Motion;
        for (int j = 0; j < State.Count; j++)
        {
            Array.Clear(_column);
            _column[j] = 1;
            ErrorFilter.Predict(_column, step, strapdown.Change);
            _column[j] -= 1;
            for (int i = 0; i < State.Moving; i++)
            {
                Transition[(i * State.Count) + j] = _column[i];
            }
        }

        for (int m = 0; m < Links.Length; m++)
        {
            Links[m] = Vector512.Create(filter.Links[m]);
        }

        filter.Weights.CopyTo(Weights.AsSpan());
        filter.Surprises.CopyTo(Surprises.AsSpan());
        estimator.Corrector.Law.Means.CopyTo(Means.AsSpan());
        for (int i = 0; i < Logs.Length; i++)
        {
            Logs[i] = MathF.Log(1 + (Means[i] / Table.Floor(i)));
        }

        estimator.Corrector.Law.Variances.CopyTo(Variances.AsSpan());
        (Axes[0], Axes[1], Axes[2]) = (new(step.AxisX), new(step.AxisY), new(step.AxisZ));
        (Force, Smooth, Slow) = (new(step.Force), new(motion.Smooth), new(motion.Slow));
        (Cruise, Rate, Slip) = (new(strapdown.Cruise), new(step.Rate), new(step.SlipX, step.SlipY));
        MeanRate = new Vector3(motion.LongGyro) - (new Vector3(strapdown.BiasX, strapdown.BiasY, strapdown.BiasZ) * Units.Degree);
        Seconds = step.Seconds;
    }
}
