using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Attitude.Estimation.Precise;
using States = System.Runtime.Intrinsics.Vector512<float>;

namespace Attitude.Benchmarks.Fit;

/// <summary>
/// The derivative of an <see cref="Attempt"/>'s loss by every fitted number, by the chain rule from its last step back to its first.
/// It takes the transitions and the directions of the measurements as fixed. A name that begins with "by" is the loss's derivative by that value.
/// </summary>
internal sealed class Gradient
{
    // A variance that has reached its ceiling does nothing more, so the loss is taken to rise gently from there.
    private const float Restraint = 0.1f;

    private readonly Attempt _attempt;
    private readonly float[][] _table, _byTable = Table.Zeros();

    // λ and Λ: by the estimate, and by its covariance.
    private readonly float[] _byState = new float[State.Count];
    private readonly States[] _byCovariance = new States[State.Count];
    private readonly float[] _byVariances = new float[NoiseLaw.Count], _byMeans = new float[MotionMonitor.Count], _byLatest = new float[MotionMonitor.Count];
    private Vector3 _bySmooth, _bySlow;
    private float _byTurn;

    private Gradient(Attempt attempt, float[][] table)
    {
        _attempt = attempt;
        _table = table;
    }

    private ref States ByState => ref MemoryMarshal.Cast<float, States>(_byState.AsSpan())[0];

    public static float[][] Of(Attempt attempt, float[][] table)
    {
        var gradient = new Gradient(attempt, table);
        for (int k = attempt.Count - 1; k >= 0; k--)
        {
            gradient.Undo(attempt[k]);
        }

        if (!attempt.KnowsBias)
        {
            gradient.AddStart(NoiseLaw.StartBias, gradient.Trace(State.Rate, 3));
        }

        gradient.AddStart(NoiseLaw.StartGain, gradient.GainTrace());
        return gradient._byTable;
    }

    private static float Ceiling(int column) => column switch
    {
        NoiseLaw.GainWalk => ErrorFilter.LargestGain / 10,
        NoiseLaw.BiasWalk or NoiseLaw.BiasJump => ErrorFilter.LargestRate,
        NoiseLaw.TiltWalk or NoiseLaw.TiltJump => ErrorFilter.LargestTilt,
        _ => ErrorFilter.LargestVelocity,
    };

    // Turning a vector v of the level frame by a small angle d adds d × v.
    private static Vector2 ByTilt(Vector3 v, Vector3 byV) => Vector3.Cross(v, byV).AsVector2();

    private static States Spread(int first, Vector3 v)
    {
        Span<float> states = stackalloc float[State.Count];
        v.CopyTo(states[first..]);
        return Vector512.Create<float>(states);
    }

    private void Undo(StepTrace step)
    {
        // The correction, which is the estimate after the measurements less that before them, also turns the smoothed forces.
        Vector2 byCorrection = ByTilt(step.Smooth, _bySmooth) + ByTilt(step.Slow, _bySlow);
        Add(State.TiltX, byCorrection);
        UndoMeasurements(step);
        Add(State.TiltX, _attempt.ByTilt(step) - byCorrection);

        UndoWalks(step);
        UndoPropagation(step);
        UndoLaw(step);
        UndoMeasures(step);
        if (step.IsRestart)
        {
            AddStart(NoiseLaw.StartSlip, Trace(State.SlipX, 2));
            AddStart(NoiseLaw.StartCruise, Trace(State.Cruise, 3));
            Forget(State.SlipX, State.Moving);
            Forget(State.Cruise, 3);
        }

        ByState = Transposed(step, _byState);
    }

    private void UndoMeasurements(StepTrace step)
    {
        // Every later heading has this step's turn in it, which is −variance · r / s of the last measurement.
        _byTurn += _attempt.ByHeading(step);
        float byTurn = step.IsRestart ? 0 : _byTurn, bySurprise = -byTurn * step.Variances[NoiseLaw.TurnRate];
        float vertical = UndoMeasurement(step, 4, State.Rate, step.Axes[2], bySurprise);
        float level = UndoMeasurement(step, 3, State.Rate, step.Axes[1]) + UndoMeasurement(step, 2, State.Rate, step.Axes[0]);
        float slip = UndoMeasurement(step, 1, State.SlipX, Vector3.UnitY) + UndoMeasurement(step, 0, State.SlipX, Vector3.UnitX);
        _byVariances[NoiseLaw.TurnRate] = (vertical / step.Seconds) - (byTurn * step.Surprises[4]);
        _byVariances[NoiseLaw.TiltRate] = level / step.Seconds;
        _byVariances[NoiseLaw.Slip] = slip / step.Seconds;

        // The turn also depends on the gains.
        Vector3 up = step.Axes[2] * (-bySurprise * step.Weights[4]), w = step.Rate;
        Add(State.Gain, up * w);
        Add(State.CrossGain, new Vector3((up.X * w.Y) + (up.Y * w.X), (up.X * w.Z) + (up.Z * w.X), (up.Y * w.Z) + (up.Z * w.Y)));
    }

