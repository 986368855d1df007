using Attitude.Estimation.Precise;

namespace Attitude.Benchmarks.Fit;

/// <summary>Improves a table by stochastic gradient descent (Adam), with a penalty that takes the exponents of little use to zero.</summary>
internal sealed class Descent(float[][] table, Func<Variation> draw)
{
    private const int Batch = 12;

    // No log's gradient counts for more than the first. One over the second comes from a run that has gone wild, and says nothing.
    private const float LargestGradient = 6, WildGradient = 100;

    // The largest step of an exponent; how many times as large a constant's is; and the two pulls on an exponent towards zero.
    private const float Pace = 0.02f, ConstantPace = 3.3f, Sparsity = 0.05f, Decay = 0.04f;

    // No gyro's gain is taken to be known better than this, whatever the logs suggest.
    private const float LeastGainVariance = 0.003f * 0.003f;

    private readonly Attempt _attempt = new();
    private readonly float[][] _mean = Table.Zeros(), _meanSquare = Table.Zeros();

    // Each measure's mean logarithm. An exponent is changed about it, so that the typical variance stays as it is.
    private readonly float[] _centres = new float[MotionMonitor.Count];
    private int _rounds, _attempts;

    /// <summary>The recent mean of <see cref="Attempt.Loss"/>.</summary>
    public double Loss { get; private set; }

    /// <summary>Learns from one batch of logs, given how far the fit has come, from 0 to 1.</summary>
    public void Round(double progress)
    {
        float[][] gradient = Table.Zeros();
        for (int n = 0; n < Batch; n++)
        {
            if (_attempt.Run(draw(), table))
            {
                Learn(gradient);
            }
        }

        _rounds++;
        float pace = (float)(Pace * Math.Min(1, _rounds / 20.0) * (0.02 + (0.49 * (1 + Math.Cos(Math.PI * progress)))));
        for (int i = 0; i < table.Length; i++)
        {
            for (int k = 0; k < table[i].Length; k++)
            {
                float change = -pace * Direction(i, k, gradient[i][k]);
                if (i >= MotionMonitor.Count)
                {
                    table[i][k] += ConstantPace * change;
                    continue;
                }

                // Small exponents are pulled to zero hardest.
                float exponent = table[i][k] + change, size = Math.Abs(exponent);
                float pull = pace * ((Sparsity / (1 + (16 * size))) + (Decay * size));
                SetExponent(i, k, MathF.CopySign(Math.Max(0, size - pull), exponent));
            }
        }

        float[] start = table[Table.StartRow];
        start[NoiseLaw.StartGain] = Math.Clamp(start[NoiseLaw.StartGain], MathF.Log(LeastGainVariance), MathF.Log(ErrorFilter.LargestGain));
    }

    /// <summary>Rounds the numbers to the two decimals that are kept, and drops the exponents that hardly count.</summary>
    public void Finish()
    {
        for (int i = 0; i < table.Length; i++)
        {
            for (int k = 0; k < table[i].Length; k++)
            {
                float rounded = MathF.Round(table[i][k], 2);
                if (i < MotionMonitor.Count)
                {
                    SetExponent(i, k, Math.Abs(rounded) < 0.015f ? 0 : rounded);
                }
                else
                {
                    table[i][k] = rounded;
                }
            }
        }
    }

    private void Learn(float[][] sum)
    {
        _attempts++;
        float share = Math.Max(1f / _attempts, 0.001f);
        Loss += share * (_attempt.Loss - Loss);
        float[][] gradient = Gradient.Of(_attempt, table);
        Honesty.AddGradient(_attempt, gradient);
        float squares = gradient[Table.StartRow].Concat(gradient[Table.ConstantRow].Take(NoiseLaw.Stated)).Sum(value => value * value);
        for (int i = 0; i < MotionMonitor.Count; i++)
        {
            _centres[i] += share * (_attempt[_attempts % _attempt.Count].Logs[i] - _centres[i]);
            for (int k = 0; k < NoiseLaw.Count; k++)
            {
                gradient[i][k] -= _centres[i] * gradient[Table.ConstantRow][k];
                squares += k >= NoiseLaw.Stated ? 0 : gradient[i][k] * gradient[i][k];
            }
        }

        if (!(squares < WildGradient * WildGradient))
        {
            return;
        }

        float scale = Math.Min(_attempt.Weight, LargestGradient / MathF.Sqrt(squares));
        for (int i = 0; i < sum.Length; i++)
        {
            for (int k = 0; k < sum[i].Length; k++)
            {
                sum[i][k] += gradient[i][k] * (k >= NoiseLaw.Stated ? 1 : scale);
            }
        }
    }

    private float Direction(int i, int k, float gradient)
    {
        _mean[i][k] += 0.1f * (gradient - _mean[i][k]);
        _meanSquare[i][k] += Math.Max(1f / _rounds, 0.01f) * ((gradient * gradient) - _meanSquare[i][k]);
        return _mean[i][k] / (MathF.Sqrt(_meanSquare[i][k]) + 1e-6f);
    }

    private void SetExponent(int i, int k, float exponent)
    {
        table[Table.ConstantRow][k] -= _centres[i] * (exponent - table[i][k]);
        table[i][k] = exponent;
    }
}
