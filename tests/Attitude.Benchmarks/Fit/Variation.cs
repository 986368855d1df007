using System.Numerics;
using Attitude.Estimation;

namespace Attitude.Benchmarks.Fit;

/// <summary>
/// A random piece of a log, as another sensor in another mounting would have read it. The fit never sees the same samples twice,
/// so it cannot learn a log by heart. Rates are in °/s, and accelerations in g.
/// </summary>
internal sealed class Variation
{
    private const float RoomTemperature = 25;
    private const int NoiseMask = (1 << 16) - 1;

    private static readonly Vector3[] Noise = DrawNoise();

    private readonly TrainingLog _log;
    private readonly int _first, _direction, _noiseStart, _jumpAt, _stuckAt, _stuckLength, _gapAt, _gapLength;
    private readonly float _gyroNoise, _accelNoise, _warming, _pace;
    private readonly Matrix4x4 _mounting, _gyroGain;
    private readonly Vector3 _bias, _drift, _jump, _stuck, _biasPerDegree, _accelGain, _accelOffset;
    private readonly Vector3? _storedBias;

    public Variation(TrainingLog log, Random random)
    {
        // A motion that is played slower, faster or backwards is still one that a rigid body can make, with the same forces.
        _log = log;
        int rows = log.Rows.Length - 1;
        int skipped = random.Chance(0.5) ? 0 : random.Next(Math.Max(1, rows - (int)(30 / log.Period)));
        Length = Math.Min(rows - skipped, (int)(random.Size(40, 200) / log.Period));
        _direction = random.Chance(0.15) ? -1 : 1;
        _first = _direction > 0 ? skipped + 1 : rows - skipped;
        StartsAtRest = log.HasTrueRates && skipped == 0 && _direction > 0;
        _pace = random.Chance(0.5) ? (float)random.Size(0.65, 1.5) : 1;
        Period = log.Period / _pace;
        var turn = new Quaternion(random.Normal(1), random.Normal());
        _mounting = random.Chance(0.3) ? Matrix4x4.CreateFromQuaternion(Quaternion.Normalize(turn)) : Matrix4x4.Identity;

        // A gyro with a large bias is a cheap one, whose gain is likely to be off too.
        bool isCheap = random.Chance(log.HasTrueRates && !log.IsIdeal ? 0.55 : 0.33);
        double size = random.Chance(log.HasTrueRates ? 0.35 : 0.1) ? 12 : random.Size(0.7, 5), faults = log.IsFaultProne ? 2.5 : 1;
        _bias = isCheap ? random.Normal(size) : random.Sometimes(log.HasTrueRates ? 0.8 : 0.2, random.Size(0.1, 1));
        float gainError = random.Chance(isCheap || log.IsFaultProne ? 0.75 : 0.2) ? (float)random.Size(0.005, 0.025) : 0;
        _gyroGain = Matrix4x4.CreateScale(Vector3.One + random.Normal(gainError));
        for (int i = 0; i < 3; i++)
        {
            _gyroGain[i, (i + 1) % 3] = 0.5f * gainError * random.Normal();
            _gyroGain[(i + 1) % 3, i] = 0.5f * gainError * random.Normal();
        }

        HasTemperature = random.Chance(0.3);
        _warming = HasTemperature && random.Chance(0.7) ? (float)random.SignedSize(0.003, 0.05) * Period : 0;
        _biasPerDegree = random.Normal(0.05);
        _drift = random.Sometimes(HasTemperature ? 0 : 0.5, random.Size(0.0005, 0.004)) * Period;
        (_jump, _jumpAt) = (random.Sometimes(0.12 * faults, random.Size(0.15, 0.8 + (0.3 * faults))), random.Next(Length));
        if (random.Chance(0.4))
        {
            // Motors heat and shake a gyro, so its bias is apt to jump when the motion begins.
            _jumpAt = Enumerable.Range(0, Length).FirstOrDefault(i => log.Rows[_first + (_direction * i)].Rate.Length() > 5, _jumpAt);
        }

        (_stuckLength, _stuckAt) = ((int)(random.Size(0.2, 3) / Period), random.Next(Length));
        _stuck = random.Sometimes(0.06 * faults, random.Size(6, 70)) / (_stuckLength * Period);
        (_gapLength, _gapAt) = (random.Chance(0.06 * faults) ? random.Next(10, 100) : 0, random.Next(Length));
        _storedBias = random.Chance(0.15) ? _bias + random.Normal(random.Chance(0.75) ? 0.15 : 3) : null;

        AccelTolerance = random.Chance(isCheap && !log.IsIdeal ? 0.5 : 0.08) ? 0.05f : 0;
        _accelOffset = AccelTolerance > 0 ? random.Normal(0.035) : random.Sometimes(0.3, random.Size(0.001, 0.005));
        _accelGain = Vector3.One + random.Normal(AccelTolerance / 3);
        bool isNoisy = log.IsIdeal || random.Chance(0.3), vibrates = random.Chance(0.1);
        _gyroNoise = (float)((isNoisy ? random.Size(0.03, 0.15) : 0) + (vibrates ? random.Size(0.1, 2) : 0));
        _accelNoise = (float)((isNoisy ? random.Size(0.002, 0.008) : 0) + (vibrates ? random.Size(0.02, 0.2) : 0));
        _noiseStart = random.Next(NoiseMask);
    }

