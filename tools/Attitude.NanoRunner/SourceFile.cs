namespace Attitude.NanoRunner;

/// <summary>C# source, and the path that compiler messages give for it.</summary>
internal sealed record SourceFile(string Path, string Text)
{
    public static SourceFile Read(string path) => new(path, File.ReadAllText(path));

    /// <summary>The full paths of the .cs files in a folder and below it, without build output.</summary>
    public static IEnumerable<string> PathsUnder(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(path => System.IO.Path.GetRelativePath(folder, path).Split(System.IO.Path.DirectorySeparatorChar).All(part => part is not ("bin" or "obj")))
            .Select(path => System.IO.Path.GetFullPath(path))
            .Order(StringComparer.Ordinal);
}
