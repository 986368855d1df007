extern alias board;

using System.Text;
using Attitude.Settings;
using Attitude.Simulator;
using Balancer = board::BalancingRobot.Balancer;

namespace Attitude.Tests.Examples.Robot;

public class BalancingRobotTests
{
    private const double SmallPush = 0.2, KnockOver = 2; // m/s

    public static TheoryData<string> Robots => [.. Chassis.Named.Keys];

    [Theory]
    [MemberData(nameof(Robots))]
    public void ItStandsForAMinuteAndRidesOutAPushEachWay(string name)
    {
        var robot = new ClosedLoop(Chassis.Named[name]);
        robot.LetGo();

        AssertStands(robot.Run(60), degrees: 4, metres: 0.5);
        foreach (double push in new[] { SmallPush, -SmallPush })
        {
            robot.Push(push);
            AssertStands(robot.Run(5), degrees: 12, metres: 0.75);
            AssertStands(robot.Run(5), degrees: 4, metres: 0.75);
        }
    }

    [Theory]
    [MemberData(nameof(Robots))]
    public void ItStopsWhenItFallsAndStartsAfreshWhenStoodUp(string name)
    {
        var robot = new ClosedLoop(Chassis.Named[name]);
        float firstStart = robot.LetGo();
        robot.Run(2);
        robot.Push(KnockOver);

        var fallen = robot.Run(3).SkipWhile(moment => Math.Abs(moment.Lean) < 45).ToList();
        var raised = robot.TurnTo(2);
        float secondStart = robot.LetGo(afterSeconds: 1);

        Assert.NotEmpty(fallen);
        Assert.All(fallen.Concat(raised), moment => Assert.Equal(0, moment.Effort));
        Assert.Equal(firstStart, secondStart, 0.1);
        Assert.InRange(robot.Run(10).Max(moment => Math.Abs(moment.Lean)), 0, 4);
    }

    // The page tells the builder to tell the two faults apart by sight, and which way to turn the gain for each.
    [Fact]
    public void TooLittleStrengthSwaysSlowlyAndTooMuchShakes()
    {
        var weak = RunWithStrength(0.03f);
        var strong = RunWithStrength(0.18f);

        Assert.InRange(weak.Max(moment => Math.Abs(moment.Lean)), 3, 30);
        Assert.InRange(SwingsPerSecond(weak), 0.3, 2);
        Assert.InRange(SwingsPerSecond(strong), 5, 20);
    }

    [Fact]
    public void ItStaysOffWhileItIsHeldFarFromUpright() =>
        Assert.All(new ClosedLoop(Chassis.Named["TT"], leanDegrees: 10).Run(5), moment => Assert.Equal(0, moment.Effort));

    [Fact]
    public void ItStopsWhenTheSamplesDo()
    {
        var robot = new ClosedLoop(Chassis.Named["TT"]);
        robot.Board.Faults = [new InjectedFault(FaultKind.Unplug, 6, 1)];
        robot.LetGo();

        Assert.NotEqual(0, robot.Run(6 - (robot.Board.Now / 1e6))[^1].Effort);
        Assert.All(robot.Run(0.9).Skip(4), moment => Assert.Equal(0, moment.Effort));
    }

    [Theory]
    [InlineData("format=record")]
    [InlineData("format=packed")]
    [InlineData("format=csv\nestimator=precise\nfields=yaw,quaternion")]
    public void ItPrintsNoAnglesWhateverIsStoredAndKeepsTheStoredLevel(string stored)
    {
        List<string> lines = [];
        var board = new VirtualBoard(new ScriptedMotion((_, pose) => pose.Pitch = 10)) { Overrides = Balancer.Settings, OnLine = lines.Add };
        board.Flash.Write(SettingsFile.Name, Encoding.ASCII.GetBytes($"{stored}\ntrim_pitch=10\n"));

        board.RunUntil(3);

        Assert.Equal(0, board.Loop.Estimator.Pitch, 0.5);
        Assert.True(board.Loop.IsTrusted);
        Assert.DoesNotContain(lines, line => !line.StartsWith('#') || line.StartsWith("# warning", StringComparison.Ordinal));
    }

    // The model must be able to show the wrong drive wrong.
    [Theory]
    [InlineData(1, 0.6, 0.4)]
    [InlineData(0.6, 1, -0.4)]
    [InlineData(0.4, 0, 0.02)]
    public void AStalledMotorFollowsItsDutyCycleOnlyInSlowDecay(double in1, double in2, double current)
    {
        var winding = new Winding();
        double[] currents = [.. Enumerable.Range(0, 100).Select(_ => winding.Step(in1, in2, backEmf: 0))];

        Assert.Equal(current, currents[^1], 0.01);
    }

    private static void AssertStands(List<ClosedLoop.Moment> moments, double degrees, double metres)
    {
        Assert.InRange(moments.Max(moment => Math.Abs(moment.Lean)), 0, degrees);
        Assert.InRange(moments.Max(moment => Math.Abs(moment.Metres)), 0, metres);
    }

    private static List<ClosedLoop.Moment> RunWithStrength(float strength)
    {
        var robot = new ClosedLoop(Chassis.Named["N20"]);
        robot.Balancer.Strength = strength;
        robot.LetGo();
        return robot.Run(5);
    }

    private static double SwingsPerSecond(List<ClosedLoop.Moment> moments)
    {
        int reversals = moments.Zip(moments.Skip(1)).Count(pair => pair.First.Lean * pair.Second.Lean < 0);
        return reversals / 2.0 / (moments.Count * AttitudeLoop.PeriodMs / 1000.0);
    }
}
