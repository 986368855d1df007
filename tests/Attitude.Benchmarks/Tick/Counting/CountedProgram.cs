using System.Reflection;
using System.Runtime.Loader;
using Attitude.NanoRunner;

namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>A board assembly and the project's assemblies that it needs, instrumented and loaded into this process.</summary>
internal sealed class CountedProgram
{
    private readonly AssemblyLoadContext _context = new("counted");

    public CountedProgram(BoardAssembly root)
    {
        using var instrumenter = new Instrumenter(root);
        foreach (BoardAssembly assembly in root.WithDependencies().Where(each => !Instrumenter.IsLibrary(each.Name)))
        {
            _context.LoadFromStream(new MemoryStream(instrumenter.Rewrite(assembly)));
        }

        Blocks = instrumenter.Blocks;
    }

    public IReadOnlyList<Block> Blocks { get; }

    public Type TypeNamed(string fullName) =>
        _context.Assemblies.Select(assembly => assembly.GetType(fullName)).FirstOrDefault(type => type is not null)
        ?? throw new InvalidOperationException($"The board code has no type {fullName}.");

    public object New(string typeName, params object[] arguments) => Activator.CreateInstance(TypeNamed(typeName), arguments)!;

    public T StaticMethod<T>(string typeName, string name)
        where T : Delegate =>
        TypeNamed(typeName).GetMethod(name, BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)?.CreateDelegate<T>()
        ?? throw new InvalidOperationException($"{typeName} has no static method {name}.");
}
