using System.Numerics;
using Attitude.Estimation;
using Attitude.Estimation.Precise;
using Quaternion = System.Numerics.Quaternion;

namespace Attitude.Benchmarks.Fit;

/// <summary>A run of the firmware's estimator over a <see cref="Variation"/>, and its loss. It is reused, to spare the collector.</summary>
internal sealed class Attempt
{
    // Errors below these hardly count, in rad: of the tilt in a recording, whose reference is no better; in a drill; and of the heading.
    private const float RecordedFloor = 0.3f * Units.Degree, IdealFloor = 0.15f * Units.Degree, HeadingFloor = 0.3f * Units.Degree;

    // A drill's usual error, in rad, and the heading's share of the loss.
    private const float UsualError = 0.4f * Units.Degree, HeadingShare = 0.3f;

    private readonly List<StepTrace> _steps = [];
    private float _from, _tiltSquares, _headingSquares, _headingWeight;
    private int _scored;

    /// <summary>The number of steps.</summary>
    public int Count { get; private set; }

    /// <summary>Whether the first step began with a bias that was stored or read off a still board.</summary>
    public bool KnowsBias { get; private set; }

    public Variation Variation { get; private set; } = null!;

    /// <summary>The logarithm of the RMS tilt error, plus a share of the same for the heading. So every log counts alike, however hard it is.</summary>
    public double Loss => 0.5 * (Math.Log(_tiltSquares / _scored) + (_headingWeight * Math.Log(_headingSquares / Count)));

    /// <summary>A drill that goes badly counts for more, as its failure cannot be blamed on a reference.</summary>
    public float Weight => Variation.IsIdeal ? MathF.Pow(MathF.Sqrt(_tiltSquares / _scored) / UsualError, 0.3f) : 1;

    public StepTrace this[int index] => _steps[index];

    /// <summary>Returns false if nothing could be scored.</summary>
    public bool Run(Variation variation, float[][] table)
    {
        Variation = variation;
        Trace(variation.Start(table));
        _from = variation.StartsAtRest ? 1.5f : 5;
        _headingWeight = variation.HasTrueRates ? HeadingShare : 0;
        (_scored, _tiltSquares, _headingSquares) = (0, 0, 0);
        float floor = variation.IsIdeal ? IdealFloor : RecordedFloor;
        for (int k = 0; k < Count; k++)
        {
            StepTrace step = _steps[k];
            _headingSquares += (step.HeadingError * step.HeadingError) + (HeadingFloor * HeadingFloor);
            if (IsScored(step))
            {
                _tiltSquares += step.TiltError.LengthSquared() + (floor * floor);
                _scored++;
            }
        }

        return _scored > 0;
    }

    /// <summary>The loss's derivative by a step's estimate of the tilt.</summary>
    public Vector2 ByTilt(StepTrace step) => IsScored(step) ? step.TiltError / -_tiltSquares : default;

    /// <summary>The same by its heading.</summary>
    public float ByHeading(StepTrace step) => _headingWeight * step.HeadingError / _headingSquares;

    private static Vector2 TiltError(PreciseEstimator estimator, Vector3 trueUp)
    {
        var q = estimator.Strapdown.Attitude;
        Vector3 up = Vector3.Transform(trueUp, new Quaternion(q.X, q.Y, q.Z, q.W));
        Vector2 axis = new(up.Y, -up.X);
        float sine = axis.Length() + 1e-12f;
        return axis * (MathF.Atan2(sine, up.Z) / sine);
    }

    private bool IsScored(StepTrace step) => step.Time >= _from && !float.IsNaN(step.TiltError.X);

    private void Trace(PreciseEstimator estimator)
    {
        Step finished = estimator.Strapdown.Finished;
        StepTrace? open = null;
        Vector3 trueSum = default, trueTurn = default;
        float headingError = 0;
        (Count, KnowsBias) = (0, Variation.HasStoredBias);
        for (int i = 0; i < Variation.Length; i++)
        {
            trueSum += Variation.Feed(i, estimator);
            if (estimator.Strapdown.Finished != finished)
            {
                finished = estimator.Strapdown.Finished;
                (trueTurn, trueSum) = (trueSum * (Variation.Period * Units.Degree), default);
                if (Count == _steps.Count)
                {
                    _steps.Add(new());
                }

                open = _steps[Count];
                open.Time = i * Variation.Period;
                open.TiltError = TiltError(estimator, Variation.Up(i));
            }
            else if (open is not null && estimator.Corrector.IsIdle)
            {
                // After a still start the estimator begins anew. A step that it gives up has no correction, and is dropped.
                open.Take(estimator);
                if (estimator.Corrector.Watch.StartsStill)
                {
                    (Count, KnowsBias) = (0, true);
                }
                else if (estimator.Corrector.Filter.Correction[State.Rate] != 0)
                {
                    headingError += open.IsRestart ? 0 : open.Turn - Vector3.Dot(open.Axes[2], trueTurn);
                    open.HeadingError = headingError;
                    Count++;
                }

                open = null;
            }
        }
    }
}
