using System.Numerics;
using Attitude.Analysis.Logs;
using Attitude.Estimation;

namespace Attitude.Analysis.Calibration;

/// <summary>A stretch in which the sensor lay still.</summary>
/// <param name="Start">When it began, in seconds by the stream's clock.</param>
/// <param name="Reading">The mean of the accelerometer, in g.</param>
/// <param name="Rate">The mean of the gyro, in °/s.</param>
/// <param name="Temperature">The sensor's at its end, in °C, or NaN.</param>
/// <param name="Setup">The <c># setup</c> line that was in force, if one had been seen.</param>
internal sealed record Pose(double Start, double Seconds, Vector3 Reading, Vector3 Rate, float Temperature, string? Setup);

/// <summary>Finds the still poses in a stream of samples, which it judges in short blocks and does not keep.</summary>
internal sealed class PoseFinder
{
    /// <summary>How long a pose must last, in seconds, not counting its first and last block.</summary>
    private const double LeastSeconds = 1;
    private const double BlockSeconds = 0.249;
    private const int BlockSamples = 3;

    // Noise is up to 8 mg and 0.1°/s, and a steady hand adds about as much again. Gyro bias is up to 20°/s an axis.
    private const double LoudestAccel = 0.03; // g
    private const double LoudestGyro = 2; // °/s
    private const double FastestGyro = 40; // °/s
    private const double LargestShift = 0.02; // g, of a block from its pose
    private const double LargestError = 0.0015; // g, of a pose's mean: 0.09°

    private readonly List<Pose> _finished = [];
    private Stretch _block;
    private string? _setup;

    // The pose under way. Its first and last blocks may hold the end and the start of a move, so they stay out of its core.
    private Moments _whole;
    private Stretch _core;
    private Stretch _last;

    /// <summary>The poses so far, with the one under way if it has lasted long enough.</summary>
    public IEnumerable<Pose> Poses => Current is { } current ? _finished.Append(current) : _finished;

    /// <summary>The pose under way, if it has lasted long enough.</summary>
    public Pose? Current => _core.Seconds >= LeastSeconds - 0.01 && _core.Accel.Error < LargestError
        ? new(_core.Start, _core.Seconds, _core.Accel.Mean, _core.Gyro.Mean, _core.Temperature, _setup)
        : null;

    /// <summary>The mean reading in g while the sensor is still, however briefly.</summary>
    public Vector3? StillReading => _whole.Count > 0 ? _whole.Mean : null;

    public void Add(in LogSample sample)
    {
        if (sample.Setup != _setup)
        {
            // The first setup line of a stream only tells what was already so.
            if (_setup is not null)
            {
                Interrupt();
            }

            _setup = sample.Setup;
        }

        if ((sample.Flags & (EstimateFlags.AccelClipped | EstimateFlags.GyroClipped)) != 0)
        {
            Interrupt();
            return;
        }

        Moments accel = Moments.Of(new Vector3(sample.Ax, sample.Ay, sample.Az));
        Moments gyro = Moments.Of(new Vector3(sample.Gx, sample.Gy, sample.Gz));
        _block = _block.Then(new(sample.Time, sample.Period, accel, gyro, sample.Temperature));
        if (_block.Seconds >= BlockSeconds && _block.Accel.Count >= BlockSamples)
        {
            JudgeBlock();
            _block = default;
        }
    }

    private void JudgeBlock()
    {
        Moments accel = _block.Accel;
        Moments gyro = _block.Gyro;

        // A sleeping sensor reads zero, and is very steady about it.
        bool quiet = accel.Deviation < LoudestAccel && gyro.Deviation < LoudestGyro && gyro.Mean.Length() < FastestGyro && accel.Mean.Length() > 0.2;
        if (!quiet || Vector3.Distance(accel.Mean, _whole.Mean) > LargestShift + (3 * accel.Error))
        {
            EndPose();
        }

        if (!quiet)
        {
            return;
        }

        if (_whole.Count > 0)
        {
            _core = _core.Then(_last);
            _last = _block;
        }

        _whole += accel;
    }

    private void Interrupt()
    {
        EndPose();
        _block = default;
    }

    private void EndPose()
    {
        if (Current is { } pose)
        {
            _finished.Add(pose);
        }

        (_whole, _core, _last) = (default, default, default);
    }

    private readonly record struct Stretch(double Start, double Seconds, Moments Accel, Moments Gyro, float Temperature)
    {
        public Stretch Then(Stretch next) => Accel.Count == 0 ? next : new(Start, Seconds + next.Seconds, Accel + next.Accel, Gyro + next.Gyro, next.Temperature);
    }
}
