using System.IO.Compression;
using System.Text;
using Attitude.NanoRunner;
using Attitude.StandIns;

namespace Attitude.Tests.Boards;

/// <summary>A folder feed of stand-ins, laid out as the real packages are, and a home that knows no other feed.</summary>
public sealed class Feed : IDisposable
{
    /// <summary>The native checksum of every stand-in library.</summary>
    public const uint Checksum = 0xC0FFEE01;

    private readonly TempFolder _folder = new();
    private readonly Lazy<string> _nanoff;

    public Feed() => _nanoff = new Lazy<string>(InstallNanoff);

    /// <summary>The folder that nanoff was installed in, by the tool's own code and once for all tests.</summary>
    public string Nanoff => _nanoff.Value;

    private static byte[] StandIns => File.ReadAllBytes(typeof(Relay).Assembly.Location);

    private string Packages => Directory.CreateDirectory(_folder.PathOf("feed")).FullName;

    /// <summary>Makes a folder the only feed of a home.</summary>
    public static string Confine(string home, string feed)
    {
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory(home).FullName, "nuget.config"),
            $"""<configuration><packageSources><clear /><add key="local" value="{feed}" /></packageSources></configuration>""");
        return home;
    }

    /// <summary>Adds the metadata processor and the libraries of an app, and returns the feed's folder.</summary>
    internal string With(BoardProject app)
    {
        Pack(ImageBuilder.Processor.Id, ImageBuilder.Processor.Version, "", ($"lib/net6.0/{ImageBuilder.Processor.Id}.dll", StandIns));
        foreach ((string id, string version, string file) in app.Libraries)
        {
            string name = Path.GetFileNameWithoutExtension(file);
            (BoardAssembly library, byte[] pe) = name == "mscorlib"
                ? (BoardAssembly.Mscorlib, File.ReadAllBytes(Path.Combine(BoardAssembly.CoreLibraryFolder, "mscorlib.pe")))
                : (BoardLibrary.IsDeclared(name) ? BoardLibrary.Get(name) : BoardAssembly.Compile(name, []), PeFile.Named(name, Checksum));
            Pack(id, version, "", ($"lib/{name}.dll", library.Image), ($"lib/{name}.pe", pe));
        }

        return Packages;
    }

    public void Dispose() => _folder.Dispose();

    private string InstallNanoff()
    {
        // Like the real one it asks for an older .NET, here one that no computer has, so it starts only if it was installed to roll forward.
        const string Tools = "tools/net8.0/any/";
        Pack(
            "nanoff",
            Cli.Boards.Nanoff.Version,
            """<packageTypes><packageType name="DotnetTool" /></packageTypes>""",
            (Tools + "nanoff.dll", StandIns),
            (Tools + "nanoff.runtimeconfig.json", """{"runtimeOptions":{"tfm":"net8.0","framework":{"name":"Microsoft.NETCore.App","version":"9.9.0"},"configProperties":{"System.Globalization.Invariant":true}}}"""u8.ToArray()),
            (Tools + "DotnetToolSettings.xml", """<DotNetCliTool Version="1"><Commands><Command Name="nanoff" EntryPoint="nanoff.dll" Runner="dotnet" /></Commands></DotNetCliTool>"""u8.ToArray()));

        // What an interrupted installation leaves.
        string home = Confine(_folder.PathOf("home"), Packages);
        Directory.CreateDirectory(Path.Combine(home, $"nanoff-{Cli.Boards.Nanoff.Version}", ".store", "nanoff", Cli.Boards.Nanoff.Version));
        return Path.GetDirectoryName(new Sdk(home, TextWriter.Null, CancellationToken.None).Tool("nanoff", Cli.Boards.Nanoff.Version).Command);
    }

    private void Pack(string id, string version, string metadata, params (string Path, byte[] Bytes)[] files)
    {
        string nuspec = $"<package><metadata><id>{id}</id><version>{version}</version><authors>tests</authors><description>A stand-in.</description>{metadata}</metadata></package>";
        using var package = new ZipArchive(File.Create(Path.Combine(Packages, $"{id}.{version}.nupkg")), ZipArchiveMode.Create);
        foreach ((string path, byte[] bytes) in files.Append(($"{id}.nuspec", Encoding.UTF8.GetBytes(nuspec))))
        {
            using Stream entry = package.CreateEntry(path).Open();
            entry.Write(bytes);
        }
    }
}

[CollectionDefinition(nameof(Feed))]
public sealed class FeedUsers : ICollectionFixture<Feed>;
