using Attitude.Cli.Serial;

namespace Attitude.Cli.Monitor;

/// <summary>Hands what comes from a board to the head tracker, the recording, the page and the terminal.</summary>
internal sealed class Listener(LiveState state, Recorder? recorder, TextWriter notes, HeadTracker? tracker = null)
{
    private readonly FieldReader _fields = new();
    private bool _isVirtual, _advised;

    public void Take(LinkEvent next)
    {
        switch (next)
        {
            case LinkEvent.Opened opened:
                _isVirtual = opened.IsVirtual;
                _fields.Forget();
                break;
            case LinkEvent.Received received:
                BoardLine line = _fields.Read(received.Line);
                tracker?.Add(line);
                recorder?.Add(line);
                next = new LinkEvent.Received(line);
                break;
        }

        (state.Recording, state.Estimator) = (recorder?.Progress, _fields.Estimator);
        state.Add(next);
        string? text = next is LinkEvent.Received { Line: BoardLine.Message { IsNews: true } news } ? news.Text : next.Notice;
        if (text is not null)
        {
            notes.WriteLine(text);
        }

        if (!_advised && _fields.Advice is { } advice)
        {
            _advised = true;
            string note = $"note: {advice} " + (_isVirtual ? "Try --estimator precise." : "Stop the monitor, and run: attitude settings estimator=precise");
            state.Say(note);
            notes.WriteLine(note);
        }
    }
}
