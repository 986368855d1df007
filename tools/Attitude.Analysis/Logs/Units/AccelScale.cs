namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the accelerometer's unit from gravity. A known unit is used as it is, so the sensor's own errors stay in the samples.</summary>
internal static class AccelScale
{
    // An uncalibrated MPU6050 reads gravity within about 12%. Count scales are a factor of 2 apart.
    private const double Plausible = 1.125, Recognisable = 1.4, Stated = 1.7;

    /// <param name="rest">What the log shows at rest.</param>
    /// <param name="given">The units that the option allows.</param>
    /// <param name="named">The unit in the header, or null.</param>
    /// <param name="notes">Where the choice is told.</param>
    public static Unit Choose(Rest rest, Unit[] given, string? named, LogNotes notes)
    {
        if (!(rest.Gravity > 0))
        {
            throw new BadInputException("The accelerometer reads 0 throughout, so there is no gravity to find.");
        }

        Unit? Nearest(Unit[] units) => units.MinBy(unit => unit.FactorFrom(rest.Gravity));
        Unit? stated = Nearest(Unit.Named(named, Unit.Accel));
        Unit known = Nearest(Unit.Accel)!;
        var (unit, source) = Nearest(given) is { } chosen ? (chosen, "from --accel-unit")
            : stated?.FactorFrom(rest.Gravity) < (rest.Exists ? Stated : 2 * Stated) ? (stated!, "as stated")
            : known.FactorFrom(rest.Gravity) < (rest.Exists ? Recognisable : Stated) ? (known, "from gravity")
            : (Unit.AccelCounts(rest.Gravity), "assumed");
        double reads = rest.Gravity / unit.PerStandard;
        notes.Note($"Accelerometer: {unit.Text} ({source}); gravity reads {reads:F3} g.");
        if (source == "assumed")
        {
            notes.Warn($"Implausible gravity: it reads {rest.Gravity:G5}, which is 1 g in {(stated is null ? "no known unit" : $"neither the stated {stated.Text} nor another known unit")}. "
                + "It is taken as 1 g. If gravity was removed from these readings, the angles mean nothing; otherwise --accel-unit sets the scale.");
        }
        else if (source == "from gravity" && stated is not null)
        {
            notes.Warn($"Implausible gravity: it reads {rest.Gravity:G5}, so the stated {stated.Text} cannot be right. The accelerometer is read as {unit.Text}; --accel-unit overrides that.");
        }
        else if (unit.FactorFrom(rest.Gravity) > (rest.Exists ? Plausible : Recognisable))
        {
            notes.Warn($"Implausible gravity: it reads {rest.Gravity:G5} where {unit.PerStandard:G5} is expected for {unit.Text}. "
                + $"The unit is wrong, or the accelerometer is badly out of calibration. --accel-unit {rest.Gravity:G5} would make it 1 g.");
        }

        return unit;
    }
}
