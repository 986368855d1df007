using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Attitude.Tests.BoardRules;

/// <summary>Finds what compiles against the board's mscorlib but goes wrong on nanoCLR.</summary>
internal static class UnsupportedCode
{
    public static IEnumerable<string> In(ModuleDefinition module) => module.GetTypes().SelectMany(In).Distinct();

    private static IEnumerable<string> In(TypeDefinition type)
    {
        object?[] declared = [type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields];
        return declared.SelectMany(Problems).Select(problem => $"{type.Name}: {problem}").Concat(type.Methods.SelectMany(In));
    }

    private static IEnumerable<string> In(MethodDefinition method)
    {
        object[] used = method.HasBody
            ? [method, .. method.Body.Variables.Select(variable => variable.VariableType), .. method.Body.Instructions]
            : [method];
        return used.SelectMany(Problems).Select(problem => $"{BoardImage.NameOf(method)}: {problem}");
    }

    private static IEnumerable<string> Problems(object? item) => item switch
    {
        Instruction { OpCode.Code: Code.Localloc or Code.Calli } => ["stackalloc or function pointer"],
        Instruction instruction => Problems(instruction.Operand),
        IGenericInstance or GenericParameter or IGenericParameterProvider { HasGenericParameters: true } => ["generics"],
        ArrayType { Rank: > 1 } => ["multidimensional array"],
        TypeSpecification type => Problems(type.ElementType),
        FieldReference field => Problems(field.FieldType).Concat(Problems(field.DeclaringType)),

        // Given equal arguments, the native method returns a value that is tagged as a double.
        MethodReference { FullName: "System.Single System.Math::Min(System.Single,System.Single)" } => ["Math.Min on floats"],
        MethodReference method => method.Parameters.Select(parameter => parameter.ParameterType)
            .Append(method.ReturnType).Append(method.DeclaringType).SelectMany(Problems),
        _ => [],
    };
}
