namespace Attitude.NanoRunner;

/// <summary>A temporary folder of assemblies in nanoCLR's own format.</summary>
internal sealed class PeFolder(NanoClr nanoClr) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("attitude-nanoclr-");
    private readonly Dictionary<string, string> _converted = [];

    public string FullName => _folder.FullName;

    /// <summary>The .pe files of all that an assembly needs, and last its own. An assembly is known by its name.</summary>
    public string[] Convert(BoardAssembly assembly) =>
    [
        .. assembly.WithDependencies().Select(each => _converted.GetValueOrDefault(each.Name) ?? (_converted[each.Name] = nanoClr.Convert(each, FullName))),
    ];

    public void Dispose() => _folder.Delete(recursive: true);
}
