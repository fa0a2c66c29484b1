using EdgeRisk.Simulation;
using EdgeRisk.Simulation.Checkers;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.UnitTests.Simulated;

[Trait("Speed", "Slow")]
public sealed class CheckerTests
{
    private const int MostSeeds = 300;

    public static TheoryData<int> Rules => [.. Enumerable.Range(1, 8)];

    [Theory]
    [MemberData(nameof(Rules))]
    public void Each_fails_when_a_known_fault_is_put_back_and_passes_without_it(int rule)
    {
        var seed = Enumerable.Range(1, MostSeeds).FirstOrDefault(seed => new Story(seed, (KnownFault)rule, rule).Play(new Coverage()).Broken is not null);

        Assert.True(seed > 0, $"No history showed {(KnownFault)rule}");
        Assert.Null(new Story(seed, KnownFault.None, rule).Play(new Coverage()).Broken);
    }

    [Fact]
    public void A_failure_is_told_as_a_short_history_with_its_seed()
    {
        var story = new Story(seed: 1, KnownFault.RulesAreNotLogged);

        var told = story.Explain(story.Play(new Coverage()).Broken!);

        Assert.StartsWith("Seed 1: Rule 7 is broken", told);
        Assert.InRange(told.Split('\n').Count(line => line.EndsWith(" s pass", StringComparison.Ordinal)), 1, 4);
    }
}
