using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;

namespace Attitude.Analysis.Tuning;

/// <summary>What the sensor reads at rest. Noise is the RMS of one sample about the mean of its second.</summary>
/// <param name="Seconds">How much of the log was still.</param>
/// <param name="GyroBias">In °/s.</param>
/// <param name="GyroNoise">In °/s.</param>
/// <param name="AccelNoise">In g.</param>
/// <param name="Gravity">The length of the acceleration, in g.</param>
/// <param name="Allan">The gyro's Allan deviation in °/s, by averaging time.</param>
internal sealed record StillReadings(double Seconds, Vec3 GyroBias, Vec3 GyroNoise, Vec3 AccelNoise, double Gravity, (double Seconds, Vec3 Deviation)[] Allan)
{
    /// <summary>The largest Qs that stay under the Allan deviation. White noise adds Q·τ⁻¹ to its variance and a random walk Q·τ/3, with Q per second.</summary>
    public (double QAngle, double QGyro) LargestQ =>
        (Allan.Min(point => point.Deviation.LengthSquared * point.Seconds) * Constants.Step, Allan.Min(point => 3 * point.Deviation.LengthSquared / point.Seconds) * Constants.Step);
}

/// <summary>Finds the still stretches of a log, a second at a time, and measures the sensor in them.</summary>
internal sealed class StillMeter
{
    private const int FewestSamples = 8, FewestBlocks = 2;

    // °/s. The datasheet allows a bias of 20 on each axis.
    private const double LargestBias = 35;

    private readonly AllanDeviation _allan = new();
    private readonly List<Block> _stretch = [];
    private List<LogSample> _samples = [];
    private double _blockSeconds, _seconds, _gravity;
    private Vec3 _bias, _gyroVariance, _accelVariance;
    private long _count;

    /// <summary>Null if the log was never still for two seconds.</summary>
    public StillReadings? Readings => _count == 0 ? null : new(
        _seconds, _bias * (1.0 / _count), (_gyroVariance * (1.0 / _count)).Root(), (_accelVariance * (1.0 / _count)).Root(), _gravity / _count, _allan.Curve(_seconds / _count));

    public void Add(in LogSample sample)
    {
        _samples.Add(sample);
        _blockSeconds += sample.Period;
        if (_samples.Count < FewestSamples || (_blockSeconds + (sample.Period / 2) < 1 && _samples.Count < 100_000))
        {
            return;
        }

        var block = new Block(_samples, Spread.Of(_samples, s => s.Accel()), Spread.Of(_samples, s => s.Gyro()));
        (_samples, _blockSeconds) = (new(_samples.Count), 0);
        if (!block.IsQuiet || (_stretch.Count > 0 && !block.Continues(_stretch[0], _stretch[^1])))
        {
            _stretch.Clear();
            _allan.Break();
        }

        if (block.IsQuiet)
        {
            Extend(block);
        }
    }

    // Of a stretch that has proved itself, only the first blocks and the latest are kept.
    private void Extend(Block block)
    {
        _stretch.Add(block);
        if (_stretch.Count == FewestBlocks)
        {
            _stretch.ForEach(Measure);
        }
        else if (_stretch.Count > FewestBlocks)
        {
            Measure(block);
            _stretch.RemoveAt(1);
        }
    }

    private void Measure(Block block)
    {
        int count = block.Samples.Count;
        _count += count;
        _bias += block.Gyro.Mean * count;
        _gyroVariance += block.Gyro.Variance * count;
        _accelVariance += block.Accel.Variance * count;
        _gravity += block.Accel.Mean.Length * count;
        foreach (LogSample sample in block.Samples)
        {
            _seconds += sample.Period;
            _allan.Add(sample.Gyro());
        }
    }

    // Limits are in g for the accelerometer and in °/s for the gyro.
    private sealed record Block(List<LogSample> Samples, Spread Accel, Spread Gyro)
    {
        public bool IsQuiet { get; } =
            Accel.IsNoise(0.01, 0.1) && Gyro.IsNoise(0.3, 8) && Gyro.Mean.Length < LargestBias && Math.Abs(Accel.Mean.Length - 1) < 0.3;

        // A slow turn moves the accelerometer away from where the stretch began; a bias may drift, but does not jump.
        public bool Continues(Block first, Block last) => Accel.IsNear(first.Accel, 0.005) && Gyro.IsNear(last.Gyro, 0.2);
    }

    // Rms is the length of the deviation from the mean. Jitter is what Rms would be if all change were white noise.
    private sealed record Spread(Vec3 Mean, Vec3 Variance, double Jitter, int Count)
    {
        private double Rms => Variance.Root().Length;

        public static Spread Of(List<LogSample> samples, Func<LogSample, Vec3> read)
        {
            Vec3 sum = default, squares = default, previous = read(samples[0]);
            double steps = 0;
            foreach (Vec3 value in samples.Select(read))
            {
                (sum, squares, steps, previous) = (sum + value, squares + value.Squared(), steps + (value - previous).LengthSquared, value);
            }

            int n = samples.Count;
            return new(sum * (1.0 / n), (squares - (sum.Squared() * (1.0 / n))) * (1.0 / (n - 1)), Math.Sqrt(steps / (2 * (n - 1))), n);
        }

        /// <summary>Whether the spread is below <paramref name="always"/>, or is white and below <paramref name="never"/>.</summary>
        public bool IsNoise(double always, double never) => Rms < Math.Clamp(1.5 * Jitter, always, never);

        public bool IsNear(Spread other, double allowance) => (Mean - other.Mean).Length < allowance + (4 * Math.Min(Rms, other.Rms) / Math.Sqrt(Count));
    }
}
