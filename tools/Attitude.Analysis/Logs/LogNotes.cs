namespace Attitude.Analysis.Logs;

/// <summary>Tells the user what was detected and assumed about a log and what is wrong with it, and keeps that for a report.</summary>
internal sealed class LogNotes(TextWriter writer, string subject = "")
{
    public List<string> Notes { get; private init; } = [];

    public List<string> Warnings { get; private init; } = [];

    /// <summary>Lines that hold no usable sample.</summary>
    public LineTally Damaged { get; } = new();

    /// <summary>Whether the samples failed the check against physics, so that nothing can be concluded from them.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>Whether the accelerometer was scaled to 1 g, so that its size is no measurement.</summary>
    public bool GravityIsAssumed { get; set; }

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
}
