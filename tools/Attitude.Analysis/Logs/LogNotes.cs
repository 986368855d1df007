namespace Attitude.Analysis.Logs;

/// <summary>Tells the user what was detected and assumed about a log and what is wrong with it, and keeps that for a report.</summary>
internal sealed class LogNotes(TextWriter writer)
{
    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Lines that hold no usable sample.</summary>
    public LineTally Damaged { get; } = new();

    public void Note(string text)
    {
        Notes.Add(text);
        writer.WriteLine($"note: {text}");
    }

    public void Warn(string text)
    {
        Warnings.Add(text);
        writer.WriteLine($"warning: {text}");
    }
}
