using EdgeRisk.Simulation;

namespace EdgeRisk.UnitTests.Simulated;

public sealed class EightRulesTests
{
    [Fact]
    [Trait("Speed", "Slow")]
    public void They_hold_in_fixed_histories_in_which_every_checked_situation_arises()
    {
        var campaign = new Campaign(firstSeed: 1, steps: 700_000);

        campaign.Run(cores: 1, mostFailures: 1);

        Assert.True(campaign.Failures.Count == 0, string.Concat(campaign.Failures.Values.Select(failure => failure.Story.Explain(failure.Broken))));
        Assert.Empty(campaign.Coverage.NeverArose);
    }
}
