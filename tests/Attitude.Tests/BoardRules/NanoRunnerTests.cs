extern alias board;

using System.Globalization;
using Attitude.Analysis;
using Attitude.Estimation;
using Attitude.NanoRunner;
using HandHeld = board::Attitude.DeviceTests.HandHeld;

namespace Attitude.Tests.BoardRules;

public class NanoRunnerTests
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(1);

    [Theory]
    [InlineData("Test passed,A,\r\nTest skipped,B,no sensor\r\nTests finished\r\n", null)]
    [InlineData("Test passed,A,\nTest failed,B,1, not 2\nTests finished\n", "A device test failed")]
    [InlineData("Test skipped,B,no sensor\nTests finished\n", "No device test ran")]
    [InlineData("Tests finished\n", "No device test ran")]
    [InlineData("Test passed,A,\nDone.\n", "nanoCLR stopped before the last test")]
    public void OnlyACompleteRunWithPassesAndNoFailureSucceeds(string output, string? problem) =>
        Assert.Equal(problem, new TestReport(output).Problem?.Split('.')[0]);

    [Fact]
    public void AMissingProgramIsNamedWithItsVariable()
    {
        using var folder = new TempFolder();
        var program = new InstalledProgram(NanoClr.RuntimeVariable, folder.PathOf("nanoclr"));
        Assert.Contains(NanoClr.RuntimeVariable, Assert.Throws<BoardException>(() => program.Run([], TimeLimit)).Message);
    }

    [SkippableFact]
    public void NanoClrReportsEachOutcome()
    {
        const string Source = """
            using nanoFramework.TestFramework;
            [TestClass] public class T
            {
                [TestMethod] public static void Passes() => Assert.AreEqual(3.0, System.Math.Sqrt(9));
                [TestMethod] public static void Fails() => Assert.AreEqual(1, 2);
                [TestMethod] public static void Skips() => Assert.SkipTest("no sensor");
            }
            """;
        string[] libraries = ["System.Math", "nanoFramework.TestFramework", "nanoFramework.UnitTestLauncher"];

        var report = new TestReport(Installed().Run(TimeLimit, BoardAssembly.Compile("NFUnitTest", [new SourceFile("T.cs", Source)], libraries.Select(BoardLibrary.Get))));

        Assert.Equal((1, 1, 1), (report.Passed, report.Failed, report.Skipped));
    }

    [SkippableFact]
    public void TheDeviceTestsPassOnNanoClr() =>
        Assert.Null(new TestReport(Installed().Run(5 * TimeLimit, BoardProject.DeviceTests.Assembly)).Problem);

    [SkippableFact]
    public void PreciseOnNanoClrAgreesWithTheDesktopOverAMinuteOfMotion()
    {
        const string Source = """
            class P
            {
                static void Main()
                {
                    var estimator = new Attitude.Estimation.PreciseEstimator();
                    var hand = new Attitude.DeviceTests.HandHeld();
                    for (int i = 0; i < 6200; i++)
                    {
                        hand.Feed(estimator);
                        System.Console.WriteLine("= " + (int)(estimator.Roll * 1e5) + " " + (int)(estimator.Pitch * 1e5));
                    }
                }
            }
            """;
        NanoClr nanoClr = Installed();
        IEnumerable<string> paths = SourceFile.PathsUnder(Checkout.PathOf("tools/Attitude.Simulator/Motions"))
            .Append(Checkout.PathOf("tools/Attitude.Simulator/Sensor/RandomSource.cs")).Append(Checkout.PathOf("tests/Attitude.DeviceTests/HandHeld.cs"));
        var program = BoardAssembly.Compile("Minute", [new SourceFile("P.cs", Source), .. paths.Select(SourceFile.Read)], [BoardLibrary.Get("System.Math"), BoardProject.Core.Assembly]);

        string[] lines = [.. nanoClr.Run(TimeLimit, program).Split('\n').Where(line => line.StartsWith('='))];

        Assert.Equal(6200, lines.Length);
        var estimator = new PreciseEstimator();
        var hand = new HandHeld();
        double worst = lines.Max(line =>
        {
            double[] angles = [.. line.Split(' ')[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture) / 1e5)];
            hand.Feed(estimator);
            return TiltScore.Between(angles[0], angles[1], estimator.Roll, estimator.Pitch);
        });
        Assert.InRange(worst, 0, 0.01);
    }

    // The sums are those in nanoCLR's native method tables.
    [SkippableTheory]
    [InlineData("System.Math", 0x9F9E2A7E)]
    [InlineData("nanoFramework.Runtime.Native", 0x0EAE898Bu)]
    public void DeclarationsOfNativeMethodsMatchTheRuntime(string library, uint checksum)
    {
        const int ChecksumOffset = 20;
        NanoClr nanoClr = Installed();
        using var folder = new TempFolder();

        nanoClr.Convert(BoardAssembly.Mscorlib, folder.Root);
        byte[] pe = File.ReadAllBytes(nanoClr.Convert(BoardLibrary.Get(library), folder.Root));

        Assert.Equal(checksum, BitConverter.ToUInt32(pe, ChecksumOffset));
    }

    private static NanoClr Installed()
    {
        Skip.IfNot(NanoClr.IsConfigured, $"Needs {NanoClr.RuntimeVariable} and {NanoClr.MetadataProcessorVariable}; see docs/testing.md.");
        return NanoClr.FromEnvironment();
    }
}
