using Attitude.NanoRunner;
using Mono.Cecil;

namespace Attitude.Tests.BoardRules;

/// <summary>The IL of a board assembly and of everything that it references.</summary>
internal sealed class BoardImage : IAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> _assemblies;

    public BoardImage(BoardAssembly assembly)
    {
        _assemblies = assembly.WithDependencies().ToDictionary(
            each => each.Name,
            each => AssemblyDefinition.ReadAssembly(new MemoryStream(each.Image), new ReaderParameters { AssemblyResolver = this }));
        Module = _assemblies[assembly.Name].MainModule;
    }

    public ModuleDefinition Module { get; }

    public IEnumerable<TypeDefinition> AllTypes => _assemblies.Values.SelectMany(assembly => assembly.MainModule.GetTypes());

    /// <summary>Compiles a few declarations, which may use the firmware's core and the named packages.</summary>
    public static BoardImage Of(string source, params string[] libraries) => new(BoardAssembly.Compile(
        "Snippet",
        [new SourceFile("Snippet.cs", "#pragma warning disable\nusing System; using Attitude;\n" + source)],
        [BoardProject.Core.Assembly, BoardLibrary.Get("System.Math"), .. libraries.Select(BoardLibrary.Get)]));

    public static string NameOf(MemberReference member) => $"{member.DeclaringType.Name}.{member.Name}";

    public MethodDefinition Method(string name) => AllTypes.SelectMany(type => type.Methods).Single(method => NameOf(method) == name);

    public AssemblyDefinition Resolve(AssemblyNameReference name) => _assemblies[name.Name];

    public AssemblyDefinition Resolve(AssemblyNameReference name, ReaderParameters parameters) => Resolve(name);

    public void Dispose()
    {
        foreach (AssemblyDefinition assembly in _assemblies.Values)
        {
            assembly.Dispose();
        }
    }
}
