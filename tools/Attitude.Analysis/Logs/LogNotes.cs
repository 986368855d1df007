using Attitude.Estimation;

namespace Attitude.Analysis.Logs;

/// <summary>Tells the user what was detected and assumed about a log and what is wrong with it, and keeps that for a report.</summary>
internal sealed class LogNotes(TextWriter writer, string subject = "")
{
    private readonly OrderedDictionary<Fault, LineTally> _tallies = [];

    public List<string> Notes { get; private init; } = [];

    public List<string> Warnings { get; private init; } = [];

    /// <summary>Whether the samples failed the check against physics, so that nothing can be concluded from them.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether the accelerometer was scaled to 1 g, so that its size is no measurement.</summary>
    public bool GravityIsAssumed { get; set; }

    /// <summary>The lines on which a fault has happened.</summary>
    public LineTally this[Fault fault] => _tallies.GetValueOrDefault(fault) ?? (_tallies[fault] = new());

    /// <summary>Adds to these notes, about one file of several.</summary>
    public LogNotes About(string file) => new(writer, $"{file}: ") { Notes = Notes, Warnings = Warnings };

    public void Note(string text) => Say(text, isWarning: false);

    public void Warn(string text) => Say(text, isWarning: true);

    public void Fail(string text)
    {
        HasFailed = true;
        Warn(text);
    }

    public void Say(string text, bool isWarning)
    {
        (isWarning ? Warnings : Notes).Add(subject + text);
        writer.WriteLine($"{(isWarning ? "warning" : "note")}: {subject}{text}");
    }

    public void CountClipping(EstimateFlags flags, long line)
    {
        (flags.HasFlag(EstimateFlags.GyroClipped) ? this[Fault.GyroClipped] : null)?.Add(line);
        (flags.HasFlag(EstimateFlags.AccelClipped) ? this[Fault.AccelClipped] : null)?.Add(line);
    }

    /// <summary>Tells each fault, when the reading ends.</summary>
    public void SumUp()
    {
        foreach (var (fault, lines) in _tallies.Where(pair => pair.Value.Count > 0))
        {
            Say(fault.Message.Replace("{}", lines.Describe(fault.Noun), StringComparison.Ordinal), lines.Count > fault.Tolerated);
        }
    }
}
