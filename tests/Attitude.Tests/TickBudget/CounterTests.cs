using Attitude.Benchmarks.Tick.Counting;
using Attitude.NanoRunner;

namespace Attitude.Tests.TickBudget;

/// <summary>The counter against methods whose IL is short enough to count by reading it.</summary>
public class CounterTests
{
    private const string Source = """
        public struct Pair { public int A, B; }
        public static class Known
        {
            // ldarg.0 ldarg.0 mul ldc.i4.1 add ret
            public static int Straight(int n) => n * n + 1;

            // ldarg.0 call ldarg.0 call add ret
            public static int Calls(int n) => Straight(n) + Straight(n);

            // Each pass: ldarg.0 ldc.i4.1 sub starg ldarg.0 ldc.i4.0 bgt, back to the method's first instruction. Then ldarg.0 ret.
            public static int Loop(int n) { do { n--; } while (n > 0); return n; }

            // ldarg.0 brtrue, then ldc.i4.5 ret or ldarg.0 call ret
            public static int Branch(int n) { if (n == 0) { return 5; } return Straight(n); }

            public static int Array(int n) => new byte[n].Length;
            public static int Literal(int n) => "abc".Length;
            public static int Boxed(int n) => Ignore(n);
            public static int Text(int n) => n.ToString().Length;

            // The local is made on entry, and passing it makes a copy.
            public static int Struct(int n) { Pair p; p.A = n; p.B = n; return Take(p); }

            static int Ignore(object o) => 0;
            static int Take(Pair p) => 0;
        }
        """;

    private static readonly CountedProgram Program = new(BoardAssembly.Compile("Attitude.Counted", [new SourceFile("Known.cs", Source)]));

    [Theory]
    [InlineData("Straight", 3, 10, 6, 0)]
    [InlineData("Calls", 3, 20, 6 + (2 * 6), 2)]
    [InlineData("Loop", 1, 0, 7 + 2, 0)]
    [InlineData("Loop", 100, 0, (100 * 7) + 2, 0)]
    [InlineData("Branch", 0, 5, 4, 0)]
    [InlineData("Branch", 2, 5, 5 + 6, 1)]
    public void CountsExactlyAndKeepsTheResult(string method, int argument, int result, int instructions, int calls) =>
        Assert.Equal((result, new Cost(instructions, calls, 0, 0)), Run(method, argument));

    [Theory]
    [InlineData("Array", 1)]
    [InlineData("Literal", 1)]
    [InlineData("Boxed", 1)]
    [InlineData("Text", 1)]
    [InlineData("Struct", 2)]
    public void CountsAllocationsAsNanoClrMakesThem(string method, int allocations) => Assert.Equal(allocations, Run(method, 3).Cost.Allocations);

    private static (int Result, Cost Cost) Run(string method, int argument)
    {
        var run = Program.StaticMethod<Func<int, int>>("Known", method);
        int result = 0;
        Cost cost = Probe.Watch(Program.Blocks, () => result = run(argument)).Total;
        return (result, cost);
    }
}
