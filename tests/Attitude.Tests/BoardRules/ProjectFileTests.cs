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
        var project = new BoardProject(folder.Write("App.nfproj", """<Project><Compile Include="Listed.cs" /><Compile Include="Old\Deleted.cs" /></Project>"""), solution: []);

        Assert.Equal(["App.nfproj does not list Forgotten.cs", "App.nfproj lists Deleted.cs, which is not there"], SourceMismatches(project));
    }

    [Fact]
    public void NoBoardSourceIsOutsideTheProjects()
    {
        string[] folders = ["firmware", "examples/BalancingRobot"];
        Assert.Empty(folders.Select(Checkout.PathOf).SelectMany(SourceFile.PathsUnder).Except(BoardProject.All.SelectMany(project => project.SourcePaths)));
    }

    [Fact]
    public void TheSolutionHoldsEveryProject() => Assert.Equal(
        Directory.GetDirectories(Repo.Root).SelectMany(Directory.GetDirectories).SelectMany(folder => Directory.GetFiles(folder, "*.nfproj")).Order(),
        BoardProject.All.Select(project => project.ProjectPath).Order());

    [Fact]
    public void ReferencesMatchTheRestoredPackages() => Assert.All(BoardProject.All, project => Assert.Equal(
        project.Packages.Select(package => $"{package.Id}.{package.Version}").Order(),
        project.Elements("HintPath").Select(hint => hint.Value.Split('\\')[^3]).Distinct().Order()));

    // An image holds only what its own project references, and the board starts nothing while an assembly is missing.
    [Fact]
    public void AProjectReferencesAllThatItsLibrariesDo() => Assert.All(BoardProject.All, project =>
    {
        Assert.Empty(project.References.SelectMany(library => library.Packages).Except(project.Packages));
        Assert.Empty(project.References.SelectMany(library => library.References).Except(project.References));
    });

    [Fact]
    public void EachPackageHasOneVersion() =>
        Assert.All(BoardProject.All.SelectMany(project => project.Packages).Distinct().GroupBy(package => package.Id), versions => Assert.Single(versions));

    [Fact]
    public void ALibrarysPackageHoldsItAndDependsOnWhatItReferences() => Assert.All([BoardProject.Core, BoardProject.Adapters], library =>
    {
        Assert.Equal(
            library.References.Select(each => (each.Name, InNuspec(each, "version").Single().Value)).Concat(library.Packages),
            InNuspec(library, "dependency").Select(dependency => (dependency.Attribute("id").Value, dependency.Attribute("version").Value)));
        Assert.All(InNuspec(library, "file"), file => Assert.Equal(library.Assembly.Name, Path.GetFileNameWithoutExtension(file.Attribute("src").Value)));
    });

    private static IEnumerable<string> SourceMismatches(BoardProject project)
    {
        string name = Path.GetFileName(project.ProjectPath);
        return project.SourcePaths.Except(project.ListedPaths).Select(path => $"{name} does not list {Path.GetFileName(path)}")
            .Concat(project.ListedPaths.Except(project.SourcePaths).Select(path => $"{name} lists {Path.GetFileName(path)}, which is not there"));
    }

    private static IEnumerable<XElement> InNuspec(BoardProject library, string name) =>
        XDocument.Load(Path.ChangeExtension(library.ProjectPath, "nuspec")).Descendants().Where(element => element.Name.LocalName == name);
}
