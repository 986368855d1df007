extern alias board;

using System.Reflection;
using board::Attitude.DeviceTests.Hardware;
using board::nanoFramework.TestFramework;

namespace Attitude.Tests.BoardRules;

/// <summary>Runs the device tests that need a real sensor. A desktop has none, so each reports why it skips.</summary>
public class HardwareTests
{
    public static TheoryData<string> Names =>
        [.. typeof(RealSensorTests).GetMethods().Where(method => method.IsDefined(typeof(TestMethodAttribute))).Select(method => method.Name)];

    [SkippableTheory]
    [MemberData(nameof(Names))]
    public void OnARealSensor(string name)
    {
        SkipTestException skip = Xunit.Assert.Throws<SkipTestException>(typeof(RealSensorTests).GetMethod(name).CreateDelegate<Action>());
        Skip.If(true, skip.Message);
    }
}
