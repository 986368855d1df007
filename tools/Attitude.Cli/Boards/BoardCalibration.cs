using Attitude.Analysis;
using Attitude.Analysis.Calibration;
using Attitude.Cli.Serial;

namespace Attitude.Cli.Boards;

/// <summary>
/// Calibrates a real board. One that sends no samples is switched to the packed format for a single start,
/// so that its own format is back after any reset, even if this program never gets to make one.
/// </summary>
internal sealed class BoardCalibration(Board board)
{
    /// <summary>The firmware's rate, which is also assumed for a log without a clock.</summary>
    public const float SampleRateHz = 1000f / AttitudeLoop.PeriodMs;

    private const string Unchanged = "Its settings are as they were.";

    private static readonly TimeSpan LongestSilence = TimeSpan.FromSeconds(5);

    private string? _setup;
    private bool _switched;

    /// <summary>Guides the user through the poses, hands the fit to <paramref name="onFit"/>, and stores it on the board.</summary>
    public void Run(Action<SensorFit, BoardSetup?> onFit)
    {
        try
        {
            board.Notes.WriteLine($"Connected to {board.Port}.");
            Calibrator calibrator = GatherPoses();
            SensorFit fit = calibrator.Fit();
            FitText.Write(fit, calibrator, board.Notes);
            onFit(fit, calibrator.Setup);
            Store(fit);
        }
        catch (Exception) when (_switched)
        {
            board.Link.Reset();
            throw;
        }
    }

    private Calibrator GatherPoses()
    {
        var calibrator = new Calibrator();
        var guide = new Guide(calibrator, board.Notes);

        // A board that restarts, as it does when its cable slips, is switched again, and the poses so far still count.
        for (bool justSwitched = false; ; justSwitched = true)
        {
            double before = guide.Seconds;
            bool gone = Listen(guide);
            string missing = $"Still missing: {string.Join("; ", calibrator.Missing.Select(face => face.ToString()).DefaultIfEmpty("the check poses"))}.";
            if (board.Stop.IsCancellationRequested)
            {
                throw new BadInputException($"Stopped, so no settings were written. {missing}");
            }

            if (guide.HasSixPoses)
            {
                return calibrator;
            }

            if (gone || (justSwitched && guide.Seconds == before))
            {
                throw new BadInputException(gone ? $"{board.Port} is gone: check the cable. The board's settings are as they were. {missing}" : $"The board sends no samples. Run attitude check to find out why. {Unchanged}");
            }

            board.Notes.WriteLine("Switching the board to the packed format until its next reset.");
            BoardStart start = board.Restart("To calibrate a board that cannot be switched, have it send format=packed or format=record.");
            _switched = true;
            board.RestartOnceWith(start, SettingChanges.Parse("format=packed", "port=usb"));
        }
    }

    /// <summary>Feeds the guide until it is done or the samples end. Returns whether the port is gone.</summary>
    private bool Listen(Guide guide)
    {
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(board.Stop);
        silence.CancelAfter(LongestSilence);
        bool gone = false;
        foreach (LinkEvent next in board.Link.Listen(silence.Token))
        {
            if (next is LinkEvent.Lost || (gone && next is LinkEvent.Opened))
            {
                gone = next is LinkEvent.Lost;
                board.Notes.WriteLine(next.Notice);
                silence.CancelAfter(gone ? board.Patience : LongestSilence);
            }

            switch ((next as LinkEvent.Received)?.Line)
            {
                case BoardLine.Message { IsSetup: true } message:
                    _setup = message.Text;
                    break;
                case BoardLine.Message message when message.Text.StartsWith("# fault ", StringComparison.Ordinal):
                    board.Notes.WriteLine(message.Text);
                    break;
                case BoardLine.Angles { Sample: { } s }:
                    silence.CancelAfter(LongestSilence);
                    if (guide.Add(s.ToSample(1 / SampleRateHz, s.Flags, _setup)))
                    {
                        return false;
                    }

                    break;
                case BoardLine.Angles:
                    return false;
            }
        }

        return gone;
    }

    private void Store(SensorFit fit)
    {
        var changes = SettingChanges.Of(fit);
        string retry = $"The calibration is not on the board. To store it without posing again, run: attitude settings {changes}";
        try
        {
            // A board that sent samples of its own accord may be behind its second UART, so nobody is kept waiting for it.
            if ((_switched ? board.Restart(Unchanged) : board.RestartUnaided()) is not { Target: not null } start)
            {
                board.Notes.WriteLine($"warning: {retry}");
                return;
            }

            board.Change(start, changes);
            board.Notes.WriteLine("The calibration is stored on the board.");
        }
        catch (Exception e) when (e is BadInputException or IOException)
        {
            throw new BadInputException($"{e.Message}\n{retry}");
        }
    }
}
