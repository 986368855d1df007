namespace Attitude.Cli.Serial;

/// <summary>Something that happened on the way from a board.</summary>
internal abstract record LinkEvent
{
    /// <summary>The board is connected, for the first time or again.</summary>
    public sealed record Opened(string Name, bool IsVirtual = false) : LinkEvent;

    /// <summary>The board is gone, and is being waited for.</summary>
    public sealed record Lost(string Name) : LinkEvent;

    /// <summary>A line arrived.</summary>
    public sealed record Received(BoardLine Line) : LinkEvent;

    /// <summary>Nothing usable is arriving. The text says what to check.</summary>
    public sealed record Trouble(string Advice) : LinkEvent;

    /// <summary>What to tell the user, or null for a line.</summary>
    public string? Notice => this switch
    {
        Opened opened => $"Connected to {opened.Name}.",
        Lost lost => $"Lost {lost.Name}. Waiting for it to come back.",
        Trouble trouble => trouble.Advice,
        _ => null,
    };
}
