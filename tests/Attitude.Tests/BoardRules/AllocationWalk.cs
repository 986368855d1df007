using Mono.Cecil;
using Mono.Cecil.Cil;
using static Attitude.Benchmarks.Tick.Counting.AllocationRules;

namespace Attitude.Tests.BoardRules;

/// <summary>
/// Follows every call from one method and lists what allocates on nanoCLR, where struct values and string literals do too.
/// A virtual call reaches every override. A native or packaged method counts as allocating unless it is listed here.
/// </summary>
internal sealed class AllocationWalk
{
    // Each was checked against its managed and native source.
    private static readonly HashSet<string> AllocationFree =
    [
        "Array.Clear", "Array.Copy", "Array.get_Length", "BitConverter.ToInt32", "String.get_Chars", "String.get_Length",
        "Double.IsInfinity", "Double.IsNaN", "Debug.WriteLineNative",
        "HighResTimer.GetCurrent", "I2cTransferResult.get_Status",
        "SerialPort.get_BytesToRead", "SerialPort.Read", "SerialPort.Write",
    ];

    private readonly TypeDefinition[] _types;
    private readonly HashSet<MethodDefinition> _visited = [];

    public AllocationWalk(BoardImage image, string start)
    {
        _types = [.. image.AllTypes];
        Visit(image.Method(start));
    }

    /// <summary>One "Type.Method: what" for each kind of allocation in each method reached.</summary>
    public SortedSet<string> Allocations { get; } = new(StringComparer.Ordinal);

    /// <summary>The [OffTick] methods at which the walk stopped.</summary>
    public SortedSet<string> OffTickEntries { get; } = new(StringComparer.Ordinal);

    public IEnumerable<string> Reached => _visited.Select(BoardImage.NameOf);

    private static bool IsOpaque(MethodDefinition method) =>
        !method.IsAbstract && (!method.HasBody || NanoRunner.BoardLibrary.IsDeclared(method.Module.Assembly.Name.Name));

    private static bool IsAllocationFree(MethodDefinition method) =>
        method.DeclaringType.FullName == "System.Math" || AllocationFree.Contains(BoardImage.NameOf(method));

    private static IEnumerable<TypeDefinition> SelfAndBases(TypeDefinition? type)
    {
        for (; type is not null; type = type.BaseType?.Resolve())
        {
            yield return type;
        }
    }

    private static bool Overrides(MethodDefinition candidate, MethodDefinition method) =>
        candidate.Overrides.Any(each => each.Resolve() == method) ||
        (candidate.IsVirtual && candidate.Name == method.Name &&
         candidate.Parameters.Select(each => each.ParameterType.FullName).SequenceEqual(method.Parameters.Select(each => each.ParameterType.FullName)));

    private static string? AllocationIn(Instruction instruction) => (instruction.OpCode.Code, instruction.Operand) switch
    {
        (Code.Newobj, MethodReference { DeclaringType: var type }) when !type.IsValueType || IsHeapStruct(type) => $"new {type.Name}",
        (Code.Newarr, TypeReference type) => $"new {type.Name}[]",
        (Code.Box or Code.Constrained, TypeReference type) => $"boxed {type.Name}",
        (Code.Ldstr, _) => "string literal",
        (Code.Ldfld or Code.Ldsfld, FieldReference field) when IsHeapStruct(field.FieldType) => $"struct {field.FieldType.Name}",
        (Code.Ldobj or Code.Ldelem_Any or Code.Unbox_Any, TypeReference type) when IsHeapStruct(type) => $"struct {type.Name}",
        (Code.Call or Code.Callvirt, MethodReference callee) when IsHeapStruct(callee.ReturnType) => $"struct {callee.ReturnType.Name}",
        _ => null,
    };

    private void Visit(MethodDefinition method)
    {
        if (method.CustomAttributes.Any(attribute => attribute.AttributeType.FullName == "Attitude.OffTickAttribute"))
        {
            OffTickEntries.Add(BoardImage.NameOf(method));
            return;
        }

        if (method.IsAbstract || !_visited.Add(method))
        {
            return;
        }

        IEnumerable<TypeReference> held = method.Body.Variables.Select(variable => variable.VariableType).Concat(method.Parameters.Select(parameter => parameter.ParameterType));
        foreach (TypeReference type in held.Where(IsHeapStruct))
        {
            Report(method, $"struct {type.Name}");
        }

        foreach (Instruction instruction in method.Body.Instructions)
        {
            if (AllocationIn(instruction) is { } allocation)
            {
                Report(method, allocation);
            }

            if (instruction.OpCode.Code is Code.Call or Code.Callvirt)
            {
                Follow(method, ((MethodReference)instruction.Operand).Resolve(), instruction.OpCode.Code == Code.Callvirt);
            }
        }
    }

    private void Follow(MethodDefinition caller, MethodDefinition callee, bool dispatched)
    {
        foreach (MethodDefinition target in dispatched && callee.IsVirtual ? Implementations(callee).Append(callee) : [callee])
        {
            if (!IsOpaque(target))
            {
                Visit(target);
            }
            else if (!IsAllocationFree(target))
            {
                Report(caller, $"calls {BoardImage.NameOf(target)}");
            }
        }
    }

    // A class can implement an interface with a method that it inherits, so the search takes in its bases.
    private IEnumerable<MethodDefinition> Implementations(MethodDefinition method) => _types
        .Where(type => SelfAndBases(type).Any(each => each == method.DeclaringType || each.Interfaces.Any(i => i.InterfaceType.Resolve() == method.DeclaringType)))
        .SelectMany(SelfAndBases)
        .SelectMany(type => type.Methods)
        .Where(candidate => Overrides(candidate, method))
        .Distinct();

    private void Report(MethodDefinition method, string what) => Allocations.Add($"{BoardImage.NameOf(method)}: {what}");
}
