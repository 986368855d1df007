using System.Text;
using System.Text.RegularExpressions;
using Attitude.Settings;
using Attitude.Simulator;

namespace Attitude.Tests.Examples;

internal static class ProjectPage
{
    /// <summary>A virtual board that has stored what the page's <c>attitude settings</c> command gives it, and any further settings.</summary>
    public static VirtualBoard BoardOf(string project, Motion motion, params string[] further)
    {
        string page = File.ReadAllText(Path.Combine(Repo.Root, "examples", project, "README.md"));
        string[] settings = Assert.Single(Regex.Matches(page, "(?m)^attitude settings (.*)$")).Groups[1].Value.Split(' ');
        var board = new VirtualBoard(motion);
        board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes(string.Join('\n', [.. settings, .. further, ""])));
        return board;
    }
}
