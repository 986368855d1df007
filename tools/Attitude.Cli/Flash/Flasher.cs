using Attitude.Analysis;
using Attitude.Cli.Boards;
using Attitude.Cli.Serial;
using Attitude.NanoRunner;
using Attitude.Settings;

namespace Attitude.Cli.Flash;

/// <summary>Puts the runtime, an image and settings on a board. No step touches the settings' partition, so a run that was cut short can be repeated.</summary>
internal sealed class Flasher(Board board, Computer computer, Version? wantedRuntime, bool mayOverwrite)
{
    public void Run(FirmwareImage image, SettingChanges changes)
    {
        Say($"Looking at the board on {board.Port}...");
        if (computer.ListPorts().Any(port => port.Port == board.Port && UsbIds.IsNative(port.Device)))
        {
            Say("warning: this is the chip's own USB port, where the firmware's text may not appear. If the board has a socket marked UART or COM, use that.");
        }

        BoardStart? found = board.TryRestart(mayBeBlank: true);
        FirmwareSettings before = found?.Settings ?? new FirmwareSettings();
        ChipDetails chip = ChipDetails.Parse(board.Nanoff.Run("Identifying the chip", Nanoff.ToIdentify(board.Port)));
        Say($"Found an {chip.Name} with {chip.Megabytes} MB of flash.");
        chip.WiringFor(before).Then(changes).Review(before, chip.Target, TextWriter.Null);

        Version? present = found?.Target == chip.Target ? found.Runtime : null;
        RuntimePackage runtime = new RuntimeShelf(chip, computer, board.Notes, board.Stop).Choose(image, wantedRuntime, present);
        AskLeave(found, image);
        SettingChanges backup = BackUp(before);
        try
        {
            if (runtime.Version != present)
            {
                Say($"Installing the runtime {chip.Target} {runtime.Version}, which takes a minute or two...");
                board.Nanoff.Run("Installing the runtime", Nanoff.ToInstall(board.Port, chip.Target, $"{runtime.Version}", computer.RuntimeFolder));
            }

            if (found is null)
            {
                board.Nanoff.Write("Clearing the old firmware's data", chip.Target, runtime.Nvs.Address, [.. Enumerable.Repeat(byte.MaxValue, runtime.Nvs.Size)]);
            }

            Say($"Deploying the firmware ({image.Bytes.Length / 1000} kB)...");
            board.Nanoff.Write("Deploying the firmware", chip.Target, runtime.Deployment.Address, runtime.AreaWith(image));
            Configure(chip, backup, changes);
        }
        catch (Exception e) when (e is BadInputException or IOException)
        {
            throw new BadInputException($"{e.Message}\nThe board keeps its settings. Run the same command again to finish.");
        }
    }

    private void AskLeave(BoardStart? found, FirmwareImage image)
    {
        string? other = found switch
        {
            null => "Attitude is not heard on the board. It is blank, or has other firmware such as an Arduino sketch.",
            { HasOwnApp: true } when image.Assemblies.Any(assembly => assembly.Name == FirmwareSource.App) => "The board has an app of your own.",
            _ => null,
        };
        if (other is not null && !mayOverwrite && !computer.Confirm($"{other} Overwrite it?", board.Notes, board.Stop))
        {
            throw new BadInputException("Nothing was written. To overwrite other firmware without being asked, add --yes.");
        }
    }

    /// <summary>Saves the board's settings on this computer, in case the new runtime keeps its files elsewhere, and returns them.</summary>
    private SettingChanges BackUp(FirmwareSettings settings)
    {
        var changed = SettingChanges.FromDefaults(settings);
        if (!changed.IsEmpty)
        {
            string path = Path.Combine(Directory.CreateDirectory(Path.Combine(computer.Home, "backups")).FullName, $"attitude-{DateTime.Now:yyyyMMdd-HHmmss}.txt");
            File.WriteAllText(path, SettingChanges.FileText(settings));
            Say($"A copy of the board's settings is in {path}.");
        }

        return changed;
    }

    private void Configure(ChipDetails chip, SettingChanges backup, SettingChanges changes)
    {
        Say("Restarting the board...");
        BoardStart start = board.TryRestart()
            ?? throw new BadInputException("The image was deployed, but the Attitude firmware was not heard to start. Run attitude check to find out why.");

        // The copy is only for a board that has lost its file. One that has it may have been levelled since.
        SettingChanges lost = SettingChanges.FromDefaults(start.Settings).IsEmpty ? backup : SettingChanges.Parse();
        board.Change(start, lost.Then(chip.WiringFor(lost.ApplyTo(start.Settings))).Then(changes));
    }

    private void Say(string text) => board.Notes.WriteLine(text);
}
