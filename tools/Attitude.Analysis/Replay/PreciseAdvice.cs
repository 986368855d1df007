using Attitude.Analysis.Logs;
using Attitude.Estimation;
using Attitude.Settings;

namespace Attitude.Analysis.Replay;

/// <summary>Gathers evidence that a motion is more than the classic estimator can handle.</summary>
internal sealed class PreciseAdvice
{
    private const double FarDegrees = 5, EnoughSeconds = 1;

    // Comparing costs more than estimating, so it is not done for every sample.
    private const double CompareEverySeconds = 0.1;

    // Evidence fades, so that rare knocks in a long, calm run do not add up.
    private const double MemorySeconds = 60;

    private readonly PreciseEstimator _witness = new();
    private readonly EstimatorState _state = new();
    private double _sinceCompared, _evidenceSeconds;

    /// <summary>The evidence in a sentence, once there is enough. It then stays.</summary>
    public string? Text { get; private set; }

    /// <summary>Takes a sample with classic's angles for it. It is evidence if they are farther from precise's than its own doubt explains.</summary>
    public void Add(in LogSample sample, float roll, float pitch)
    {
        if (Text is not null)
        {
            return;
        }

        sample.Feed(_witness);
        if ((_sinceCompared += sample.Period) >= CompareEverySeconds)
        {
            _witness.Read(_state, StateFields.Uncertainty);
            double apart = TiltScore.Between(roll, pitch, _witness.Roll, _witness.Pitch);
            bool far = !_witness.Flags.HasFlag(EstimateFlags.Settling) && apart > Math.Max(FarDegrees, 2 * _state.Uncertainty);
            Weigh(far, _sinceCompared, $"its angles are more than {FarDegrees}° from those of the precise estimator");
            _sinceCompared = 0;
        }
    }

    /// <summary>Where there are no samples: takes classic's own flags, which hold for so many seconds.</summary>
    public void Add(EstimateFlags flags, double seconds) => Weigh(flags == EstimateFlags.Accelerating, seconds, "it keeps flagging acceleration, which it takes for tilt");

    private void Weigh(bool isEvidence, double seconds, string evidence)
    {
        _evidenceSeconds = (_evidenceSeconds * Math.Exp(-seconds / MemorySeconds)) + (isEvidence ? seconds : 0);
        Text ??= _evidenceSeconds >= EnoughSeconds ? $"The motion is more than classic can handle: {evidence}." : null;
    }
}