    // Undoes x ← x + a e and P ← P − a aᵀ / s, with e = r / s and k = a / s. Returns the derivative by the noise.
    private float UndoMeasurement(StepTrace step, int m, int first, Vector3 direction, float bySurprise = 0)
    {
        States h = Spread(first, direction), k = step.Links[m] * step.Weights[m];
        float e = step.Surprises[m], byResidual = Vector512.Dot(ByState, k) + (bySurprise * step.Weights[m]);
        States spread = Times(k);
        float shrink = Vector512.Dot(k, spread);

        // λ ← λ − h byResidual;  Λ ← Λ + h nᵀ + n hᵀ
        ByState -= h * byResidual;
        States n = (0.5f * ((h * shrink) + (ByState * e))) - spread;
        AddOuter(n, h);
        for (int i = 0; i < 3; i++)
        {
            _byCovariance[first + i] += n * direction[i];
        }

        return shrink - (byResidual * e);
    }

    private void UndoWalks(StepTrace step)
    {
        float Along(Vector3 d)
        {
            States walk = Spread(State.Cruise, d) - Spread(State.SlipX, new(Vector3.Dot(step.Axes[0], d), Vector3.Dot(step.Axes[1], d), 0));
            return Vector512.Dot(walk, Times(walk));
        }

        float t = step.Seconds;
        _byVariances[NoiseLaw.SlipWalk] = t * Trace(State.SlipX, 2);
        _byVariances[NoiseLaw.TiltWalk] = t * Trace(State.TiltX, 2);
        _byVariances[NoiseLaw.BiasWalk] = t * Trace(State.Rate, 3);
        _byVariances[NoiseLaw.TiltJump] = _byVariances[NoiseLaw.TiltWalk];
        _byVariances[NoiseLaw.BiasJump] = _byVariances[NoiseLaw.BiasWalk];
        _byVariances[NoiseLaw.GainWalk] = t * GainTrace();
        _byVariances[NoiseLaw.CruiseWalk] = t * (Along(Vector3.UnitX) + Along(Vector3.UnitY) + Along(Vector3.UnitZ));
        _byVariances[NoiseLaw.SpeedWalk] = t * Along(step.Cruise) / (step.Cruise.LengthSquared() + ErrorFilter.SlowCruise);
    }

    // Λ ← Fᵀ Λ F
    private void UndoPropagation(StepTrace step)
    {
        Span<float> elements = MemoryMarshal.Cast<States, float>(_byCovariance.AsSpan());
        for (int i = 0; i < State.Count; i++)
        {
            _byCovariance[i] = Transposed(step, elements.Slice(i * State.Count, State.Count));
        }

        Span<States> moving = [.. _byCovariance.AsSpan(0, State.Moving)];
        for (int i = 0; i < State.Moving; i++)
        {
            AddOuter(Vector512.Create(step.Transition, i * State.Count), moving[i]);
        }
    }

    private void UndoLaw(StepTrace step)
    {
        Span<float> byLogs = stackalloc float[NoiseLaw.Stated];
        for (int k = 0; k < byLogs.Length; k++)
        {
            byLogs[k] = step.Variances[k] < Ceiling(k) ? _byVariances[k] * step.Variances[k] : Restraint / _attempt.Count;
            _byTable[Table.ConstantRow][k] += byLogs[k];
        }

        for (int i = 0; i < MotionMonitor.Count; i++)
        {
            float[] exponents = _table[i], byExponents = _byTable[i];
            float byLog = 0;
            for (int k = 0; k < byLogs.Length; k++)
            {
                byExponents[k] += byLogs[k] * step.Logs[i];
                byLog += byLogs[k] * exponents[k];
            }

            float share = MotionMonitor.Share(step.Seconds, step.Means[MotionMonitor.Age], Table.Measures[i].Memory);
            _byMeans[i] += byLog / (Table.Floor(i) + step.Means[i]);
            _byLatest[i] = share * _byMeans[i];
            _byMeans[i] -= _byLatest[i];
        }
    }

