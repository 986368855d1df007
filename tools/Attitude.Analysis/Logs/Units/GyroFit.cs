using System.Numerics;
using Attitude.Estimation;
using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Analysis.Logs.Units;

/// <summary>How well a gyro explains the tilting that the accelerometer sees.</summary>
/// <param name="PerDegree">The gyro's reading for 1 °/s that fits best; negative if it turns the wrong way.</param>
/// <param name="Error">The standard error of that, as a share of it.</param>
/// <param name="Explained">The share of the tilting that this scale explains, from 0 to 1.</param>
/// <param name="ExplainedFreely">The share explained if its axes may also be swapped and scaled one by one.</param>
/// <param name="Tilting">The mean square of the tilting, in units of the noise expected.</param>
/// <param name="Claimed">The same for the tilting that the gyro reports, if it reads in °/s.</param>
internal readonly record struct GyroVerdict(double PerDegree, double Error, double Explained, double ExplainedFreely, double Tilting, double Claimed)
{
    /// <summary>Good enough to tell one range from the next.</summary>
    public bool IsFirm => Error < 0.1 && Explained > 0.7;

    /// <summary>Whether the gyro explains the tilting, but only with its axes swapped or reversed.</summary>
    public bool HasOtherAxes => ExplainedFreely > 0.7 && Tilting > 3 && 1 - Explained > 0.15 + (3 * (1 - ExplainedFreely));
}

/// <summary>
/// Fits the gyro to the accelerometer. Gravity turns as u' = u × (K·w − b) for a gyro reading w, which is linear in the scale matrix K
/// and the bias b. Comparing the means of successive half seconds takes out vibration and most linear acceleration.
/// </summary>
/// <param name="gravity">The accelerometer's reading for 1 g.</param>
/// <param name="resting">The gyro's usual reading, which is roughly its bias.</param>
internal sealed class GyroFit(double gravity, Vector3 resting)
{
    /// <summary>Of the squared rate, the share about level axes below which a turn counts as one about the vertical.</summary>
    public const double LeastLevelShare = 0.1;

    private const double BlockSeconds = 0.5;

    // The noise of a block's mean, in g, and the spread of gyro biases, in rad/s.
    private const double Noise = 0.02, BiasSpread = 0.3;

    // Nine entries of K, three of b, and the change that the accelerometer saw.
    private const int Bias = 9, Seen = 12, Size = 13;

    private readonly double[,] _sums = new double[Size, Size];
    private readonly float _toG = (float)(1 / gravity);
    private Block _block = new(), _before = new();
    private Vector3 _last;
    private int _equations;

    public static GyroFit Of(ReadOnlySpan<RawRow> rows, Rest rest)
    {
        var fit = new GyroFit(rest.Gravity, rest.GyroBias);
        foreach (RawRow row in rows)
        {
            fit.Add(row);
        }

        return fit;
    }

    public void Add(in RawRow row)
    {
        Vector3 up = row.Accel * _toG, midway = _last == default ? up : (up + _last) / 2;
        _last = up;
        if ((row.Flags & (EstimateFlags.Gap | EstimateFlags.GyroClipped)) != 0 || row.Period > BlockSeconds / 2)
        {
            _block.Clear();
            _before.Clear();
            return;
        }

        _block.Add(up, midway, row.Gyro, row.Gyro - resting, row.Period);
        if (_block.Seconds >= BlockSeconds)
        {
            if (_before.Seconds > 0)
            {
                Compare(_before, _block);
            }

            (_before, _block) = (_block, _before);
            _block.Clear();
        }
    }

    public GyroVerdict Judge()
    {
        if (_equations < 8)
        {
            return new(double.NaN, double.NaN, 0, 0, 0, 0);
        }

        // The bias is fitted and taken out first.
        Matrix<double> sums = Matrix<double>.Build.DenseOfArray(_sums), bias = sums.SubMatrix(0, Size, Bias, 3);
        sums -= bias * (bias.SubMatrix(Bias, 3, 0, 3) + Matrix<double>.Build.DenseDiagonal(3, 1 / (BiasSpread * BiasSpread))).Inverse() * bias.Transpose();
        Matrix<double> gyro = sums.SubMatrix(0, 9, 0, 9);
        var both = sums.Column(Seen, 0, 9);
        var identity = CreateVector.Dense<double>([1, 0, 0, 0, 1, 0, 0, 0, 1]);
        double seen = sums[Seen, Seen], claimed = identity * gyro * identity, scale = identity * both / claimed;
        double explained = scale * scale * claimed, noise = Math.Max((seen - explained) / _equations, 0.05);
        double freely = both * (gyro + Matrix<double>.Build.DenseDiagonal(9, (1e-4 * gyro.Trace()) + 1e-30)).Solve(both);
        double radians = double.DegreesToRadians(1);
        return new(radians / scale, Math.Sqrt(noise / explained), explained / seen, _equations < 60 ? 0 : freely / seen, seen / _equations, claimed * radians * radians / _equations);
    }

    private void Compare(Block before, Block after)
    {
        // A turn about the vertical tilts nothing, and what it seems to tilt is the accelerometer's offset.
        if (before.Level + after.Level < LeastLevelShare * (before.Turn + after.Turn))
        {
            return;
        }

        Span<Vector3> terms = stackalloc Vector3[Size];
        for (int j = 0; j < 4; j++)
        {
            Vector3 change = before.Integrals[j] - (before.MeanIntegrals[j] / before.Seconds) + (after.MeanIntegrals[j] / after.Seconds);
            terms[3 * j] = Vector3.Cross(change, Vector3.UnitX);
            terms[(3 * j) + 1] = Vector3.Cross(change, Vector3.UnitY);
            terms[(3 * j) + 2] = Vector3.Cross(change, Vector3.UnitZ);
        }

        terms[Seen] = (after.Up / after.Seconds) - (before.Up / before.Seconds);
        double weight = 1 / ((Noise * Noise) + ((before.Excess + after.Excess) / (before.Seconds + after.Seconds)));
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j < Size; j++)
            {
                _sums[i, j] += weight * Vector3.Dot(terms[i], terms[j]);
            }
        }

        _equations += 2;
    }

    // Integrals over one block.
    private sealed class Block
    {
        /// <summary>Of u·wx, u·wy, u·wz and u.</summary>
        public Vector3[] Integrals { get; } = new Vector3[4];

        /// <summary>Of those integrals in turn.</summary>
        public Vector3[] MeanIntegrals { get; } = new Vector3[4];

        public float Seconds { get; private set; }

        public Vector3 Up { get; private set; }

        /// <summary>Of (|u| − 1)², which shows linear acceleration.</summary>
        public float Excess { get; private set; }

        /// <summary>Of the squared rate, and of its level part.</summary>
        public float Turn { get; private set; }

        /// <inheritdoc cref="Turn"/>
        public float Level { get; private set; }

        public void Add(Vector3 up, Vector3 midway, Vector3 gyro, Vector3 rate, float period)
        {
            for (int j = 0; j < 4; j++)
            {
                Integrals[j] += midway * (period * (j < 3 ? gyro[j] : 1));
                MeanIntegrals[j] += Integrals[j] * period;
            }

            float length = up.Length();
            Seconds += period;
            Up += up * period;
            Excess += (length - 1) * (length - 1) * period;
            Turn += rate.LengthSquared() * length * length;
            Level += Vector3.Cross(rate, up).LengthSquared();
        }

        public void Clear()
        {
            Array.Clear(Integrals);
            Array.Clear(MeanIntegrals);
            (Seconds, Up, Excess, Turn, Level) = (0, default, 0, 0, 0);
        }
    }
}
