using Attitude.Analysis.Logs;
using Attitude.Analysis.Replay;
using Attitude.Analysis.Smoothing;
using Attitude.Estimation;

namespace Attitude.Analysis.Tuning;

/// <summary>What chose the constants to use.</summary>
internal enum Basis
{
    /// <summary>They are the fitted noise.</summary>
    Likelihood,

    /// <summary>They come nearest to the filter that also has the coloured noise and the scale errors as states.</summary>
    FullModel,

    /// <summary>They come nearest to the smoothed precise estimator, since no noise model fits the motion closely.</summary>
    Smoother,

    /// <summary>They come nearest to the log's reference columns.</summary>
    Reference,

    /// <summary>Q_gyro was raised, so that the bias which a still log hides is learned in time.</summary>
    HiddenBias,
}

/// <summary>Everything that a log says about the sensor and the constants.</summary>
/// <param name="Log">The log.</param>
/// <param name="Noise">The noise, with any scale errors taken out.</param>
/// <param name="Scale">For x, y and z; null where the motion does not reveal it.</param>
/// <param name="Basis">What chose <paramref name="After"/>.</param>
/// <param name="Before">The constants in use.</param>
/// <param name="After">The fitted constants.</param>
/// <param name="Errors">How each choice does on this log.</param>
/// <param name="Verdict">Which to take.</param>
/// <param name="Moves">Whether the sensor tilts or accelerates in the log.</param>
internal sealed record TuneResult(TuningLog Log, NoiseFit Noise, ScaleError?[] Scale, Basis Basis, Constants Before, Constants After, TiltErrors Errors, Verdict Verdict, bool Moves);

/// <summary>Fits the classic estimator's constants to a log.</summary>
internal static class Tuner
{
    // The firmware starts from P = I whatever the constants, so with a larger R it would be slow to find its first bias.
    private const double SmallestSearchedR = 0.01, LargestSearchedR = 10;

    // The fitted noise is used as it is unless other constants divide the error by more than this.
    private const double Worthwhile = 1.03, WorthwhileOnModel = 1.1;

    // The most that the bias which a still log hides may cost when a tilt brings it out, in degrees.
    private const double LargestHiddenError = 2;

    private const int FewestReferenceRows = 100;

    /// <param name="log">The log.</param>
    /// <param name="before">The constants in use.</param>
    /// <param name="progress">Is told the share of the work that is done.</param>
    public static TuneResult Tune(TuningLog log, Constants before, Action<double>? progress = null)
    {
        var found = Identification.Of(log, share => progress?.Invoke(0.8 * share));
        progress?.Invoke(0.8);
        bool hasReference = log.Samples.Count(sample => sample.HasReference) >= FewestReferenceRows;
        Constants likely = found.Noise.Model.Equivalent;
        likely = (found.Noise.Shows.QGyro && !found.Noise.IsRough ? likely : likely.LearningBiasWithin(ReferenceFit.SlowestLearning)).ForSettings();
        bool isTooMuch = IsTooMuchForClassic(log.Samples), moves = log.Tilts || isTooMuch;
        var (yardstick, basis) =
            hasReference ? (new ReferenceFit(log.Samples), Basis.Reference)
            : moves && (found.Noise.IsRough || found.Noise.Contradicts(log.Still)) ? (new(Smoothed(log.Samples)), Basis.Smoother)
            : (new(found.Filter.Track, found.Filter.MeanSquareError), Basis.FullModel);

        // On a still log with white noise the classic filter is the full model.
        (Constants after, basis) = basis != Basis.FullModel || log.Tilts || found.Noise.Model.Coloured.Length > 0 ? Nearest(yardstick, basis, likely, before) : (likely, Basis.Likelihood);
        if (!hasReference && !log.Tilts && ReadyToTilt(after, log) is var ready && ready != after)
        {
            (after, basis) = (ready, Basis.HiddenBias);
        }

        var errors = new TiltErrors(yardstick.Error(before), yardstick.Error(after), yardstick.Error(new PreciseEstimator()), hasReference);
        return new(log, found.Noise, found.Scale, basis, before, after, errors, errors.Judge(isTooMuch), moves);
    }

    // It is asked with the default constants, since poor ones are no fault of the motion.
    private static bool IsTooMuchForClassic(LogSample[] samples)
    {
        var (classic, advice) = (new ClassicEstimator(), new PreciseAdvice());
        foreach (LogSample sample in samples)
        {
            sample.Feed(classic);
            advice.Add(sample, classic.Roll, classic.Pitch);
        }

        return advice.Text is not null;
    }

    private static LogSample[] Smoothed(LogSample[] samples) =>
        [.. samples.Zip(Smoother.Smooth(samples, EstimatorKind.Precise), (sample, smooth) => sample with { RefRoll = smooth.Roll, RefPitch = smooth.Pitch })];

    private static (Constants, Basis) Nearest(ReferenceFit yardstick, Basis basis, Constants likely, Constants before)
    {
        Constants searched = yardstick.Search(Math.Clamp(likely.RAngle, SmallestSearchedR, LargestSearchedR), likely, before);
        double ofLikely = yardstick.Error(likely), ofSearched = yardstick.Error(searched), ofBefore = yardstick.Error(before);
        bool likelyWillDo = basis == Basis.FullModel ? ofLikely <= WorthwhileOnModel * ofSearched : ofLikely <= Math.Min(Worthwhile * ofSearched, ofBefore);
        return likelyWillDo ? (likely, Basis.Likelihood) : (ofSearched < ofBefore ? searched : before, basis);
    }

    // A filter at rest cannot learn the bias about the vertical, and meets all of it when the sensor is first tilted.
    private static Constants ReadyToTilt(Constants constants, TuningLog log)
    {
        double hidden = Math.Abs((log.Still?.GyroBias ?? log.Samples.Mean(sample => sample.Gyro())).Dot(log.Samples.Mean(sample => sample.Accel()).Unit()));
        while (constants.QGyro < constants.RAngle && hidden * new Explanation(constants).ErrorFromBiasStep() > LargestHiddenError)
        {
            constants = (constants with { QGyro = constants.QGyro * 1.5 }).ForSettings();
        }

        return constants;
    }
}
