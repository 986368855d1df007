using System.Xml.Linq;

namespace Attitude.NanoRunner;

/// <summary>One .nfproj, and the folders whose source files belong in it.</summary>
internal sealed class BoardProject
{
    private const string Adapters = "firmware/Attitude.Esp32/Adapters";

    public static readonly BoardProject Core = new("firmware/Attitude.Core/Attitude.Core.nfproj");
    public static readonly BoardProject Esp32 = new("firmware/Attitude.Esp32/Attitude.Esp32.nfproj");
    public static readonly BoardProject DeviceTests = new("tests/Attitude.DeviceTests/Attitude.DeviceTests.nfproj", "tools/Attitude.Simulator", Adapters);
    public static readonly BoardProject Example = new("examples/BalancingRobot/BalancingRobot.nfproj", Adapters);
    public static readonly BoardProject Benchmark = new("tests/Attitude.BoardBenchmark/Attitude.BoardBenchmark.nfproj");

    public static readonly IReadOnlyList<BoardProject> All = [Core, Esp32, DeviceTests, Example, Benchmark];

    private readonly string _relativePath;
    private readonly string[] _linkedFolders;
    private readonly Lazy<BoardAssembly> _assembly;

    public BoardProject(string path, params string[] linkedFolders)
    {
        _relativePath = path;
        _linkedFolders = linkedFolders;
        _assembly = new Lazy<BoardAssembly>(Compile);
    }

    public string ProjectPath => Checkout.PathOf(_relativePath);

    public string Folder => Path.GetDirectoryName(ProjectPath)!;

    /// <summary>The source files on disk, whether or not the .nfproj lists them.</summary>
    public IEnumerable<string> SourcePaths => _linkedFolders.Select(Checkout.PathOf).Prepend(Folder).SelectMany(SourceFile.PathsUnder);

    /// <summary>The source files that the .nfproj lists.</summary>
    public IEnumerable<string> ListedPaths => IncludedPaths("Compile");

    /// <summary>The source files on disk, compiled against the libraries and projects that the .nfproj references.</summary>
    public BoardAssembly Assembly => _assembly.Value;

    public IEnumerable<XElement> Elements(string name) => XDocument.Load(ProjectPath).Descendants().Where(element => element.Name.LocalName == name);

    private IEnumerable<string> Includes(string itemName) => Elements(itemName).Select(item => (string?)item.Attribute("Include") ?? "");

    private IEnumerable<string> IncludedPaths(string itemName) => Includes(itemName).Select(path => Path.GetFullPath(path.Replace('\\', '/'), Folder));

    private BoardAssembly Compile()
    {
        IEnumerable<BoardAssembly> libraries = Includes("Reference").Select(name => name.Split(',')[0]).Where(BoardLibrary.IsDeclared).Select(BoardLibrary.Get);
        IEnumerable<BoardAssembly> projects = IncludedPaths("ProjectReference").Select(path => All.Single(project => project.ProjectPath == path).Assembly);
        return BoardAssembly.Compile(Elements("AssemblyName").Single().Value, SourcePaths.Select(SourceFile.Read), libraries.Concat(projects));
    }
}