    // The measures that are not named here do not depend on the estimate.
    private void UndoMeasures(StepTrace step)
    {
        Vector3 level = new(1, 1, 0), bySway = 2 * _byLatest[MotionMonitor.Sway] * level * (step.Force - step.Slow);
        float share = MotionMonitor.Share(step.Seconds, step.Means[MotionMonitor.Age], MotionMonitor.SmoothingSeconds);
        _bySlow += (2 * (_byLatest[MotionMonitor.Push] + _byLatest[MotionMonitor.LongPush]) * level * step.Slow) - bySway;
        _bySlow.Z += 2 * _byLatest[MotionMonitor.Lift] * MathF.Sqrt(step.Means[MotionMonitor.Lift]);
        _bySlow.Z -= 2 * _byLatest[MotionMonitor.Sag] * MathF.Sqrt(step.Means[MotionMonitor.Sag]);
        _bySmooth += share * _bySlow;
        Add(State.TiltX, ByTilt(step.Force, bySway + (share * _bySmooth)));
        _bySlow *= 1 - share;
        _bySmooth *= 1 - share;

        for (int i = 0; i < 3; i++)
        {
            Add(State.Rate, step.Axes[i] * (2 * Vector3.Dot(step.Axes[i], step.Rate) * _byLatest[i < 2 ? MotionMonitor.TiltRate : MotionMonitor.TurnRate]));
            Element(State.Rate + i, State.Rate + i) += _byLatest[MotionMonitor.BiasDoubt];
        }

        Add(State.Rate, 2 * _byLatest[MotionMonitor.Drift] * step.MeanRate);
        Add(State.SlipX, 2 * (_byLatest[MotionMonitor.Slip] + _byLatest[MotionMonitor.LongSlip]) * step.Slip);
        Element(State.TiltX, State.TiltX) += _byLatest[MotionMonitor.TiltDoubt];
        Element(State.TiltY, State.TiltY) += _byLatest[MotionMonitor.TiltDoubt];
    }

    private void Forget(int first, int count)
    {
        for (int i = first; i < first + count; i++)
        {
            _byState[i] = 0;
            _byCovariance[i] = default;
            for (int j = 0; j < State.Count; j++)
            {
                Element(j, i) = 0;
            }
        }
    }

    // Fᵀ v
    private static States Transposed(StepTrace step, ReadOnlySpan<float> v)
    {
        States sum = Vector512.Create(v);
        for (int i = 0; i < State.Moving; i++)
        {
            sum += Vector512.Create(step.Transition, i * State.Count) * v[i];
        }

        return sum;
    }

    // Λ v
    private States Times(States v)
    {
        ReadOnlySpan<float> elements = MemoryMarshal.Cast<States, float>(new ReadOnlySpan<States>(in v));
        States sum = default;
        for (int i = 0; i < State.Count; i++)
        {
            sum += _byCovariance[i] * elements[i];
        }

        return sum;
    }

    // Λ ← Λ + u vᵀ
    private void AddOuter(States u, States v)
    {
        ReadOnlySpan<float> elements = MemoryMarshal.Cast<States, float>(new ReadOnlySpan<States>(in u));
        for (int i = 0; i < State.Count; i++)
        {
            _byCovariance[i] += v * elements[i];
        }
    }

    private ref float Element(int row, int column) => ref MemoryMarshal.Cast<States, float>(_byCovariance.AsSpan())[(row * State.Count) + column];

    private float Trace(int first, int count) => Element(first, first) + (count > 1 ? Trace(first + 1, count - 1) : 0);

    private float GainTrace() => Trace(State.Gain, 3) + (ErrorFilter.CrossShare * Trace(State.CrossGain, 3));

    private void AddStart(int column, float byVariance) => _byTable[Table.StartRow][column] += byVariance * MathF.Exp(_table[Table.StartRow][column]);

    private void Add(int first, Vector2 v) => Add(first, new Vector3(v, 0));

    private void Add(int first, Vector3 v)
    {
        _byState[first] += v.X;
        _byState[first + 1] += v.Y;
        _byState[first + 2] += v.Z;
    }
}