    public int Length { get; }

    public float Period { get; }

    public bool StartsAtRest { get; }

    /// <summary>What the firmware would allow this sensor's accelerometer.</summary>
    public float AccelTolerance { get; }

    public bool HasTrueRates => _log.HasTrueRates;

    public bool IsFaultProne => _log.IsFaultProne;

    public bool IsIdeal => _log.IsIdeal;

    private bool HasTemperature { get; }

    public PreciseEstimator Start(float[][] table)
    {
        var estimator = new PreciseEstimator(Table.Flat(table));
        estimator.SetPeriod(Period);
        if (_storedBias is { } bias)
        {
            estimator.StartFrom(bias.X, bias.Y, bias.Z, RoomTemperature);
        }

        return estimator;
    }

    /// <summary>Whether the estimator starts from a stored bias, which may be another sensor's.</summary>
    public bool HasStoredBias => _storedBias is not null;

    /// <summary>The true up direction at the end of a sample, or NaN.</summary>
    public Vector3 Up(int i) => Vector3.TransformNormal(_log.Rows[_first + (_direction * i) + Math.Min(_direction, 0)].Up, _mounting);

    /// <summary>Gives a sample to the estimator, which is spared working out its angles. Returns the rates without this variation's errors.</summary>
    public Vector3 Feed(int i, PreciseEstimator estimator)
    {
        ref readonly TrainingLog.Row row = ref _log.Rows[_first + (_direction * i)];
        Vector3 rate = Vector3.TransformNormal(row.Rate, _mounting) * (_direction * _pace);
        bool isLost = i >= _gapAt && i < _gapAt + _gapLength;
        if (row.BreaksLock || isLost)
        {
            estimator.LoseLock();
        }

        if (isLost)
        {
            return rate;
        }

        Vector3 noise = Noise[(_noiseStart + i) & NoiseMask], otherNoise = Noise[(_noiseStart - i - 1) & NoiseMask];
        Vector3 accel = (Vector3.TransformNormal(row.Accel, _mounting) * _accelGain) + _accelOffset + (otherNoise * _accelNoise);
        Vector3 gyro = Vector3.TransformNormal(rate, _gyroGain) + _bias + ((_drift + (_biasPerDegree * _warming)) * i) + (noise * _gyroNoise);
        gyro += i > _jumpAt ? _jump : default;
        gyro += i > _stuckAt && i <= _stuckAt + _stuckLength ? _stuck : default;
        if (HasTemperature)
        {
            estimator.SetTemperature(RoomTemperature + (_warming * i) + (0.03f * noise.X));
        }

        if (estimator.Strapdown.Advance(accel.X, accel.Y, accel.Z, gyro.X, gyro.Y, gyro.Z))
        {
            estimator.Corrector.Work();
        }

        return rate;
    }

    private static Vector3[] DrawNoise()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, NoiseMask + 1).Select(_ => random.Normal(1))];
    }
}
