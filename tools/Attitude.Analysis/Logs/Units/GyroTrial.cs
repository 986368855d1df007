using System.Numerics;
using Attitude.Estimation;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>
/// One way of reading the gyro, tried against the accelerometer. Turned into a fixed frame by the right reading, the accelerometer
/// averages to a steady gravity. The evidence is tilting that the reading undoes, and gravity that it loses or makes heave.
/// That it makes the accelerometer less steady is none, because the right reading does so too in a drone or on a bike.
/// </summary>
internal sealed class GyroTrial
{
    private const float BlockSeconds = 0.25f;

    // Heave is a weak sign, and needs 25 s.
    private const int LeastBlocks = 100;

    // A drift below the floor, in g, is noise. A window speaks for a reading only if that cuts its drift by the margin.
    private const float Floor = 0.01f, Margin = 2.5f;

    // More heave than this, in g, fits no vehicle, and so says nothing for one reading against another.
    private const double MostHeave = 0.03;

    // No gyro's bias is larger, in rad/s.
    private const float MostBias = 0.6f;

    // A window's drift is the mean of its first half less that of its second. Long windows average hard shaking away.
    private static readonly float[][] Kernels =
        [.. ((int[])[2, 4, 8, 16, 32]).Select(n => Enumerable.Range(0, n).Select(j => MathF.Sin(MathF.Tau * (j + 0.5f) / n) * MathF.Sin(MathF.PI / n)).ToArray())];

    private readonly GyroTrial _bare;
    private readonly float _rail;
    private readonly List<Window> _windows = [];
    private List<Block> _fitted = [];
    private List<Block>? _unfitted;
    private GyroTrial? _biasAlone;
    private double? _heave;

    /// <summary>The trial without a gyro, whose drift is the tilting that the accelerometer seems to see.</summary>
    public GyroTrial(RawRow[] rows, Rest rest)
    {
        (Rows, Rest, _bare) = (rows, rest, this);
        float[] peaks = Array.ConvertAll(rows, row => ClipDetector.Peak(row.Gyro));
        float most = peaks.Max();
        _rail = peaks.AsSpan().IndexOf([most, most, most]) >= 0 ? 0.99f * most : most;
        Measure(default, default);
    }

    private GyroTrial(GyroTrial bare, Matrix4x4 toRadians)
    {
        (Rows, Rest, _bare) = (bare.Rows, bare.Rest, bare);
        Vector3 bias = Vector3.TransformNormal(Rest.GyroBias, toRadians);
        bias = Rest.Exists && bias.Length() < MostBias ? bias : default;
        for (int pass = 0; Measure(toRadians, bias) is var step && step.Length() > 0.005f && pass < 3; pass++)
        {
            bias = (bias + step) * Math.Min(1, MostBias / (bias + step).Length());
        }

        BiasDegrees = float.RadiansToDegrees(bias.Length());
    }

    public RawRow[] Rows { get; }

    public Rest Rest { get; }

    /// <summary>The size of the bias that fits best, in °/s.</summary>
    public float BiasDegrees { get; }

    /// <summary>The mean force in each of the longest windows, as a share of <see cref="Rest.Gravity"/>.</summary>
    public double[] Forces => [.. Longest.Select(window => (double)window.Force)];

    /// <summary>How far the force swings within a window, at nearly the worst.</summary>
    public double StrayDegrees => double.RadiansToDegrees(_windows.Select(window => (double)window.Drift).Quantile(0.9));

    /// <summary>Whether the accelerometer seems to tilt at all.</summary>
    public bool SeesTilting => _bare._windows.Count(window => window.Drift > Margin * Floor) >= 4;

    /// <summary>Whether this reading undoes the tilting that the accelerometer sees, where a bias alone would not, and keeps gravity.</summary>
    public bool Explains => Beats(_bare) && Lost < 0.05 && Beats(BiasAlone);

