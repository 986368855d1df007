using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Analysis;
using Attitude.Estimation.Precise;

namespace Attitude.Benchmarks.Fit;

/// <summary>The fitted numbers, as rows, and as the firmware's source file.</summary>
internal static partial class Table
{
    /// <summary>The rows that follow those of the measures.</summary>
    public const int ConstantRow = MotionMonitor.Count, StartRow = ConstantRow + 1;

    /// <summary>For each measure, in the order of the rows: the time over which it is averaged, in s, and the floor below which it hardly counts.</summary>
    public static (string Name, float Memory, float Floor)[] Measures { get; } =
    [
        (nameof(MotionMonitor.Sway), 2, 1e-6f),
        (nameof(MotionMonitor.Push), 0, 1e-5f),
        (nameof(MotionMonitor.LongPush), 15, 1e-5f),
        (nameof(MotionMonitor.Sag), 0, 1e-3f),
        (nameof(MotionMonitor.Lift), 0, 3e-3f),
        (nameof(MotionMonitor.Heave), 3, 1e-6f),
        (nameof(MotionMonitor.Stretch), 2, 1e-6f),
        (nameof(MotionMonitor.Swing), 10, 1e-5f),
        (nameof(MotionMonitor.TiltRate), 0, 1e-6f),
        (nameof(MotionMonitor.TurnRate), 0, 1e-6f),
        (nameof(MotionMonitor.Drift), 0, 1e-5f),
        (nameof(MotionMonitor.Rocking), 2, 1e-6f),
        (nameof(MotionMonitor.LongRocking), 15, 1e-6f),
        (nameof(MotionMonitor.Weaving), 2, 1e-6f),
        (nameof(MotionMonitor.Jitter), 0, 1e-6f),
        (nameof(MotionMonitor.Slip), 0, 1e-5f),
        (nameof(MotionMonitor.LongSlip), 3, 1e-5f),
        (nameof(MotionMonitor.TiltDoubt), 0, 1e-6f),
        (nameof(MotionMonitor.BiasDoubt), 0, 1e-8f),
        (nameof(MotionMonitor.Age), 0, 1),
    ];

    public static float[][] Zeros() => [.. Enumerable.Range(0, StartRow).Select(_ => new float[NoiseLaw.Count]), new float[NoiseLaw.StartCount]];

    /// <summary>The table as the firmware holds it.</summary>
    public static float[] Flat(float[][] table) =>
        [.. Measures.SelectMany((measure, i) => table[i].Append(measure.Memory).Append(measure.Floor)), .. table[ConstantRow], .. table[StartRow]];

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
        table[StartRow] = [-4, -1, -5, -11, -2, -18];
        return table;
    }

    /// <summary>Reads what <see cref="Source"/> wrote.</summary>
    public static float[][] Read(string path)
    {
        float[] Numbers(Match row) => [.. row.Groups[1].Captures.Select(number => float.Parse(number.Value, CultureInfo.InvariantCulture))];

        float[][] table = [.. Row().Matches(File.ReadAllText(path)).Select(Numbers)];
        bool fits = table.Select(row => row.Length).SequenceEqual(Zeros().Select(row => row.Length));
        return fits ? table : throw new BadInputException($"{path} holds no table that `fit` wrote.");
    }

    public static string Source(float[][] table, IEnumerable<string> sources)
    {
        static string Cell(float value) => (value == 0 ? "0f," : FormattableString.Invariant($"{value:F2}f,")).PadLeft(9);
        static string Line(float[] row) => string.Concat(row.Select(Cell));
        string MeasureLine(int i) => FormattableString.Invariant($"{Line(table[i])} {Measures[i].Memory,5}f, {Measures[i].Floor:0e+0}f, // {Measures[i].Name}");

        return $$"""
            namespace Attitude.Estimation.Precise
            {
                /// <summary>
                /// The numbers of <see cref="NoiseLaw"/>: a row for each measure, and a column for each variance. The benchmarks' <c>fit</c> command
                /// wrote this file, and fitted them to: {{string.Join(", ", sources)}}.
                /// </summary>
                internal static class FittedNumbers
                {
                    public static readonly float[] Table =
                    {
            #pragma warning disable format
                        // |----- measurements ---|  |---------------------- walks --------------------|  |--- jumps ---|  |-- stated ---|
                        //  Slip TiltRate TurnRate     Slip     Tilt     Bias     Gain   Cruise    Speed     Tilt     Bias    Usual     Risk  Memory  Floor
                        {{string.Join("\n            ", Enumerable.Range(0, Measures.Length).Select(MeasureLine))}}
                        {{Line(table[ConstantRow])}} // Constant

                        //  Slip     Tilt     Bias     Gain   Cruise  Warming
                        {{Line(table[StartRow])}} // Start
            #pragma warning restore format
                    };
                }
            }
            """;
    }

    [GeneratedRegex(@"^(?: +(-?\d+(?:\.\d+)?)f,){6,13}", RegexOptions.Multiline)]
    private static partial Regex Row();
}
