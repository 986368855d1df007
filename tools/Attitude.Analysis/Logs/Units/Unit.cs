using System.Globalization;
using Attitude.Analysis.Logs.Layout;

namespace Attitude.Analysis.Logs.Units;

/// <summary>A unit of acceleration or of rotation rate.</summary>
/// <param name="Name">As an option takes it: a word, or for counts their number.</param>
/// <param name="Text">As a message shows it.</param>
/// <param name="PerStandard">How many of it make 1 g, or 1 °/s.</param>
internal sealed record Unit(string Name, string Text, double PerStandard)
{
    public static readonly Unit G = new("g", "g", 1), MetresPerSecondSquared = new("m/s2", "m/s²", 9.80665);
    public static readonly Unit Degrees = new("dps", "°/s", 1), Radians = new("rad/s", "rad/s", Math.PI / 180), Millidegrees = new("mdps", "m°/s", 1000);

    /// <summary>The usual units, and the MPU6050's counts from its narrowest range to its widest.</summary>
    public static readonly Unit[] Accel = [G, MetresPerSecondSquared, new("mg", "mg", 1000), .. new double[] { 16384, 8192, 4096, 2048 }.Select(AccelCounts)];

    /// <inheritdoc cref="Accel"/>
    public static readonly Unit[] Gyro = [Degrees, Radians, Millidegrees, .. new[] { 131, 65.5, 32.8, 16.4 }.Select(GyroCounts)];

    // These are read where they are stated, and never guessed.
    private static readonly Unit[] OtherAccel = [new("cm/s2", "cm/s²", 980.665), new("ft/s2", "ft/s²", 32.174)], OtherGyro = [new("mrad/s", "mrad/s", Math.PI / 0.18), new("rpm", "rpm", 1 / 6.0)];

    public bool IsCounts => char.IsDigit(Name[0]);

    public static Unit AccelCounts(double perG) => new($"{perG:G5}", $"{perG:G5} counts per g", perG);

    public static Unit GyroCounts(double perDegree) => new($"{perDegree:G5}", $"{perDegree:G5} counts per °/s", perDegree);

    /// <summary>A measured scale, to the three digits that are worth typing.</summary>
    public static double Rounded(double scale) => double.Parse($"{scale:G3}", CultureInfo.InvariantCulture);

    /// <summary>The units that a name allows: one, or each count scale for "counts", or none. A number is that of counts.</summary>
    public static Unit[] Named(string? name, Unit[] known) =>
        double.TryParse(name, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && number is > 1e-6 and < 1e9
            ? [known == Accel ? AccelCounts(number) : GyroCounts(number)]
            : Array.FindAll([.. known, .. known == Accel ? OtherAccel : OtherGyro], unit => unit.Name == name || (name == "counts" && unit.IsCounts));

    /// <summary>The units that the text of an option allows; none if it was not given.</summary>
    public static Unit[] FromOption(string option, string? text, Unit[] known)
    {
        string? name = text?.ToLowerInvariant() switch
        {
            null => null,
            "raw" => "counts",
            "si" => known == Accel ? "m/s2" : "rad/s",
            "deg" => "dps",
            "rad" or "rps" => "rad/s",
            var other => ColumnName.UnitOf(other) ?? other,
        };
        return Named(name, known) is var units && (text is null || units.Length > 0)
            ? units
            : throw new BadInputException($"{option} must be {string.Join(", ", known.Where(unit => !unit.IsCounts).Select(unit => unit.Name))}, counts, "
                + $"or the number of counts per {known[0].Text} (such as {known[3].Name}), not {TextLine.Quote(text)}.");
    }

    /// <summary>By what factor, 1 or more, a measured scale differs from this one.</summary>
    public double FactorFrom(double perStandard) => Math.Max(perStandard / PerStandard, PerStandard / perStandard);
}
