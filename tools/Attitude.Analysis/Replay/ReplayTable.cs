using nietras.SeparatedValues;

namespace Attitude.Analysis.Replay;

/// <summary>Writes the results of a replay as CSV.</summary>
internal sealed class ReplayTable(TextWriter output) : IDisposable
{
    private readonly SepWriter _writer = new Sep(',').Writer().To(output, leaveOpen: true);

    public void Add(in ReplayedSample result)
    {
        decimal roll = Fixed(result.Roll);
        using SepWriter.Row row = _writer.NewRow();
        row["t_s"].Format(Seconds(result.Sample.Time));
        row["roll_deg"].Format(roll == -180 ? -roll : roll);
        row["pitch_deg"].Format(Fixed(result.Pitch));
        row["flags"].Format((int)result.Flags);
        row["bias_x_dps"].Format(Fixed(result.Bias.X));
        row["bias_y_dps"].Format(Fixed(result.Bias.Y));
        row["bias_z_dps"].Format(Fixed(result.Bias.Z));
    }

    public void Dispose() => _writer.Dispose();

    // To the microsecond where the log is that fine.
    private static decimal Seconds(double time) =>
        Math.Abs(time) < 1e12 && (long)Math.Round(time * 1e6) is var micro && micro % 1000 != 0 ? Scaled(micro, 6) : Fixed(time);

    private static decimal Fixed(double value) => Scaled((long)Math.Round(value * 1000), 3);

    // A decimal keeps its trailing zeros, has no -0.000, and is formatted several times faster than a double with "F3".
    private static decimal Scaled(long digits, byte decimals)
    {
        ulong size = (ulong)Int128.Abs(digits);
        return new decimal((int)size, (int)(size >> 32), 0, digits < 0, decimals);
    }
}
