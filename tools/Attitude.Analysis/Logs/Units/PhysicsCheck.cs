using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>
/// The last check of a reading, however its columns, units and clock were arrived at: the force must average about 1 g,
/// and the gyro must explain how it turns. A failure is told with the measured figure and the option that would fit.
/// </summary>
/// <param name="statedAccel">The accelerometer's unit as the log or the option gave it, or null.</param>
internal sealed class PhysicsCheck(GyroScale scale, Unit accel, Unit? statedAccel, LogNotes notes)
{
    // An uncalibrated MPU6050 reads gravity within about 12%. A long turn adds to the force, and nothing takes from it for long.
    private const double LeastG = 0.875, MostStillG = 1.125, MostTurningG = 1.5;

    // The quietest of the usual gyros still varies by four times this, in °/s.
    private const double LeastNoise = 0.002;

    private readonly Rest _rest = scale.Bare.Rest;

    /// <summary>Refuses a log whose force averages far under 1 g, in each of these readings of its gyro, unless a gyro of some other scale follows it.</summary>
    public void RequireGravity(params IEnumerable<GyroTrial> trials)
    {
        // A wrong divisor can leave a tenth of gravity, but it leaves it steady.
        RawRow[] rows = scale.Bare.Rows;
        double unsteadiness = _rest.Gravity > 0.06 * (statedAccel ?? Unit.G).PerStandard ? AccelScale.Unsteadiness(rows) : 1;
        if (unsteadiness < 0.05 || scale.Bare.Forces is [])
        {
            return;
        }

        // Without a stated unit, any size may be 1 g of something, so the force must also be steady.
        double usualG = notes.GravityIsAssumed ? Math.Max(_rest.Gravity, Unit.MetresPerSecondSquared.PerStandard) : accel.PerStandard;
        double oneG = unsteadiness < AccelScale.Steady ? 1 : usualG / _rest.Gravity;
        bool ShowsGravity(double[] forces) => accel == statedAccel ? forces.Median() > 0.4 * oneG : forces.Median() > Math.Max(0.5 * oneG, 3 * forces.InterquartileRange());
        if (!trials.Any(trial => ShowsGravity(trial.Forces)) && scale.Fitted() is null)
        {
            double mean = trials.Max(trial => trial.Forces.Median()) * _rest.Gravity;
            throw new BadInputException($"The accelerometer shows no gravity, so there is no tilt to find. Its force averages only {mean:G2}, in the log's own unit. "
                + "A phone calls such readings linear or user acceleration. Use its total acceleration, or put its gravity columns in the same file. "
                + "If the readings do include gravity, check --accel-unit, --gyro-unit and --rate.");
        }
    }

    /// <summary>Checks the log in this unit of the gyro. Gives that unit, or another where the motion proves the log's own statement wrong.</summary>
    public Unit Run(Unit gyro, bool isOption)
    {
        Remedy? remedy = Remedy.Find(scale, gyro);
        string? symptom = Symptom(gyro) ?? remedy?.Evidence;
        if (symptom is null)
        {
            RequireGravity(scale.Trial(gyro));
            CheckGravity(gyro, scale.Trial(gyro).Forces);
            notes.Note(scale.Trial(gyro).Explains ? "The gyro agrees with the accelerometer." : "The motion neither confirms nor contradicts the gyro's reading.");
            return gyro;
        }

        Unit[] sound = [.. scale.Ranked([.. scale.Possible.Where(unit => unit != gyro && IsSound(unit))]).Select(ranked => ranked.Unit)];
        Unit? shown = scale.Shown(sound) ?? (sound is [var only] && scale.Trial(gyro).Lost > 0.5 ? only : null);
        GyroTrial? better = shown is null ? remedy?.Trial : scale.Trial(shown);
        CheckGravity(shown ?? gyro, better?.Forces ?? []);

        // A factor of a few may be the clock's fault, so only a whole other unit overrules the log.
        string failure = $"The gyro disagrees with the accelerometer. Read as {gyro.Text}, {symptom}.";
        if (!isOption && shown?.FactorFrom(gyro.PerStandard) > 10)
        {
            string reason = scale.Trial(shown).Explains ? "It agrees in" : "It keeps gravity only in";
            notes.Fail($"{failure} {reason} {shown.Text}, and is read as that. Give --gyro-unit {shown.Name} to confirm it, or --gyro-unit {gyro.Name} to override it.");
            return shown;
        }

        string guess = sound is [] ? "Check --gyro-unit," : $"Its values fit {sound[0].Text}: give --gyro-unit {sound[0].Name}. If the unit is right, check";
        notes.Fail($"{failure} {remedy?.Advice ?? $"{guess} --columns and the clock (--rate, --time-unit)."}");
        return gyro;
    }

