using Attitude.Analysis.Kalman;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;
using MathNet.Numerics.LinearAlgebra;

namespace Attitude.Analysis.Tuning;

/// <summary>What is wrong with the gyro, apart from its noise.</summary>
/// <param name="Bias">In °/s.</param>
/// <param name="Excess">The share of each axis's reading that is too much.</param>
/// <param name="AccelDelay">How much later the accelerometer shows a turn than the gyro does, in seconds.</param>
internal sealed record GyroErrors(Vec3 Bias, Vec3 Excess = default, double AccelDelay = 0)
{
    /// <summary>The true rates in °/s, given the bias of the moment.</summary>
    public Vec3 Rate(in LogSample sample, Vec3 bias) => (sample.Gyro() - bias).Times(new Vec3(1, 1, 1) - Excess);
}

/// <summary>How much too high a gyro axis reads, and how far off that may be, both in percent.</summary>
internal sealed record ScaleError(double Percent, double PlusMinus)
{
    /// <summary>Whether the estimate says more than the datasheet's ±3% does.</summary>
    public bool Shows => PlusMinus < 1;

    /// <summary>Whether taking the estimate out of the gyro's readings is likely to do more good than harm.</summary>
    public bool IsClear => PlusMinus < Math.Clamp(Math.Abs(Percent), 1.5, 6);
}

/// <summary>An extended Kalman filter over a log, with the gyro's errors and the coloured noise as states beside the up direction.</summary>
internal sealed class GyroIdentifier
{
    // Where each part of the state starts: a unit vector, °/s, shares, seconds, and degrees now and a step ago on each axis of the horizon.
    private const int Up = 0, Bias = 3, Excess = 6, Delay = 9, Colour = 10;
    private const double Radians = Math.PI / 180;

    // Standard deviations before the log is seen, and the variance that a scale factor gains per step.
    private const double BiasPrior = 10, ExcessPrior = 0.05, HeldExcessPrior = 0.015, DelayPrior = 0.05, ExcessDrift = 1e-14;

    private readonly TuningLog _log;
    private readonly Constants _step;
    private readonly ColouredNoise[] _coloured;
    private readonly int[] _held;
    private readonly double _steadyVariance;
    private readonly KalmanFilter _filter;
    private readonly Matrix<double> _f, _q, _h;
    private Vec3 _meanBias;

    /// <param name="log">The samples.</param>
    /// <param name="noise">The noise in them.</param>
    /// <param name="start">The first estimates.</param>
    /// <param name="free">For each axis, whether its scale is estimated.</param>
    public GyroIdentifier(TuningLog log, LogNoise noise, GyroErrors start, bool[] free)
    {
        (_log, _step, _coloured) = (log, noise.White.PerStepOf(log.Period), noise.Coloured);
        _held = [.. Enumerable.Range(Excess, 3).Where(state => !free[state - Excess])];
        int size = Colour + (4 * _coloured.Length);
        (_f, _q, _h) = (CreateMatrix.DenseIdentity<double>(size), CreateMatrix.Dense<double>(size, size), CreateMatrix.Dense<double>(2, size));
        _filter = new KalmanFilter(CreateVector.Dense<double>(size), CreateMatrix.Dense<double>(size, size));
        Vector<double> x = _filter.State;
        Matrix<double> p = _filter.Covariance;
        for (int axis = 0; axis < 3; axis++)
        {
            (x[Bias + axis], p[Bias + axis, Bias + axis], _q[Bias + axis, Bias + axis]) = (start.Bias[axis], BiasPrior * BiasPrior, _step.QGyro);
            (x[Excess + axis], p[Excess + axis, Excess + axis], _q[Excess + axis, Excess + axis]) = (start.Excess[axis], ExcessPrior * ExcessPrior, ExcessDrift);
        }

        (x[Delay], p[Delay, Delay]) = free.Contains(true) ? (start.AccelDelay, DelayPrior * DelayPrior) : default;
        for (int c = Colour; c < size; c += 2)
        {
            var (coloured, row) = (_coloured[(c - Colour) / 4], (c - Colour) / 2 % 2);
            _f.SetSubMatrix(c, c, coloured.F);
            _q.SetSubMatrix(c, c, coloured.Q);
            _h.SetSubMatrix(row, c, coloured.H);
            p.SetSubMatrix(c, c, coloured.P);
        }

        _steadyVariance = SteadyState.Of(noise.Linear(log.Period)).InnovationCovariance[0, 0];
        Track = Run();
        double gain = SteadyState.Of(noise.Equivalent.Model(log.Period)).CorrectionGain[0, 0];
        Scale = [.. free.Select((isFree, axis) => isFree ? ScaleOf(axis, gain) : null)];
    }

    /// <summary>The log, with this filter's angles, as of the accelerometer's time, as its reference.</summary>
    public LogSample[] Track { get; }

    /// <summary>In degrees, scaled to the variance that they have once the filter has settled.</summary>
    public List<(double, double)> Innovations { get; } = [];

    /// <summary>The estimates at the end of the log.</summary>
    public GyroErrors Errors => ErrorsOf(_filter.State);

    /// <summary>The same with the mean bias, and with 0 for each scale error that is in doubt.</summary>
    public GyroErrors ClearErrors
    {
        get
        {
            double[] clear = [.. Scale.Select(scale => scale is { IsClear: true } ? 1.0 : 0)];
            return new(_meanBias, Errors.Excess.Times(new(clear[0], clear[1], clear[2])), Errors.AccelDelay * clear.Max());
        }
    }

