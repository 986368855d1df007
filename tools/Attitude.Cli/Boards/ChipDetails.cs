using System.Globalization;
using System.Text.RegularExpressions;
using Attitude.Analysis;
using Attitude.NanoRunner;
using Attitude.Settings;

namespace Attitude.Cli.Boards;

/// <summary>A chip that Attitude can run on, as its boot ROM describes it, and the target of the runtime that suits it best.</summary>
internal sealed partial record ChipDetails(string Name, int Megabytes, string Target)
{
    public const string Usual = "ESP32_REV0", Pico = "ESP32_PICO", SlowCrystal = "ESP32_PSRAM_XTAL26_REV0", Octal = "ESP32_S3_OCTAL", Quad = "ESP32_S3_QUAD";

    /// <summary>Where the manual has the sensor of an S3, which lacks the default pins.</summary>
    public static readonly SettingChanges S3Wiring = SettingChanges.Parse("sda=8", "scl=9");

    private const int LeastMegabytes = 4;

    /// <summary>Reads nanoff's report, and refuses any other chip: nanoff would write whichever runtime it is told to.</summary>
    public static ChipDetails Parse(string report)
    {
        Match match = Report().Match(report);
        if (!match.Success)
        {
            throw new BadInputException($"nanoff did not say which chip this is, so nothing was written. Its last lines:\n{InstalledProgram.LastLines(report)}");
        }

        string type = match.Groups["type"].Value, name = match.Groups["name"].Success ? match.Groups["name"].Value : type;
        int megabytes = int.Parse(match.Groups["flash"].Value, CultureInfo.InvariantCulture);
        bool Says(string text) => report.Contains(text, StringComparison.Ordinal);
        string? unfit = type.Split('-') switch
        {
            [_, ['C' or 'H', ..] or "S2"] => "it has no floating-point unit, so a tick would not fit in 10 ms, and its pins differ",
            not (["ESP32"] or ["ESP32", "S3"]) => "the firmware has no pins or timing worked out for it",
            _ when Says("Single Core") => "the runtime needs the second core that this one lacks",
            _ => megabytes < LeastMegabytes ? $"its {megabytes} MB of flash leave too little room for the firmware" : null,
        };
        if (unfit is not null)
        {
            throw new BadInputException($"This chip is an {name}: {unfit}. Attitude needs an ESP32 or an ESP32-S3 with {LeastMegabytes} MB of flash or more. Nothing was written.");
        }

        // Either S3 runtime starts without its kind of PSRAM. ESP32_REV0 suits every revision, runs at 240 MHz, and keeps collections short by leaving PSRAM unused.
        return new ChipDetails(name, megabytes, type switch
        {
            "ESP32-S3" => Says("PSRAM: 2MB") ? Quad : Octal,
            _ when Says("Crystal 26") => SlowCrystal,
            _ => Says("PICO") ? Pico : Usual,
        });
    }

    /// <summary>The manual's wiring, for an S3 whose I2C pins have never been set.</summary>
    public SettingChanges WiringFor(FirmwareSettings settings)
    {
        bool unset = !SettingChanges.FromDefaults(settings).Keys.Intersect(S3Wiring.Keys).Any();
        return unset && Target is Octal or Quad ? S3Wiring : SettingChanges.Parse();
    }

    [GeneratedRegex(@"Connected to:\s+(?<type>ESP\S+)(?: \((?<name>.+)\))?\s[\s\S]*?Flash size (?<flash>\d{1,3})MB")]
    private static partial Regex Report();
}
