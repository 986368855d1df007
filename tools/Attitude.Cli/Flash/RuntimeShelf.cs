using System.Text.Json;
using System.Text.Json.Serialization;
using Attitude.Analysis;
using Attitude.Cli.Boards;
using Attitude.NanoRunner;

namespace Attitude.Cli.Flash;

/// <summary>The builds of the runtime for one chip: those on this computer, and those that are published. nanoff sees only last month's.</summary>
internal sealed class RuntimeShelf(ChipDetails chip, Computer computer, TextWriter notes, CancellationToken stop)
{
    private const int MostTried = 40, PageSize = 100, MostPages = 20;

    private readonly string _folder = Directory.CreateDirectory(computer.RuntimeFolder).FullName;
    private Listing[]? _published;

    private Listing[] Published => _published ??= List();

    /// <summary>The build that is tried first. The S3's are numbered apart from the others.</summary>
    public static Version Pinned(string target) => new(1, 17, 0, target is ChipDetails.Octal or ChipDetails.Quad ? 285 : 339);

    /// <summary>A build that can run the image: the <paramref name="wanted"/> one if there is one, and by preference the one that the board has.</summary>
    public RuntimePackage Choose(FirmwareImage image, Version? wanted, Version? present)
    {
        string? reason = null;
        foreach (Version version in wanted is null ? Candidates(present).Distinct().Take(MostTried) : [wanted])
        {
            RuntimePackage? package = Fetch(version);
            string? why = package?.WhyUnfit(image);
            if (package is not null && why is null)
            {
                return package;
            }

            reason ??= why;
        }

        throw new BadInputException($"No {chip.Target} runtime fits: {reason ?? (wanted is null ? "none is published" : $"{wanted} is not published")}. Nothing was written.");
    }

    private static IEnumerable<Version> NewestFirst(IEnumerable<string> texts) => texts.Where(text => Version.TryParse(text, out _)).Select(Version.Parse).OrderDescending();

    // Those that need no network come first. Then each release line, from the pinned one's on, has a turn with its newest build that is left.
    private IEnumerable<Version> Candidates(Version? present)
    {
        Version pinned = Pinned(chip.Target);
        Version[] preferred = [present ?? pinned, pinned];
        IEnumerable<Version> kept = NewestFirst(Directory.GetFiles(_folder, $"{chip.Target}-*.zip").Select(path => Path.GetFileNameWithoutExtension(path).Split('-')[^1]));
        foreach (Version version in preferred.Where(version => File.Exists(PathOf(version))).Concat(kept).Concat(preferred))
        {
            yield return version;
        }

        var turns = NewestFirst(Published.Select(each => each.Version)).GroupBy(version => (version.Major, version.Minor)).SelectMany(line => line.Index());
        foreach ((_, Version version) in turns.OrderBy(turn => turn.Item < new Version(pinned.Major, pinned.Minor)).ThenBy(turn => turn.Index))
        {
            yield return version;
        }
    }

    // As nanoff names it in an archive.
    private string PathOf(Version version) => Path.Combine(_folder, $"{chip.Target}-{version}.zip");

    private RuntimePackage? Fetch(Version version)
    {
        string path = PathOf(version);
        if (!File.Exists(path))
        {
            if (Published.FirstOrDefault(each => each.Version == $"{version}") is not { } listing || computer.Download(listing.CdnUrl, notes, stop) is not { } zip)
            {
                return null;
            }

            notes.WriteLine($"Downloaded the runtime {chip.Target} {version}.");
            File.WriteAllBytes(path, zip);
        }

        try
        {
            return RuntimePackage.Read(path, version, chip.Megabytes);
        }
        catch (InvalidDataException)
        {
            File.Delete(path);
            throw new BadInputException($"The download of the runtime {version} is damaged. Nothing was written. Run the same command again.");
        }
    }

    private Listing[] List(int page = 1)
    {
        try
        {
            byte[] json = computer.Download($"{computer.Runtimes}?query=name:^{chip.Target}$&page_size={PageSize}&page={page}", notes, stop) ?? [.. "[]"u8];
            Listing[] listed = JsonSerializer.Deserialize<Listing[]>(json, JsonSerializerOptions.Web) ?? [];
            return listed.Length < PageSize || page == MostPages ? listed : [.. listed, .. List(page + 1)];
        }
        catch (JsonException)
        {
            throw new BadInputException($"{computer.Runtimes} gave no list of runtimes. Check the network connection. Nothing was written.");
        }
    }

    private sealed record Listing(string Version, [property: JsonPropertyName("cdn_url")] string CdnUrl);
}
