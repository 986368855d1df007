namespace Attitude.Analysis.Tuning;

/// <summary>What to do after tuning.</summary>
internal enum Verdict
{
    /// <summary>The fitted constants gain too little on those in use.</summary>
    Keep,

    /// <summary>Use the fitted constants.</summary>
    Paste,

    /// <summary>The motion is more than the classic estimator can handle, and the precise one beats even the fitted constants by far.</summary>
    Precise,
}

/// <summary>The RMS tilt errors over a log, in degrees.</summary>
/// <param name="Before">Of the classic estimator with the constants in use.</param>
/// <param name="After">Of the same with the fitted ones.</param>
/// <param name="Precise">Of the precise estimator.</param>
/// <param name="AreMeasured">True against the log's reference columns, false against the best angles that the log itself gives.</param>
internal sealed record TiltErrors(double Before, double After, double Precise, bool AreMeasured)
{
    // A change must take off this many degrees, and this share of the error. Another estimator must take off more.
    private const double LeastDegrees = 0.1, LeastShare = 0.1, LeastShareForPrecise = 0.25;

    public Verdict Judge(bool isTooMuchForClassic) =>
        isTooMuchForClassic && Gains(Math.Min(Before, After), Precise, LeastShareForPrecise) ? Verdict.Precise
        : Gains(Before, After, LeastShare) ? Verdict.Paste
        : Verdict.Keep;

    private static bool Gains(double from, double to, double share) => from - to > Math.Max(LeastDegrees, share * from);
}