    /// <summary>Whether the accelerometer turns too far to be linear acceleration, and this reading follows little of it.</summary>
    public bool MissesTilting => _windows.Zip(_bare._windows).Where(pair => pair.Second is { Drift: > 0.5f, KeepsLength: true })
        .Sum(pair => pair.First.Drift > 0.7f * pair.Second.Drift || pair.First.Spins ? 1 : -3) >= 5;

    /// <summary>The share of the longest windows in which gravity averages away, as it never does in a fixed frame.</summary>
    public double Lost => Longest.Select(window => window.LosesGravity ? 1.0 : 0).DefaultIfEmpty().Average();

    /// <summary>The mean logarithm of the drift, by which readings that explain the tilting are ranked.</summary>
    public double Cost => _windows.Select(window => Math.Log(window.Drift)).DefaultIfEmpty().Average();

    /// <summary>
    /// The mean logarithm of the vertical acceleration that lasts for seconds. A vehicle has little, however it leans and turns.
    /// Its bends can mislead the fit of the bias, so the bias at rest is tried too.
    /// </summary>
    public double Heave => _heave ??= ((List<Block>[])[_unfitted!, _fitted]).Min(blocks =>
        blocks.Chunk(120).Where(some => some.Length >= LeastBlocks && some[0].Breaks == some[^1].Breaks).Select(HeaveOf).DefaultIfEmpty().Average());

    private IEnumerable<Window> Longest => _windows.Where(window => window.Size == _windows[^1].Size);

    private GyroTrial BiasAlone => _bare._biasAlone ??= With(double.PositiveInfinity);

    /// <summary>By how many g the force falls short in the worst quarter of those windows. Hard shaking excuses some, because it clips and outruns the samples.</summary>
    /// <param name="oneG">1 g in the log's unit.</param>
    public double Shortfall(double oneG) => Longest.Select(window => 1 - Math.Abs((window.Length * Rest.Gravity / oneG) - 1) - (window.Force * Rest.Gravity / oneG)).UpperQuartile();

    /// <summary>Tries the gyro at this many of its units to 1 °/s, with its axes as they are or rearranged.</summary>
    public GyroTrial With(double perDegree, Matrix4x4? axes = null) => new(_bare, (axes ?? Matrix4x4.Identity) * (float)double.DegreesToRadians(1 / perDegree));

    /// <summary>Whether this reading undoes tilting that the other leaves, in many windows, and is seldom as much worse.</summary>
    public bool Beats(GyroTrial other)
    {
        int wins = 0, losses = 0, tilting = 0;
        foreach (var (mine, theirs, bare) in _windows.Zip(other._windows, _bare._windows))
        {
            wins += Margin * mine.Drift < Math.Min(theirs.Drift, bare.Drift) && !mine.LosesGravity && !mine.Spins ? 1 : 0;
            losses += Margin * theirs.Drift < mine.Drift ? 1 : 0;
            tilting += bare.Drift > 2 * Margin * Floor ? 1 : 0;
        }

        return wins >= 4 + (3 * losses) + (tilting / 10);
    }

    // The vertical is the direction along which the means of 2 s come nearest to 1 g.
    private static double HeaveOf(Block[] blocks)
    {
        Vector3[] means = [.. blocks.Chunk(8).Select(some => some.Aggregate(Vector3.Zero, (sum, block) => sum + block.Up) / some.Length)];
        var ups = DenseMatrix.Create(means.Length, 3, (i, axis) => means[i][axis]);
        var vertical = (ups.TransposeThisAndMultiply(ups) + DenseMatrix.CreateDiagonal(3, 3, 5e-4)).Solve(ups.ColumnSums());
        return Math.Log(Math.Min(MostHeave, double.Hypot(Floor / 5, ((ups * vertical) - 1).L2Norm() / Math.Sqrt(means.Length))));
    }

