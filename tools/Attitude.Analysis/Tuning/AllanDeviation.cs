using Attitude.Analysis.Smoothing;

namespace Attitude.Analysis.Tuning;

/// <summary>The Allan deviation of three axes over 1, 2, 4, … samples, without overlap and in constant memory.</summary>
internal sealed class AllanDeviation
{
    private const int FewestDifferences = 8;

    private readonly Octave[] _octaves = new Octave[40];

    public void Add(Vec3 value)
    {
        for (int level = 0; ; level++)
        {
            ref Octave octave = ref _octaves[level];
            Vec3 previous = octave.Previous;
            octave.Previous = value;
            if (octave.Run++ > 0)
            {
                octave.Squares += (value - previous).Squared();
                octave.Differences++;
            }

            if (octave.Run % 2 == 1)
            {
                return;
            }

            value = (value + previous) * 0.5;
        }
    }

    /// <summary>Says that the next value does not follow the last one.</summary>
    public void Break()
    {
        foreach (ref Octave octave in _octaves.AsSpan())
        {
            octave.Run = 0;
        }
    }

    /// <summary>The deviation at each averaging time that there is enough data for, given the seconds between samples.</summary>
    public (double Seconds, Vec3 Deviation)[] Curve(double period) =>
    [
        // σ² = mean((ȳₖ₊₁ − ȳₖ)²) / 2
        .. _octaves.TakeWhile(octave => octave.Differences >= FewestDifferences)
            .Select((octave, level) => (Math.ScaleB(period, level), (octave.Squares * (0.5 / octave.Differences)).Root())),
    ];

    private struct Octave
    {
        public Vec3 Previous, Squares;
        public long Run, Differences;
    }
}