    public bool IsSound(Unit gyro) => Symptom(gyro) is null;

    // What is impossible about a reading by itself, or null. docs/logs-method.md has the reason for each limit.
    private string? Symptom(Unit gyro)
    {
        GyroTrial trial = scale.Trial(gyro);
        double peak = scale.Peak / gyro.PerStandard;
        double noise = _rest.GyroNoise / gyro.PerStandard;
        double shortfall = trial.Shortfall(Math.Min(_rest.Gravity, 1.05 * accel.PerStandard));
        bool FasterIsSound() => scale.Possible.Any(faster => faster.PerStandard < gyro.PerStandard && IsSound(faster));
        bool isTooSlow = peak > 0 && trial.StrayDegrees > Math.Max(5, 2.5 * peak) && FasterIsSound();
        bool isTooQuiet = noise is > 0 and < LeastNoise && _rest.Shake > 0.001 && peak > 0.05 && !trial.Explains && FasterIsSound();
        return trial switch
        {
            _ when peak > SampleConverter.MostDegreesPerSecond => $"it reaches {peak:F0} °/s, which no such sensor can measure",
            _ when noise > Math.Max(1, 200 * _rest.Shake) && !trial.Explains => $"it jitters by {noise:F1} °/s while the accelerometer is calm",
            _ when isTooSlow || trial.MissesTilting => $"it shows little or none of the tilting: the force swings by {trial.StrayDegrees:F0}°, and the gyro reaches {peak:G3} °/s",
            _ when isTooQuiet => $"it varies by only {noise:F4} °/s at its quietest, which is far below the noise of such a sensor",
            _ when shortfall > 0.2 => $"it tilts the sensor so far that the force averages only {trial.Forces.LowerQuartile() * _rest.Gravity / accel.PerStandard:F2} g",
            { BiasDegrees: > 34, Explains: true } => $"it is {trial.BiasDegrees:F0} °/s or more off zero, which is too much for a bias and must be subtracted in the log",
            _ => null,
        };
    }

    // Without a gyro that fits there are no forces, and the plain mean must do.
    private void CheckGravity(Unit gyro, double[] forces)
    {
        bool isTurning = forces.Length > 0 && (forces.Median() < 0.97 || _rest.GyroBias.Length() > 10 * gyro.PerStandard);
        bool isStill = _rest.Share >= 0.1 && !isTurning;
        if (isStill || forces is [])
        {
            forces = [isStill ? 1 : Rest.Mean(scale.Bare.Rows, row => row.Accel).Length() / _rest.Gravity];
        }

        double gravity = _rest.Gravity * forces.Median();
        double calmestG = _rest.Gravity / accel.PerStandard;
        bool isTooWeak = calmestG * Math.Max(1, forces.UpperQuartile()) < LeastG;
        bool isTooStrong = calmestG * forces.LowerQuartile() > (isStill ? MostStillG : MostTurningG);
        string Reading(Unit unit) => $"{gravity / unit.PerStandard:F3} g {(isStill ? "at rest" : "on average")}";
        if (statedAccel is not null && statedAccel != accel)
        {
            notes.Fail($"Implausible gravity: in the stated {statedAccel.Text} it reads {Reading(statedAccel)}. It is read as {accel.Text}. "
                + $"Give --accel-unit {accel.Name} to confirm that, or --accel-unit {statedAccel.Name} to override it.");
        }
        else if (isTooWeak || isTooStrong)
        {
            string fitting = Array.Find(Unit.Accel, unit => unit.FactorFrom(gravity) < MostStillG)?.Name ?? $"{Unit.Rounded(gravity)}";
            notes.Fail($"Implausible gravity: it reads {Reading(accel)}. If the logger's scale is wrong, --accel-unit {fitting} fits. Otherwise check --columns, or calibrate the sensor.");
        }
        else if (!notes.GravityIsAssumed && (isStill || forces.Length > 1))
        {
            notes.Note($"In this log, gravity reads {Reading(accel)}.");
        }
    }
}
