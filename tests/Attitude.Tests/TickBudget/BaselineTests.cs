using System.Globalization;
using Attitude.Benchmarks.Tick;
using Attitude.Benchmarks.Tick.Counting;
using Attitude.Simulator;

namespace Attitude.Tests.TickBudget;

/// <summary>What the benchmark measures really does the job: as instrumented, it follows the simulated motion.</summary>
public class BaselineTests
{
    [Theory]
    [InlineData("baseline", "rock")]
    [InlineData("baseline", "spin")]
    [InlineData("angles-only", "rock")]
    [InlineData("classic", "rock")]
    public void PrintsTheTrueAngles(string program, string scenario)
    {
        ScriptedMotion motion = Scenarios.Create(scenario);
        VirtualBoard board = TickCounter.Board(scenario);
        List<double> errors = [];
        board.OnLine = line =>
        {
            if (board.Now > 5_000_000 && line.Split(':', ',') is ["roll", var roll, "pitch", var pitch])
            {
                Pose truth = motion.PoseAt(board.Now / 1e6);
                errors.Add(Math.Abs(Math.IEEERemainder(double.Parse(roll, CultureInfo.InvariantCulture) - truth.Roll, 360)));
                errors.Add(Math.Abs(double.Parse(pitch, CultureInfo.InvariantCulture) - truth.Pitch));
            }
        };

        ProgramCounts.Count(program, board);

        // A sample is up to 15 ms old when it is printed, which at 60 °/s is 0.9°.
        Assert.InRange(errors.Count, 18_000, 20_000);
        Assert.InRange(errors.Max(), 0, 1.2);
    }

    [Fact]
    public void TheCounterSeesTheBaselinesGarbage() =>
        Assert.InRange(ProgramCounts.Count("baseline", TickCounter.Board("still")).OneSample.MostAllocations, 10, 200);
}
