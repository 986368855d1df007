namespace Attitude.Tests.BoardRules;

/// <summary>The allocation check finds each kind of allocation, however it is reached.</summary>
public class AllocationWalkTests
{
    private const string Types = """
        struct Pair { public float A, B; }
        interface IStep { void Step(); }
        abstract class Filter { public abstract void Update(); }
        """;

    [Theory]
    [InlineData("object o; void Tick() => o = new object();", "Loop.Tick: new Object")]
    [InlineData("object o; void Tick() => o = new float[3];", "Loop.Tick: new Single[]")]
    [InlineData("object o; void Tick(int i) => o = i;", "Loop.Tick: boxed Int32")]
    [InlineData("object o; void Tick() => o = \"roll\";", "Loop.Tick: string literal")]
    [InlineData("float Tick(float x) { Pair p = default; p.A = x; return p.A; }", "Loop.Tick: struct Pair")]
    [InlineData("Pair p, q; void Tick() => p = q;", "Loop.Tick: struct Pair")]
    [InlineData("Pair[] p; void Tick() => p[0] = p[1];", "Loop.Tick: struct Pair")]
    [InlineData("Pair q; void Tick(Pair p) => q = p;", "Loop.Tick: struct Pair")]
    [InlineData("Action a; void Tick() => a = Tick;", "Loop.Tick: new Action")]
    [InlineData("Action a; void Tick() => a();", "Loop.Tick: calls Action.Invoke")]
    [InlineData("void Tick() => throw new Exception();", "Loop.Tick: new Exception")]
    [InlineData("void Tick() => Sum(1, 2); void Sum(params int[] terms) { }", "Loop.Tick: new Int32[]")]
    [InlineData("string Tick(string s) => s + s;", "Loop.Tick: calls String.Concat")]
    [InlineData("string Tick(float x) => x.ToString();", "Single.ToString: string literal")]
    [InlineData("void Tick() => A(); void A() => B(); static object B() => new object();", "Loop.B: new Object")]
    [InlineData("void Tick(Filter f) => f.Update(); class Leaky : Filter { public override void Update() => new object(); }", "Leaky.Update: new Object")]
    [InlineData("void Tick(IStep s) => s.Step(); class Leaky : IStep { void IStep.Step() => new object(); }", "Leaky.IStep.Step: new Object")]
    [InlineData("void Tick(IStep s) => s.Step(); class Leaky { public void Step() => new object(); } class Heir : Leaky, IStep { }", "Leaky.Step: new Object")]
    public void FindsAnAllocation(string members, string allocation) => Assert.Contains(allocation, Walk(members).Allocations);

    [Fact]
    public void FindsThatReadingAPinAllocates() => Assert.Contains(
        "Loop.Tick: calls GpioPin.Read",
        Walk("bool Tick(System.Device.Gpio.GpioPin pin) => (bool)pin.Read();", "System.Device.Gpio").Allocations);

    [Fact]
    public void PassesArithmeticOnFieldsAndArrays() => Assert.Empty(Walk("""
        float[] _values; string _label; DayOfWeek _day; Pair _pair;
        object Unreached() => new object();
        void Tick(float x)
        {
            if (!float.IsNaN(x) && _day != DayOfWeek.Monday) { _values[_label.Length] = (float)Math.Sqrt(x) + _label[0]; }
            _pair.A = x;
        }
        """).Allocations);

    [Fact]
    public void StopsAtOffTickMethodsAndListsThem()
    {
        AllocationWalk walk = Walk("void Tick() => Complain(); [OffTick] void Complain() => Console.WriteLine(\"fault\");");
        Assert.Empty(walk.Allocations);
        Assert.Equal(["Loop.Complain"], walk.OffTickEntries);
    }

    private static AllocationWalk Walk(string members, params string[] libraries)
    {
        using var image = BoardImage.Of($"{Types} class Loop {{ {members} }}", libraries);
        return new AllocationWalk(image, "Loop.Tick");
    }
}
