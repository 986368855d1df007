namespace Attitude.NanoRunner;

/// <summary>An installed nanoCLR, and the metadata processor that converts assemblies to its .pe format.</summary>
internal sealed class NanoClr(InstalledProgram runtime, InstalledProgram metadataProcessor)
{
    public const string RuntimeVariable = "ATTITUDE_NANOCLR";
    public const string MetadataProcessorVariable = "ATTITUDE_METADATA_PROCESSOR";

    private static readonly TimeSpan ConversionTimeLimit = TimeSpan.FromMinutes(2);

    /// <summary>Whether both environment variables are set.</summary>
    public static bool IsConfigured =>
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(RuntimeVariable)) &&
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(MetadataProcessorVariable));

    /// <exception cref="BoardException">A variable is not set.</exception>
    public static NanoClr FromEnvironment() => new(
        InstalledProgram.FromEnvironment(RuntimeVariable, "the nanoclr tool or a nanoFramework.nanoCLR.test executable"),
        InstalledProgram.FromEnvironment(MetadataProcessorVariable, "the nanoFramework.Tools.MetadataProcessor executable"));

    /// <summary>
    /// Loads the assemblies with all that they need, runs the one Main among them, and returns everything nanoCLR printed.
    /// nanoCLR exits with 0 even when the program fails to load or throws, so callers must look for the output they expect.
    /// </summary>
    public string Run(TimeSpan timeLimit, params IEnumerable<BoardAssembly> assemblies)
    {
        using var folder = new PeFolder(this);
        return Execute([.. assemblies.SelectMany(folder.Convert).Distinct()], timeLimit);
    }

    /// <summary>Writes the assembly's .dll and .pe into a folder that already holds those of its dependencies.</summary>
    public string Convert(BoardAssembly assembly, string folder)
    {
        string DllOf(BoardAssembly each) => Path.Combine(folder, each.Name + ".dll");

        string pe = Path.Combine(folder, assembly.Name + ".pe");
        File.WriteAllBytes(DllOf(assembly), assembly.Image);
        if (ReferenceEquals(assembly, BoardAssembly.Mscorlib))
        {
            File.Copy(Path.Combine(BoardAssembly.CoreLibraryFolder, "mscorlib.pe"), pe);
            return pe;
        }

        IEnumerable<string> hints = assembly.WithDependencies().SkipLast(1).SelectMany(each => new[] { "-loadHints", each.Name, DllOf(each) });
        string said = metadataProcessor.Run([.. hints, "-parse", DllOf(assembly), "-compile", pe, "false"], ConversionTimeLimit);

        // Some of its failures leave no file, or half of one, and still exit with 0. The .pdbx is written last.
        return File.Exists(Path.ChangeExtension(pe, "pdbx"))
            ? pe
            : throw new BoardException($"{metadataProcessor.Command} did not convert {assembly.Name}. Its last lines:\n{InstalledProgram.LastLines(said)}");
    }

    /// <summary>Runs .pe files. The .NET tool wants a verb for that, and the POSIX executable refuses one.</summary>
    public string Execute(string[] files, TimeSpan timeLimit)
    {
        try
        {
            return runtime.Run(["run", "--assemblies", .. files], timeLimit);
        }
        catch (BoardException error) when (error.Message.Contains("unexpected argument 'run'", StringComparison.Ordinal))
        {
            return runtime.Run(["--assemblies", .. files], timeLimit);
        }
    }
}
