using Attitude.NanoRunner;
using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Attitude.Benchmarks.Tick.Counting;

/// <summary>A run of instructions that is entered only at its first and left only at its last.</summary>
internal sealed record Block(string Method, bool IsEntry, Stage? Stage, Cost Cost, int LibraryCalls = 0);

/// <summary>
/// Rewrites assemblies that were compiled for the board so that they run on desktop .NET, and report each block that they enter
/// to the <see cref="Probe"/>. A block's cost is taken from the original IL, so the probe's own instructions are never counted.
/// </summary>
internal sealed class Instrumenter(BoardAssembly root) : DefaultAssemblyResolver
{
    private readonly Dictionary<string, AssemblyDefinition> _resolved = [];

    /// <summary>The blocks of every assembly rewritten so far. The probe is given indexes into this list.</summary>
    public List<Block> Blocks { get; } = [];

    public static bool IsLibrary(string assemblyName) => assemblyName == BoardAssembly.Mscorlib.Name || BoardLibrary.IsDeclared(assemblyName);

    public byte[] Rewrite(BoardAssembly assembly)
    {
        using AssemblyDefinition definition = Read(assembly);
        ModuleDefinition module = definition.MainModule;
        MethodReference enter = ProbeMethod(module, nameof(Probe.Enter), 1), leave = ProbeMethod(module, nameof(Probe.Leave), 0);
        foreach (MethodDefinition method in module.GetTypes().SelectMany(type => type.Methods).Where(method => method.HasBody))
        {
            Instrument(method, enter, leave);
        }

        Retarget(module);
        using var image = new MemoryStream();
        definition.Write(image);
        return image.ToArray();
    }

    public override AssemblyDefinition Resolve(AssemblyNameReference name)
    {
        if (!_resolved.TryGetValue(name.Name, out AssemblyDefinition? definition))
        {
            _resolved[name.Name] = definition = Read(root.WithDependencies().Single(each => each.Name == name.Name));
        }

        return definition;
    }

    private static AssemblyNameReference Host(ModuleDefinition module)
    {
        string name = typeof(Probe).Assembly.GetName().Name!;
        if (module.AssemblyReferences.All(each => each.Name != name))
        {
            module.AssemblyReferences.Add(new AssemblyNameReference(name, new Version(0, 0)));
        }

        return module.AssemblyReferences.Single(each => each.Name == name);
    }

    private static MethodReference ProbeMethod(ModuleDefinition module, string name, int parameters)
    {
        var method = new MethodReference(name, module.TypeSystem.Void, new TypeReference(typeof(Probe).Namespace, nameof(Probe), module, Host(module)));
        for (int i = 0; i < parameters; i++)
        {
            method.Parameters.Add(new ParameterDefinition(module.TypeSystem.Int32));
        }

        return method;
    }

    // A library type becomes the stand-in of the same name if there is one, and otherwise the desktop's own.
    private static void Retarget(ModuleDefinition module)
    {
        string standIns = typeof(StandIns.I2cDevice).Namespace!;
        foreach (TypeReference type in module.GetTypeReferences().Where(type => !type.IsNested && IsLibrary(type.Scope.Name)))
        {
            if (typeof(Probe).Assembly.GetType($"{standIns}.{type.Name}") is not null)
            {
                type.Namespace = standIns;
                type.Scope = Host(module);
            }
            else
            {
                type.Scope = module.TypeSystem.CoreLibrary;
            }
        }

        ((AssemblyNameReference)module.TypeSystem.CoreLibrary).PublicKeyToken = [];
    }

    // The calls that make up an I2C transfer are in the transfer's price.
    private static bool IsPricedCall(MethodReference callee) =>
        AllocationRules.IsLibrary(callee) && callee.DeclaringType.Name is not ("SpanByte" or "I2cDevice" or "I2cTransferResult");

    private static HashSet<Instruction?> BlockStarts(MethodBody body)
    {
        HashSet<Instruction?> starts = [body.Instructions[0]];
        foreach (Instruction instruction in body.Instructions.Where(each => each.OpCode.FlowControl is FlowControl.Branch or FlowControl.Cond_Branch or FlowControl.Return or FlowControl.Throw))
        {
            starts.Add(instruction.Next);
            starts.UnionWith(instruction.Operand switch { Instruction target => [target], Instruction[] targets => targets, _ => [] });
        }

        return starts;
    }

    // The old instruction object becomes the first new one, so that branches and handlers that point at it still do.
    private static void Precede(ILProcessor il, Instruction at, params Instruction[] added)
    {
        Instruction moved = il.Create(OpCodes.Nop);
        (moved.OpCode, moved.Operand) = (at.OpCode, at.Operand);
        (at.OpCode, at.Operand) = (added[0].OpCode, added[0].Operand);
        foreach (Instruction next in added.Skip(1).Append(moved))
        {
            il.InsertAfter(at, next);
            at = next;
        }
    }

    private AssemblyDefinition Read(BoardAssembly assembly) =>
        AssemblyDefinition.ReadAssembly(new MemoryStream(assembly.Image), new ReaderParameters { AssemblyResolver = this });

    private void Instrument(MethodDefinition method, MethodReference enter, MethodReference leave)
    {
        MethodBody body = method.Body;
        body.SimplifyMacros();
        HashSet<Instruction?> starts = BlockStarts(body);
        string name = $"{method.DeclaringType.Name}.{method.Name}";
        Stage? stage = Stages.Of(method.DeclaringType);
        int entry = Blocks.Count;
        Blocks.Add(new Block(name, IsEntry: true, stage, AllocationRules.OnEntry(method)));
        List<(Instruction First, int Index)> blocks = [];
        foreach (Instruction instruction in body.Instructions)
        {
            if (starts.Contains(instruction))
            {
                blocks.Add((instruction, Blocks.Count));
                Blocks.Add(new Block(name, IsEntry: false, stage, default));
            }

            var cost = new Cost(1, instruction.OpCode.FlowControl == FlowControl.Call ? 1 : 0, 0, 0);
            int libraryCalls = cost.Calls > 0 && instruction.Operand is MethodReference callee && IsPricedCall(callee) ? 1 : 0;
            Block block = Blocks[^1];
            Blocks[^1] = block with { Cost = block.Cost + cost + AllocationRules.Of(instruction, method), LibraryCalls = block.LibraryCalls + libraryCalls };
        }

        ILProcessor il = body.GetILProcessor();
        foreach (Instruction exit in body.Instructions.Where(each => each.OpCode.Code == Code.Ret).ToList())
        {
            Precede(il, exit, il.Create(OpCodes.Call, leave));
        }

        foreach ((Instruction first, int index) in blocks)
        {
            Precede(il, first, il.Create(OpCodes.Ldc_I4, index), il.Create(OpCodes.Call, enter));
        }

        // Ahead of the first block, which a loop may branch back to.
        il.InsertBefore(body.Instructions[0], il.Create(OpCodes.Call, enter));
        il.InsertBefore(body.Instructions[0], il.Create(OpCodes.Ldc_I4, entry));
    }
}
