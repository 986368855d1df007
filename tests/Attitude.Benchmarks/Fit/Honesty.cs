using Attitude.Estimation.Precise;

namespace Attitude.Benchmarks.Fit;

/// <summary>The loss of the stated uncertainty. It moves only the table's last two columns, which the filter does not use.</summary>
internal static class Honesty
{
    // What a calibration leaves, which the estimator adds by itself; and the errors that must be flagged, and that must not. In rad.
    private const float Calibrated = 0.004f, Wrong = 4 * Units.Degree, Right = Units.Degree;

    // What a flag that is missing costs, and one that is needless: more in a drill, whose reference is exact.
    private const float MissedFlag = 3, NeedlessFlag = 1.5f, NeedlessInADrill = 5;

    /// <summary>Adds the derivative of the mean over an attempt's steps.</summary>
    public static void AddGradient(Attempt attempt, float[][] gradient)
    {
        float tolerance = attempt.Variation.AccelTolerance, allowed = (tolerance * tolerance) + (Calibrated * Calibrated);
        float needless = attempt.Variation.IsIdeal ? NeedlessInADrill : NeedlessFlag;
        float weight = (attempt.Variation.IsFaultProne ? 0.15f : 1) / attempt.Count;
        for (int k = 0; k < attempt.Count; k++)
        {
            StepTrace step = attempt[k];
            float error = step.TiltError.Length(), stated = step.Variances[NoiseLaw.Stated] + step.Variances[NoiseLaw.Risk], variance = stated + allowed;
            if (float.IsNaN(error))
            {
                continue;
            }

            // The likelihood of a distribution with long tails, 2 error / σ + ln σ², and a logistic loss for the flag.
            float byLog = (1 - Math.Min(error / MathF.Sqrt(variance), 8)) * stated / variance;
            float ratio = stated / (Corrector.DoubtedTilt * Corrector.DoubtedTilt), flagged = 1 - (1 / (1 + (ratio * ratio)));
            byLog -= error > Wrong && tolerance == 0 ? MissedFlag * (1 - flagged) : 0;
            byLog += error < Right ? needless * flagged : 0;
            for (int column = NoiseLaw.Stated; column <= NoiseLaw.Risk; column++)
            {
                float byTerm = byLog * step.Variances[column] / (stated + float.Epsilon) * weight;
                gradient[Table.ConstantRow][column] += byTerm;
                for (int i = 0; i < MotionMonitor.Count; i++)
                {
                    gradient[i][column] += byTerm * step.Logs[i];
                }
            }
        }
    }
}
