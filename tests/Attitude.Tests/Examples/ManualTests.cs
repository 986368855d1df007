using System.Text.RegularExpressions;
using Attitude.Cli.Monitor;
using Attitude.Tests.Monitor;

namespace Attitude.Tests.Examples;

/// <summary>The manual, as a reader of a fresh clone meets it.</summary>
public class ManualTests
{
    private static readonly string[] Folders = ["docs", "hw-docs", "examples", "samples"];

    private static readonly string[] AllPages =
    [
        .. Directory.GetFiles(Repo.Root, "*.md")
            .Concat(Folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Repo.Root, folder), "*.md", SearchOption.AllDirectories)))
            .Select(path => Path.GetRelativePath(Repo.Root, path)),
    ];

    public static TheoryData<string> PagesWithCommands => [.. AllPages.Where(page => CommandsOf(page).Any())];

    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public void EveryCommandRunsOrStopsOnlyForLackOfABoard(string page)
    {
        using var folder = new TempFolder();
        using var openTrack = new OpenTrackStandIn();
        foreach (string command in CommandsOf(page))
        {
            string[] words = [.. WordsOf(command).Select(word => word == OpenTrackSender.UsualAddress ? openTrack.Address : InFolder(word, folder))];
            string[] args = [.. words.TakeWhile(word => word != ">")];
            bool needsBoard = NeedsBoard(args);

            Tool tool = needsBoard ? Tool.Run(args) : RunWithoutBoard(args);

            bool lacksBoard = tool.ExitCode == 2 && Regex.IsMatch(tool.Error, "(?i)error: .*(port|COM5)");
            bool ran = tool.ExitCode == 0 || (args[0], tool.ExitCode) is ("check", 1);
            Assert.True(needsBoard ? lacksBoard : ran, $"attitude {command}\nexited with {tool.ExitCode}: {tool.Error}");
            if (words.Length > args.Length)
            {
                File.WriteAllText(words[^1], tool.Out);
            }
        }
    }

    [Fact]
    public void EveryLinkLeadsToAFileAndAHeading() => Assert.Equal("", string.Join('\n',
        from page in AllPages
        from Match link in Regex.Matches(Read(page), @"\]\((?!http)([^)#]*)(?:#([^)]*))?\)")
        where !Exists(page, file: link.Groups[1].Value, heading: link.Groups[2].Value)
        select $"{page}: {link.Value}"));

    private static bool Exists(string page, string file, string heading)
    {
        string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
        bool hasHeading = heading != "" && target.EndsWith(".md", StringComparison.Ordinal);
        return Path.Exists(Path.Combine(Repo.Root, target)) && (!hasHeading || HeadingsOf(target).Contains(heading));
    }

    // The words before any pipe or comment.
    private static IEnumerable<string> WordsOf(string command) =>
        Regex.Matches(command, "\"([^\"]*)\"|(\\S+)").Select(match => match.Groups[1].Value + match.Groups[2].Value).TakeWhile(word => word is not ("|" or "#"));

    // A port, and each file that the clone lacks, is put in a folder of the page's own.
    private static string InFolder(string word, TempFolder folder)
    {
        if (word != "COM5" && !Regex.IsMatch(word, @"^[\w/.-]+\.[A-Za-z]+$"))
        {
            return word;
        }

        string inClone = Path.Combine(Repo.Root, word);
        return File.Exists(inClone) ? inClone : folder.PathOf(word);
    }

    private static bool NeedsBoard(string[] args) => args[0] switch
    {
        "flash" or "settings" or "check" or "monitor" => !args.Contains("--virtual"),
        "calibrate" => !args.Contains("--virtual") && !args.Any(File.Exists),
        _ => false,
    };

    private static Tool RunWithoutBoard(string[] args)
    {
        if (args[0] != "monitor")
        {
            return Tool.Run(args[0] == "run" && !args.Contains("--fast") ? [.. args, "--fast"] : args);
        }

        using var tool = RunningTool.Monitor(args[1..]);
        return args.Contains("--seconds") ? tool.WaitForExit() : tool.Stop();
    }

    private static string Read(string page) => File.ReadAllText(Path.Combine(Repo.Root, page));

    private static IEnumerable<string> CommandsOf(string page) =>
        from Match block in Regex.Matches(Read(page), "(?s)```sh(.*?)```")
        from Match line in Regex.Matches(block.Groups[1].Value, @"(?m)^(?:attitude|dotnet run --project tools/Attitude\.Cli --) (.*?)\s*$")
        select line.Groups[1].Value;

    private static IEnumerable<string> HeadingsOf(string page) =>
        Regex.Matches(Read(page), @"(?m)^#+ (.*?)\s*$").Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w\- ]", "").Replace(' ', '-'));
}
