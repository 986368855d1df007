using Attitude.Analysis.Kalman;
using Attitude.Analysis.Logs;
using Attitude.Analysis.Smoothing;

namespace Attitude.Analysis.Tuning;

/// <summary>The angle and bias filter over a log at its steady-state gain, on both axes of the horizon.</summary>
internal sealed class FixedGainPass
{
    private readonly TuningLog _log;
    private readonly GyroErrors _gyro;
    private readonly double _angleGain, _biasGain;
    private Vec3 _up, _bias;

    /// <param name="log">The samples.</param>
    /// <param name="constants">They set the gain.</param>
    /// <param name="gyro">The scale errors and the delay to take out, and the bias to start from.</param>
    public FixedGainPass(TuningLog log, Constants constants, GyroErrors gyro)
    {
        var gain = SteadyState.Of(constants.Model(log.Period)).CorrectionGain;
        (_angleGain, _biasGain) = (gain[0, 0], gain[1, 0]);
        (_log, _gyro, _bias, _up) = (log, gyro, gyro.Bias, log.Samples[^1].Accel().Unit());

        // Running backwards first gives a start at which the filter has already settled.
        Run(direction: -1);
        Run(direction: 1);
    }

    /// <summary>In degrees. Samples at which lock was lost are left out.</summary>
    public List<(double First, double Second)> Innovations { get; } = [];

    /// <summary>The mean of the filter's bias, in °/s.</summary>
    public Vec3 MeanBias { get; private set; }

    private void Run(int direction)
    {
        LogSample[] samples = _log.Samples;
        var horizon = Horizon.Across(_up);
        int locked = direction > 0 ? samples.Length : 1;
        Innovations.Clear();
        MeanBias = default;
        for (int i = direction > 0 ? 1 : samples.Length - 2; i >= 0 && i < samples.Length; i += direction)
        {
            // A sample's rates cover the time before it.
            ref readonly LogSample turning = ref samples[direction > 0 ? i : i + 1];
            Vec3 accel = samples[i].Accel().AfterTurn(_gyro.Rate(samples[i], _bias) * _gyro.AccelDelay) * (1 / _log.Gravity);
            MeanBias += _bias * (1.0 / (samples.Length - 1));
            if (turning.BreaksLock)
            {
                (_up, locked) = (accel.Unit(), 1);
                continue;
            }

            _up = _up.AfterTurn(_gyro.Rate(turning, _bias) * (direction * turning.Period));
            horizon = horizon.MovedTo(_up);
            Innovations.Add(horizon.Tilt(accel));

            // After a loss of lock the angle is the mean of what has come since, until that is slower than the gain.
            Vec3 error = accel.Cross(_up) * (180 / Math.PI);
            _up = _up.AfterTurn(error * Math.Max(_angleGain, 1.0 / ++locked)).Unit();
            _bias += error * (direction * _biasGain);
        }
    }
}
