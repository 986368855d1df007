extern alias board;

using System.Globalization;
using System.Reflection;
using board::Attitude.DeviceTests;
using Nano = board::nanoFramework.TestFramework;

namespace Attitude.Tests.DeviceTestHost;

/// <summary>Runs each device test as nanoFramework's launcher would. Those that need a real sensor skip.</summary>
public class DeviceTestsOnDesktop
{
    private static readonly Dictionary<string, MethodInfo> Methods = typeof(FilterTests).Assembly.GetTypes()
        .Where(type => type.IsDefined(typeof(Nano.TestClassAttribute)))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.IsDefined(typeof(Nano.TestMethodAttribute)))
        .ToDictionary(method => $"{method.DeclaringType.Name}.{method.Name}");

    public static TheoryData<string> Names => [.. Methods.Keys];

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void Passes(string name)
    {
        try
        {
            Methods[name].Invoke(null, BindingFlags.DoNotWrapExceptions, null, null, null);
        }
        catch (Nano.SkipTestException e)
        {
            throw new SkipException(e.Message);
        }
    }

    [Fact]
    public void TheDeviceVectorsAreThoseOfTheFiles()
    {
        Assert.Equal(Read("angle-bias.csv", 4), Vectors.AngleBias());
        Assert.Equal(Read("scalar.csv", 2), Vectors.Scalar());
    }

    private static IEnumerable<float> Read(string name, int columns) =>
        File.ReadLines(Repo.Vector(name)).Skip(1).SelectMany(line => line.Split(',').Take(columns)).Select(text => float.Parse(text, CultureInfo.InvariantCulture));
}