    /// <summary>For x, y and z; null where it was not estimated.</summary>
    public ScaleError?[] Scale { get; }

    /// <summary>What the filter expects of its own tilt error over the log, in deg².</summary>
    public double MeanSquareError { get; private set; }

    private static Vec3 Part(Vector<double> x, int at) => new(x[at], x[at + 1], x[at + 2]);

    private static GyroErrors ErrorsOf(Vector<double> x) => new(Part(x, Bias), Part(x, Excess), x[Delay]);

    private static Vec3 Axis(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    private static Vec3 Across(Vec3 v, Vec3 up) => v - (up * v.Dot(up));

    private static void SetUpRows(Matrix<double> m, int column, Vec3 v) => (m[Up, column], m[Up + 1, column], m[Up + 2, column]) = (v.X, v.Y, v.Z);

    private LogSample[] Run()
    {
        var track = new LogSample[_log.Samples.Length];
        Matrix<double> r = CreateMatrix.DenseDiagonal(2, _step.RAngle);
        var horizon = Horizon.Across(_log.Samples[0].Accel().Unit());
        for (int i = 0; i < track.Length; i++)
        {
            LogSample sample = _log.Samples[i];
            if (i == 0 || sample.BreaksLock)
            {
                Relock(sample.Accel().Unit());
            }
            else
            {
                Predict(sample);
                horizon = horizon.MovedTo(Part(_filter.State, Up));
                var (first, second) = horizon.Tilt(sample.Accel() * (1 / _log.Gravity));
                Matrix<double> h = MeasurementRows(sample, horizon);
                var (e, s, _) = _filter.Correct(CreateVector.Dense([first, second]), x => h * x, _ => h, r);
                Innovations.Add((e[0] * Math.Sqrt(_steadyVariance / s[0, 0]), e[1] * Math.Sqrt(_steadyVariance / s[1, 1])));
            }

            Hold();
            MeanSquareError += Part(_filter.Covariance.Diagonal(), Up).Dot(new(1, 1, 1)) / (Radians * Radians * track.Length);
            GyroErrors errors = Errors;
            _meanBias += errors.Bias * (1.0 / track.Length);
            Vec3 up = Part(_filter.State, Up).Unit().AfterTurn(errors.Rate(sample, errors.Bias) * -errors.AccelDelay);
            track[i] = sample with { RefRoll = (float)(Math.Atan2(up.Y, up.Z) / Radians), RefPitch = (float)(-Math.Asin(Math.Clamp(up.X, -1, 1)) / Radians) };
        }

        return track;
    }

    // Two standard deviations, and the pull of the gyro's own noise, which the filter takes for turns that did not happen.
    private ScaleError ScaleOf(int axis, double gain)
    {
        double excess = Errors.Excess[axis], variance = _filter.Covariance[Excess + axis, Excess + axis];
        return new(100 * excess / (1 - excess), 100 * ((2 * Math.Sqrt(variance)) + (variance * Track.Length * gain / 2)));
    }

    // Schmidt's way: a scale that is not estimated keeps its doubt, and passes it on to the axes that it could be taken for.
    private void Hold()
    {
        foreach (int state in _held)
        {
            _filter.State[state] = 0;
            foreach (int other in _held)
            {
                _filter.Covariance[state, other] = state == other ? HeldExcessPrior * HeldExcessPrior : 0;
            }
        }
    }

    private void Relock(Vec3 up)
    {
        _filter.Covariance.ClearRows(Up, Up + 1, Up + 2);
        _filter.Covariance.ClearColumns(Up, Up + 1, Up + 2);
        for (int axis = 0; axis < 3; axis++)
        {
            _filter.State[Up + axis] = up[axis];
            SetUpRows(_filter.Covariance, Up + axis, Across(Axis(axis), up) * ((_step.RAngle + _coloured.Sum(c => c.Variance)) * Radians * Radians));
        }
    }

    // up ← up + up × (gyro − bias)·(1 − excess)·dt, as a true rotation
    private void Predict(in LogSample sample)
    {
        GyroErrors errors = Errors;
        var turn = Rotation.About(errors.Rate(sample, errors.Bias) * (-sample.Period * Radians));
        Vec3 up = turn * Part(_filter.State, Up).Unit();
        for (int axis = 0; axis < 3; axis++)
        {
            Vec3 perRate = up.Cross(Axis(axis)) * (sample.Period * Radians);
            SetUpRows(_f, Up + axis, Across(turn * Axis(axis), up));
            SetUpRows(_f, Bias + axis, perRate * (errors.Excess[axis] - 1));
            SetUpRows(_f, Excess + axis, perRate * (errors.Bias[axis] - sample.Gyro()[axis]));
            SetUpRows(_q, Up + axis, Across(Axis(axis), up) * (_step.QAngle * Radians * Radians));
        }

        // The rest of the state is linear, so F moves it.
        _filter.Predict(x => CreateVector.Dense([up.X, up.Y, up.Z, .. (_f * x).AsArray().AsSpan(Bias)]), _ => _f, _q);
    }

    // z = tilt of (up − up × rate·delay) + colour
    private Matrix<double> MeasurementRows(in LogSample sample, Horizon horizon)
    {
        GyroErrors errors = Errors;
        for (int axis = 0; axis < 3; axis++)
        {
            (_h[0, Up + axis], _h[1, Up + axis]) = horizon.Tilt(Axis(axis));
        }

        (_h[0, Delay], _h[1, Delay]) = horizon.Tilt(errors.Rate(sample, errors.Bias).Cross(Part(_filter.State, Up)) * Radians);
        return _h;
    }
}
