using System.Text;
using Attitude.Benchmarks.Tick;

namespace Attitude.Tests.TickBudget;

/// <summary>What seldom happens, by counted instructions.</summary>
public class RarePathTests
{
    private const double LongestHoldMs = 30;

    public static TheoryData<string> Errands => [.. RarePath.Errands.Select(path => path.Name)];

    public static TheoryData<string> Recoveries => [.. RarePath.Recoveries.Select(path => path.Name)];

    [Theory]
    [MemberData(nameof(Errands))]
    public void AnErrandIsShortAndTheVirtualBoardChargesForIt(string name)
    {
        RarePath path = RarePath.Errands.Single(each => each.Name == name);
        double longest = path.Count().Longest;
        double added = path.Added(each => each.Count());

        Assert.InRange(longest, 8, LongestHoldMs);
        Assert.InRange(path.WithPrecise().Count().Longest, 8, LongestHoldMs);
        Assert.Equal(longest, path.Charge().Longest, 0.25 * longest);

        // A long tick also shifts the chores of the ticks after it, which is worth some milliseconds either way.
        Assert.Equal(added, path.Added(each => each.Charge()), (0.25 * added) + 10);
    }

    [Theory]
    [MemberData(nameof(Recoveries))]
    public void ARecoveryIsShort(string name) => Assert.InRange(RarePath.Recoveries.Single(path => path.Name == name).WithPrecise().Count().Longest, 8, LongestHoldMs);

    [Fact]
    public void ASaveIsShortWithALineOf300Characters()
    {
        var path = new RarePath("save", "# saved") { Command = "save", Settings = ["port=uart", "estimator=precise"], File = Encoding.ASCII.GetBytes("low_pass=20".PadLeft(300)) };
        Assert.InRange(path.Count().Longest, 8, LongestHoldMs);
    }

    [Fact]
    public void ACalibratedBoardStartsInAboutATenthOfASecond() => Assert.InRange(RarePath.Errands[0].WithPrecise().CountStartUp(), 20, 120);
}
