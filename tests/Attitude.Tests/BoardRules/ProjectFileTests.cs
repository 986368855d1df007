using System.Xml.Linq;
using Attitude.NanoRunner;

namespace Attitude.Tests.BoardRules;

/// <summary>An .nfproj lists its files and packages one by one, and the .NET SDK never reads it, so nothing else notices a gap.</summary>
public class ProjectFileTests
{
    [Fact]
    public void EveryProjectListsExactlyItsSourceFiles() => Assert.Equal("", string.Join('\n', BoardProject.All.SelectMany(SourceMismatches)));

    [Fact]
    public void CheckFindsAnUnlistedFileAndAMissingOne()
    {
        using var folder = new TempFolder();
        folder.Write("Listed.cs", "");
        folder.Write("Forgotten.cs", "");
        var project = new BoardProject(folder.Write("App.nfproj", """<Project><Compile Include="Listed.cs" /><Compile Include="Old\Deleted.cs" /></Project>"""));

        Assert.Equal(["App.nfproj does not list Forgotten.cs", "App.nfproj lists Deleted.cs, which is not there"], SourceMismatches(project));
    }

    [Fact]
    public void NoBoardSourceIsOutsideTheProjects()
    {
        string[] folders = ["firmware", "examples"];
        Assert.Empty(folders.Select(Checkout.PathOf).SelectMany(SourceFile.PathsUnder).Except(BoardProject.All.SelectMany(project => project.SourcePaths)));
    }

    [Fact]
    public void TheSolutionHoldsEveryProject()
    {
        string solution = File.ReadAllText(Checkout.PathOf("Attitude.nfproj.sln"));
        Assert.All(BoardProject.All, project => Assert.Contains(Path.GetRelativePath(Repo.Root, project.ProjectPath).Replace('/', '\\'), solution));
    }

    [Fact]
    public void ReferencesMatchTheRestoredPackages() => Assert.All(BoardProject.All, project => Assert.Equal(
        Packages(project).Select(package => $"{package.Id}.{package.Version}").Order(),
        project.Elements("HintPath").Select(hint => hint.Value.Split('\\')[^3]).Distinct().Order()));

    [Fact]
    public void EachPackageHasOneVersion() =>
        Assert.All(BoardProject.All.SelectMany(Packages).Distinct().GroupBy(package => package.Id), versions => Assert.Single(versions));

    [Fact]
    public void TheNuspecDependsOnTheCoresPackages() =>
        Assert.Equal(Packages(BoardProject.Core), PackagesIn(Path.Combine(BoardProject.Core.Folder, "Attitude.Core.nuspec"), "dependency"));

    private static IEnumerable<string> SourceMismatches(BoardProject project)
    {
        string name = Path.GetFileName(project.ProjectPath);
        return project.SourcePaths.Except(project.ListedPaths).Select(path => $"{name} does not list {Path.GetFileName(path)}")
            .Concat(project.ListedPaths.Except(project.SourcePaths).Select(path => $"{name} lists {Path.GetFileName(path)}, which is not there"));
    }

    private static IEnumerable<(string Id, string Version)> Packages(BoardProject project) => PackagesIn(Path.Combine(project.Folder, "packages.config"), "package");

    private static IEnumerable<(string Id, string Version)> PackagesIn(string path, string elementName) => XDocument.Load(path).Descendants()
        .Where(element => element.Name.LocalName == elementName)
        .Select(element => (element.Attribute("id").Value, element.Attribute("version").Value));
}
