namespace Attitude.Tests.Precise;

/// <summary>Pieces of motion for a <see cref="Rig"/>, as functions of the time in seconds.</summary>
internal static class Moves
{
    public static double Wave(double t, double hertz, double phase = 0) => Math.Sin((2 * Math.PI * hertz * t) + phase);

    /// <summary>1 for <paramref name="seconds"/> from <paramref name="start"/>, otherwise 0; the edges take <paramref name="ramp"/> seconds.</summary>
    public static double Pulse(double t, double start, double seconds, double ramp = 1e-9) =>
        Math.Clamp((t - start) / ramp, 0, 1) - Math.Clamp((t - start - seconds) / ramp, 0, 1);

    /// <summary>Rates of up to 110 °/s about all axes, which in time reach every orientation.</summary>
    public static Vec Tumble(double t) => new(
        (70 * Wave(t, 0.31, 1)) + (40 * Wave(t, 0.83)),
        (60 * Wave(t, 0.23, 2)) + (30 * Wave(t, 1.07, 1)),
        (50 * Wave(t, 0.13, 0.5)) + (30 * Wave(t, 0.61, 3)));

    /// <summary>Accelerations of up to 0.35 g to and fro, as of a hand.</summary>
    public static Vec Shake(double t) => new(
        (0.15 * Wave(t, 0.7)) + (0.2 * Wave(t, 1.9, 1)),
        (0.15 * Wave(t, 0.9, 2)) + (0.2 * Wave(t, 1.55)),
        0.2 * Wave(t, 1.2, 1));

    /// <summary>The rates of rocking by ±<paramref name="degrees"/> in roll, and by less and more slowly in pitch.</summary>
    public static Vec Rock(double t, double degrees, double hertz) =>
        new Vec(Wave(t, hertz, Math.PI / 2), 0.4 * Wave(t, 0.7 * hertz, Math.PI / 2), 0) * (2 * Math.PI * hertz * degrees);

    /// <summary>An engine's vibration of about 0.2 g RMS on each axis.</summary>
    public static Vec Engine(double t) => new(
        (0.25 * Wave(t, 27.3)) + (0.1 * Wave(t, 11.1)),
        (0.25 * Wave(t, 31.7, 1)) + (0.1 * Wave(t, 13.3)),
        (0.25 * Wave(t, 23.9, 2)) + (0.1 * Wave(t, 9.4)));
}
