using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Analysis;
using Attitude.Analysis.Files;
using Attitude.Estimation.Precise;

namespace Attitude.Benchmarks.Fit;

/// <summary>The fitted numbers, as rows, and as the firmware's source file.</summary>
internal static partial class Table
{
    /// <summary>The rows that follow those of the measures.</summary>
    public const int ConstantRow = MotionMonitor.Count, StartRow = ConstantRow + 1;

    /// <summary>For each measure, in the order of the rows: the time over which it is averaged, in s, and its scale. Under 1 / scale² it hardly counts.</summary>
    public static (string Name, short Memory, short Scale)[] Measures { get; } =
    [
        (nameof(MotionMonitor.Sway), 2, 1000),
        (nameof(MotionMonitor.Push), 0, 300),
        (nameof(MotionMonitor.LongPush), 15, 300),
        (nameof(MotionMonitor.Sag), 0, 30),
        (nameof(MotionMonitor.Lift), 0, 20),
        (nameof(MotionMonitor.Heave), 3, 1000),
        (nameof(MotionMonitor.Stretch), 2, 1000),
        (nameof(MotionMonitor.Swing), 10, 300),
        (nameof(MotionMonitor.TiltRate), 0, 1000),
        (nameof(MotionMonitor.TurnRate), 0, 1000),
        (nameof(MotionMonitor.Drift), 0, 300),
        (nameof(MotionMonitor.Rocking), 2, 1000),
        (nameof(MotionMonitor.LongRocking), 15, 1000),
        (nameof(MotionMonitor.Weaving), 2, 1000),
        (nameof(MotionMonitor.Jitter), 0, 1000),
        (nameof(MotionMonitor.Slip), 0, 300),
        (nameof(MotionMonitor.LongSlip), 3, 300),
        (nameof(MotionMonitor.TiltDoubt), 0, 1000),
        (nameof(MotionMonitor.BiasDoubt), 0, 10_000),
        (nameof(MotionMonitor.Age), 0, 1),
    ];

    public static float[][] Zeros() => [.. Enumerable.Range(0, StartRow).Select(_ => new float[NoiseLaw.Count]), new float[NoiseLaw.StartCount]];

    /// <summary>The table as the firmware holds it.</summary>
    public static short[] Flat(float[][] table) =>
    [
        .. Measures.SelectMany((measure, i) => Hundredths(table[i]).Append(measure.Memory).Append(measure.Scale)),
        .. Hundredths(table[ConstantRow]),
        .. Hundredths(table[StartRow]),
    ];

    /// <summary>What a measure's mean is divided by.</summary>
    public static float Floor(int measure) => 1f / (Measures[measure].Scale * Measures[measure].Scale);

    /// <summary>Where a fit begins: round numbers that owe nothing to any log.</summary>
    public static float[][] FirstGuess()
    {
        float[][] table = Zeros();
        void Set(int column, float constant, params (int Row, float Exponent)[] exponents)
        {
            table[ConstantRow][column] = constant;
            Array.ForEach(exponents, pair => table[pair.Row][column] = pair.Exponent);
        }

        Set(NoiseLaw.Slip, -13, (MotionMonitor.Sway, 0.7f));
        Set(NoiseLaw.TiltRate, -15, (MotionMonitor.Jitter, 1), (MotionMonitor.TiltRate, 1));
        Set(NoiseLaw.TurnRate, -15, (MotionMonitor.Jitter, 1), (MotionMonitor.TurnRate, 1));
        Set(NoiseLaw.SlipWalk, -12, (MotionMonitor.Push, 0.7f));
        Set(NoiseLaw.TiltWalk, -16, (MotionMonitor.Rocking, 0.3f));
        Set(NoiseLaw.BiasWalk, -19);
        Set(NoiseLaw.GainWalk, -23, (MotionMonitor.LongSlip, 0.6f), (MotionMonitor.Swing, 0.5f));
        Set(NoiseLaw.CruiseWalk, -10);
        Set(NoiseLaw.SpeedWalk, -10);
        Set(NoiseLaw.TiltJump, -17, (MotionMonitor.Sag, 1.5f), (MotionMonitor.Push, 1), (MotionMonitor.Stretch, -1));
        Set(NoiseLaw.BiasJump, -16, (MotionMonitor.Swing, 0.5f), (MotionMonitor.Push, 1), (MotionMonitor.Stretch, -0.7f), (MotionMonitor.Age, -1));
        Set(NoiseLaw.Stated, -13, (MotionMonitor.TiltDoubt, 0.7f));
        Set(NoiseLaw.Risk, -13, (MotionMonitor.Push, 0.7f));
        table[StartRow] = [-4, -5, -11, -2];
        return table;
    }

    /// <summary>Reads what <see cref="Source"/> wrote.</summary>
    public static float[][] Read(string path)
    {
        float[] Numbers(Match row) => [.. row.Groups[1].Captures.Select(number => int.Parse(number.Value, CultureInfo.InvariantCulture) / 100f)];

        using var source = LineSource.Open(path);
        float[][] table = [.. source.Lines().Select(line => Row().Match(line)).Where(row => row.Success).Select(Numbers)];
        bool fits = table.Select(row => row.Length).SequenceEqual(Zeros().Select(row => row.Length));
        return fits ? table : throw new BadInputException($"{path} holds no table that `fit` wrote.");
    }

    public static string Source(float[][] table, IEnumerable<string> sources)
    {
        static string Line(IEnumerable<short> row) => string.Concat(row.Select(value => FormattableString.Invariant($"{value,7},")));
        string MeasureLine(int i) => $"{Line([.. Hundredths(table[i]), Measures[i].Memory, Measures[i].Scale])} // {Measures[i].Name}";

        return $$"""
            namespace Attitude.Estimation.Precise
            {
                /// <summary>
                /// The numbers of <see cref="NoiseLaw"/>, in hundredths: a row for each measure, and a column for each variance.
                /// The benchmarks' <c>fit</c> command wrote this file, and fitted them to: {{string.Join(", ", sources)}}.
                /// </summary>
                internal static class FittedNumbers
                {
                    public static readonly short[] Table =
                    {
            #pragma warning disable format
                        // |-- measurements --|  |------------------- walks ------------------|  |-- jumps ---|  |-- stated --|
                        // Slip    Tilt    Turn    Slip    Tilt    Bias    Gain  Cruise   Speed    Tilt    Bias   Usual    Risk  Memory   Scale
                        {{string.Join("\n            ", Enumerable.Range(0, Measures.Length).Select(MeasureLine))}}
                        {{Line(Hundredths(table[ConstantRow]))}} // Constant

                        // Slip    Bias    Gain  Cruise
                        {{Line(Hundredths(table[StartRow]))}} // Start
            #pragma warning restore format
                    };
                }
            }
            """;
    }

    private static IEnumerable<short> Hundredths(float[] row) => row.Select(value => (short)MathF.Round(100 * value));

    [GeneratedRegex(@"^(?: +(-?\d{1,5}),){4,13}")]
    private static partial Regex Row();
}
