using System.Collections.Concurrent;

namespace Attitude.NanoRunner;

/// <summary>
/// The nanoFramework packages other than CoreLibrary, compiled from the signatures in Declarations.
/// System.Math and nanoFramework.Runtime.Native bind to nanoCLR's native code; the hardware calls throw NotImplementedException.
/// </summary>
internal static class BoardLibrary
{
    private const string StandInSuffix = ".StandIn";

    private static readonly ConcurrentDictionary<string, BoardAssembly> Compiled = new();

    private static readonly Dictionary<string, string[]> Needs = new()
    {
        ["Iot.Device.Mpu9250"] = ["System.Device.I2c", "System.Numerics"],
        ["nanoFramework.UnitTestLauncher"] = ["nanoFramework.TestFramework"],
    };

    public static bool IsDeclared(string assemblyName) => File.Exists(PathOf(assemblyName.Replace(StandInSuffix, "", StringComparison.Ordinal)));

    public static BoardAssembly Get(string assemblyName) => Compiled.GetOrAdd(
        assemblyName,
        name => BoardAssembly.Compile(CompiledName(name), [SourceFile.Read(PathOf(name))], Needs.GetValueOrDefault(name, []).Select(Get)));

    // nanoCLR refuses an assembly that has the name of one of its native libraries but not its checksum.
    private static string CompiledName(string name) =>
        name.StartsWith("System.Device.", StringComparison.Ordinal) || name.StartsWith("System.IO.", StringComparison.Ordinal) ? name + StandInSuffix : name;

    private static string PathOf(string assemblyName) => Checkout.PathOf($"tools/Attitude.NanoRunner/Declarations/{assemblyName}.cs");
}
