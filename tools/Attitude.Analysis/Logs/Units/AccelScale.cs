using MathNet.Numerics.Statistics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Finds the accelerometer's unit from gravity. A known unit is used as it is, so the sensor's own errors stay in the samples.</summary>
internal static class AccelScale
{
    /// <summary>Readings with gravity in them mostly have less <see cref="Unsteadiness"/> than this.</summary>
    public const double Steady = 0.15;

    // Count scales are a factor of 2 apart. Without rest, gravity is known only roughly.
    private const double Recognisable = 1.4, Stated = 1.7;

    /// <summary>How unlike an accelerometer the readings are: 0 for a steady 1 g in a known unit, and over 1 for none.</summary>
    public static double Doubt(RawRow[] rows) =>
        Rest.Of(rows).Gravity is > 0 and var gravity ? (2 * Unsteadiness(rows)) + Math.Min(0.8, Math.Log(Nearest(Unit.Accel, gravity)!.FactorFrom(gravity))) : double.PositiveInfinity;

    public static Unit? Nearest(Unit[] units, double gravity) => units.MinBy(unit => unit.FactorFrom(gravity));

    /// <param name="stated">The unit that the option or the log gives, or null.</param>
    /// <param name="isOption">Whether it is the option's, which is never overruled.</param>
    public static Unit Choose(RawRow[] rows, Rest rest, Unit? stated, bool isOption, LogNotes notes)
    {
        double gravity = rest.Gravity;
        Unit known = Nearest(Unit.Accel, gravity)!;
        var (unit, source) = stated switch
        {
            not null when isOption => (stated, "from --accel-unit"),
            not null when stated.FactorFrom(gravity) < (rest.Exists ? Stated : 2 * Stated) => (stated, "as stated"),
            _ when known.FactorFrom(gravity) < (rest.Exists ? Recognisable : Stated) => (known, "from gravity"),
            not null when rest.Share < 0.1 => (stated, "as stated"),
            _ => (Unit.AccelCounts(gravity), "assumed, because gravity is 1 g in no known unit; --accel-unit sets another scale"),
        };
        notes.GravityIsAssumed = unit != stated && unit != known;
        notes.Say($"Accelerometer: {unit.Text} ({source}).", isWarning: notes.GravityIsAssumed && stated is null);
        if (rows.Select(row => row.Accel.Z).UpperQuartile() < -0.7 * gravity)
        {
            notes.Note("The z axis points down, so level is a roll of 180°. If the log has z down by convention, flip y and z of both sensors in --columns: -ay, -az, -gy and -gz. "
                + "An iPhone reverses the whole accelerometer: -ax, -ay and -az.");
        }

        return unit;
    }

    /// <summary>By what share the length of a reading usually differs from its median.</summary>
    public static double Unsteadiness(RawRow[] rows)
    {
        double[] lengths = [.. rows.Select(row => (double)row.Accel.Length()).Where(double.IsFinite)];
        double usual = lengths.Median();
        return lengths.Select(length => Math.Abs((length / usual) - 1)).Median();
    }
}
