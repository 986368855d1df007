using System.Numerics;

namespace Attitude.Analysis.Logs.Units;

/// <summary>Another scale or order of the gyro's axes, which undoes tilting that the chosen reading leaves.</summary>
/// <param name="Evidence">The measured figures of both readings.</param>
/// <param name="Advice">The option that gives it.</param>
internal sealed record Remedy(GyroTrial Trial, string Evidence, string Advice)
{
    /// <summary>Looks in the liveliest minute. Gives null if nothing does clearly better.</summary>
    public static Remedy? Find(GyroScale scale, Unit unit)
    {
        GyroTrial read = scale.Liveliest.With(unit.PerStandard);
        if (!(read.StrayDegrees > 3))
        {
            return null;
        }

        List<Remedy> remedies = [];
        void Try(GyroTrial trial, string advice)
        {
            if (trial.Explains && trial.Beats(read) && trial.StrayDegrees < 0.5 * read.StrayDegrees)
            {
                remedies.Add(new(trial, $"it leaves up to {read.StrayDegrees:F0}° of tilting unexplained, where another reading leaves {trial.StrayDegrees:F0}°", advice));
            }
        }

        if (scale.Fitted() is { } fitted && fitted.FactorFrom(unit.PerStandard) > 1.3)
        {
            double factor = fitted.PerStandard / unit.PerStandard;
            string clock = factor is > 0.005 and < 200 ? $" If the unit is right, the clock is wrong, and --rate {factor / scale.Bare.Rows.Average(row => row.Period):G3} fits." : "";
            Try(read.With(fitted.PerStandard), $"It shows about {factor:G2} times the rotation, and fits better with --gyro-unit {fitted.Name}.{clock}");
        }

        foreach (var (names, axes) in Arrangements().Skip(1))
        {
            string fault = names == "-gx,-gy,-gz" ? "It turns the opposite way" : "Its axes are swapped or reversed";
            Try(read.With(unit.PerStandard, axes), $"{fault}. Name its x, y and z {names} in --columns.");
        }

        return remedies.Find(remedy => remedy.Trial.Cost < remedies.Min(best => best.Trial.Cost) + 0.05);
    }

    // Each order of the axes with each choice of signs, as --columns would name them. Those that change the least come first.
    private static IEnumerable<(string Names, Matrix4x4 Axes)> Arrangements() =>
        from order in (string[])["xyz", "yxz", "zyx", "xzy", "yzx", "zxy"]
        from flips in (int[])[0, 1, 2, 4, 7, 3, 5, 6]
        let rows = order.Select((axis, i) => Matrix4x4.Identity.GetRow(axis - 'x') * (1 - (2 * ((flips >> i) & 1)))).ToArray()
        select (string.Join(',', order.Select((axis, i) => $"{(rows[i][axis - 'x'] < 0 ? "-" : "")}g{axis}")), Matrix4x4.Create(rows[0], rows[1], rows[2], Vector4.UnitW));
}