    // Gives the change of bias that would leave the least drift, which is nearly linear in it. Windows that drift much count little.
    private Vector3 Measure(Matrix4x4 toRadians, Vector3 bias)
    {
        List<Block> blocks = _fitted = Blocks(toRadians, bias);
        _unfitted ??= blocks;
        Matrix4x4 normal = Matrix4x4.Identity * (100 / (MostBias * MostBias));
        Vector3 gradient = default;
        _windows.Clear();
        foreach (float[] kernel in Kernels)
        {
            for (int start = 0; start + kernel.Length <= blocks.Count; start += 2)
            {
                Vector3 drift = default, mean = default;
                Matrix4x4 turn = default;
                float length = 0, unsteadiness = 0, spin = 0;
                for (int j = 0; j < kernel.Length; j++)
                {
                    Block block = blocks[start + j];
                    (drift, mean, turn) = (drift + (kernel[j] * block.Up), mean + (block.Up / kernel.Length), turn + (block.Turn * kernel[j]));
                    (length, unsteadiness, spin) = (length + (block.Length / kernel.Length), Math.Max(unsteadiness, Math.Abs(block.Length - 1)), spin + block.Spin);
                }

                if (blocks[start].Breaks == blocks[start + kernel.Length - 1].Breaks)
                {
                    float size = MathF.Sqrt((Floor * Floor) + drift.LengthSquared());
                    _windows.Add(new(kernel.Length, size, mean.Length(), length, unsteadiness < 0.03f, mean.Length() < 0.75f * Math.Min(1, length), Math.Abs(spin) > 2));
                    Matrix4x4 slope = turn * new Matrix4x4(0, mean.Z, -mean.Y, 0, -mean.Z, 0, mean.X, 0, mean.Y, -mean.X, 0, 0, 0, 0, 0, 0) * (1 / size);
                    normal += slope * Matrix4x4.Transpose(slope);
                    gradient -= Vector3.TransformNormal(drift / size, Matrix4x4.Transpose(slope));
                }
            }
        }

        return Matrix4x4.Invert(normal, out Matrix4x4 inverse) ? Vector3.TransformNormal(gradient, inverse) : default;
    }

    private List<Block> Blocks(Matrix4x4 toRadians, Vector3 bias)
    {
        List<Block> blocks = [];
        Quaternion attitude = Quaternion.Identity;
        Matrix4x4 turn = default, turnBefore = default;
        Vector3 up = default;
        float seconds = 0, length = 0, spin = 0, peakBefore = 0;
        int breaks = 0;
        foreach (ref readonly RawRow row in Rows.AsSpan())
        {
            Vector3 half = (Vector3.TransformNormal(row.Gyro, toRadians) - bias) * (row.Period / 2), accel = row.Accel * (float)(row.Period / Rest.Gravity);
            attitude = Quaternion.Normalize(attitude * new Quaternion(half * (1 + (half.LengthSquared() / 3)), 1));
            var rotation = Matrix4x4.CreateFromQuaternion(attitude);
            (up, length, turn) = (up + Vector3.TransformNormal(accel, rotation), length + accel.Length(), turn + (rotation * row.Period));
            spin += 2 * Vector3.Dot(half, accel) / (accel.Length() + 1e-9f);

            // Rotation is lost in a gap, and while the gyro stays at the most that it ever reads.
            float peak = ClipDetector.Peak(row.Gyro);
            (breaks, peakBefore) = (breaks + ((row.Flags & EstimateFlags.Gap) != 0 || (peak == peakBefore && peak > _bare._rail) ? 1 : 0), peak);
            if ((seconds += row.Period) >= 0.99f * BlockSeconds)
            {
                blocks.Add(new(up / seconds, length / seconds, spin, (turn + turnBefore) * 0.5f, breaks));
                (up, length, spin, seconds, turnBefore) = (default, 0, 0, 0, turn);
            }
        }

        return blocks;
    }

    // Means of the acceleration in the fixed frame and of its length, in g; the radians turned about it; and the integral of the attitude, through which a bias turns that frame.
    private sealed record Block(Vector3 Up, float Length, float Spin, Matrix4x4 Turn, int Breaks);

    // A fast spin about the acceleration steadies it, as it does a top, whether the reading is right or not.
    private readonly record struct Window(int Size, float Drift, float Force, float Length, bool KeepsLength, bool LosesGravity, bool Spins);
}
