using Attitude.NanoRunner;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Attitude.Benchmarks.Tick;

/// <summary>
/// The managed side of System.Device.I2c, on which the board's benchmark makes its transfers: the real library where it is installed, or
/// else a stand-in. nanoCLR on a PC has no I2C, so in both the native transfer is a method that only returns success.
/// </summary>
internal sealed record I2cWrapper(BoardAssembly Assembly, string Description)
{
    public const string Variable = "ATTITUDE_I2C_LIBRARY";

    private const string Library = "System.Device.I2c";

    // nanoCLR refuses an assembly that has the library's name but not its native methods.
    private const string AssemblyName = Library + ".Managed";

    // What makes the real call dear: a lock, two structs passed on, and one returned.
    private const string StandInSource = """
        namespace System.Device.I2c
        {
            public enum I2cBusSpeed { FastMode = 1 }
            public enum I2cTransferStatus { FullTransfer = 1, PartialTransfer = 3, SlaveAddressNotAcknowledged = 4 }
            public class I2cConnectionSettings { public I2cConnectionSettings(int bus, int address, I2cBusSpeed speed) { } }

            public struct I2cTransferResult
            {
                public uint Count;
                public I2cTransferStatus Outcome;
                public I2cTransferStatus Status => Outcome;
            }

            public class I2cDevice
            {
                readonly object _gate = new();
                readonly I2cTransferResult _success = new() { Outcome = I2cTransferStatus.FullTransfer };

                public I2cDevice(I2cConnectionSettings settings) { }
                public I2cTransferResult Write(SpanByte sent) => WriteRead(sent, null);
                public I2cTransferResult WriteRead(SpanByte sent, SpanByte received) { lock (_gate) { return Transfer(sent, received); } }
                public void Dispose() { }
                I2cTransferResult Transfer(SpanByte sent, SpanByte received) => _success;
            }
        }
        """;

    private const string PinsSource = """
        namespace nanoFramework.Hardware.Esp32
        {
            enum DeviceFunction { I2C1_DATA, I2C1_CLOCK }
            static class Configuration { public static void SetPinFunction(int pin, DeviceFunction function) { } }
        }
        """;

    public static I2cWrapper StandIn => new(
        BoardAssembly.Compile(AssemblyName, [new SourceFile("I2cStandIn.cs", StandInSource)]),
        $"a stand-in of the same shape as {Library}. For the real one, restore the solution's packages or set {Variable} to {Library}.dll");

    /// <summary>The library that the variable names, or else the one among the solution's restored packages, or else the stand-in.</summary>
    public static I2cWrapper Find()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named)
        {
            return Read(named);
        }

        BoardProject project = BoardProject.Benchmark;
        string? restored = project.Elements("HintPath").Select(hint => Path.GetFullPath(hint.Value.Replace('\\', '/'), project.Folder))
            .FirstOrDefault(path => Path.GetFileName(path) == $"{Library}.dll");
        return File.Exists(restored) ? Read(restored) : StandIn;
    }

    /// <exception cref="BoardException">The file is not nanoFramework's System.Device.I2c.</exception>
    public static I2cWrapper Read(string path)
    {
        try
        {
            using var resolver = new DefaultAssemblyResolver();
            resolver.AddSearchDirectory(BoardAssembly.CoreLibraryFolder);
            using var library = AssemblyDefinition.ReadAssembly(path, new ReaderParameters { AssemblyResolver = resolver });
            ReplaceNativeMethods(library.MainModule);
            library.Name.Name = AssemblyName;
            using var image = new MemoryStream();
            library.Write(image);
            return new(new BoardAssembly(AssemblyName, image.ToArray(), [BoardAssembly.Mscorlib]), $"the real {Library} {library.Name.Version.ToString(3)}");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or BadImageFormatException)
        {
            throw new BoardException($"'{path}' cannot be read as nanoFramework's {Library}.dll: {error.Message}");
        }
    }

    public void Announce(TextWriter output) => output.WriteLine($"I2C wrapper: {Description}.{Environment.NewLine}");

    /// <summary>The board's benchmark and the firmware's bus adapter over this wrapper, with another entry point if one is given.</summary>
    public BoardAssembly CompileBenchmark(string name, SourceFile? main = null)
    {
        string[] busFiles = ["Esp32Bus.cs", "Finalizers.cs"];
        IEnumerable<SourceFile> sources = BoardProject.Benchmark.SourcePaths.Concat(busFiles.Select(file => Path.Combine(BoardProject.Adapters.Folder, file)))
            .Select(path => main is not null && Path.GetFileName(path) == "Program.cs" ? main : SourceFile.Read(path));
        return BoardAssembly.Compile(
            name,
            [.. sources, new SourceFile("Pins.cs", PinsSource)],
            Assembly,
            BoardProject.Core.Assembly,
            BoardLibrary.Get("System.Math"),
            BoardLibrary.Get("nanoFramework.Runtime.Native"));
    }

    // The device gains a field that holds a successful result. Returning it allocates one struct, as the native transfer does.
    private static void ReplaceNativeMethods(ModuleDefinition module)
    {
        TypeDefinition? device = module.GetType($"{Library}.I2cDevice"), result = module.GetType($"{Library}.I2cTransferResult");
        MethodDefinition[] natives = [.. device?.Methods.Where(method => method.IsInternalCall) ?? []];
        if (device is null || !natives.Any(method => method.ReturnType == result) || result?.Fields.FirstOrDefault(field => field.FieldType.Name == "I2cTransferStatus") is not { } status)
        {
            throw new BadImageFormatException("It has no I2cDevice with a native transfer.");
        }

        const int FullTransfer = 1;
        var success = new FieldDefinition("_success", FieldAttributes.Private, result);
        device.Fields.Add(success);
        foreach (MethodDefinition method in natives)
        {
            method.IsInternalCall = false;
            method.Body = new MethodBody(method);
            ILProcessor code = method.Body.GetILProcessor();
            code.Emit(OpCodes.Ldarg_0);
            if (method.ReturnType == result)
            {
                code.Emit(OpCodes.Ldfld, success);
            }
            else
            {
                // One of the others is called by the constructor.
                code.Emit(OpCodes.Ldflda, success);
                code.Emit(OpCodes.Ldc_I4, FullTransfer);
                code.Emit(OpCodes.Stfld, status);
            }

            code.Emit(OpCodes.Ret);
        }
    }
}
