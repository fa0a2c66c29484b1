using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Rules;

public sealed class RuleTests
{
    [Theory]
    [InlineData(9, 2, "Healthy")]
    [InlineData(7, 2, "Healthy")]
    [InlineData(6.9, 1, "Degraded")]
    [InlineData(2.1, 0, "Failed")]
    [InlineData(double.NaN, 0, "Unknown")]
    public void The_least_cap_that_holds_is_the_level_of_confidence(double pressure, double lc, string state)
    {
        var foam = BenchPlant.EthyleneOxide().Set("PT-320", pressure).Scan().Barrier("foam");

        Assert.Equal((lc, state), (foam.Lc, foam.State.ToString()));
    }

    [Fact]
    public void A_rule_never_raises_a_barrier() => Assert.Equal(2, new BenchPlant(SmallSite.With("rules: [{when: x < 1, lc: 3}]")).Scan().Barrier("b").Lc);

    [Theory]
    [InlineData("<")]
    [InlineData("<=")]
    [InlineData(">")]
    [InlineData(">=")]
    public void The_quick_form_of_a_rule_decides_like_the_general_one(string comparison)
    {
        var plant = new BenchPlant(SmallSite.With($"rules: [{{when: x {comparison} 4, deadband: 1, lc: 0}}, {{when: x + 0 {comparison} 4, deadband: 1, lc: 0}}]"));
        var (random, seen) = (new Random(3), new HashSet<RuleState>());
        for (var i = 0; i < 1000; i++)
        {
            var rules = plant.Set("x", random.Next(6) == 0 ? double.NaN : random.Next(2, 7)).Scan().Scanner.State.Rules;

            Assert.Equal(rules[1], rules[0]);
            seen.Add(rules[0]);
        }

        Assert.Equal(4, seen.Count);
    }

    [Fact]
    public void A_deadband_delays_only_the_return()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x < 4, deadband: 0.5, lc: 0}]"));

        Assert.Equal([2, 0, 0, 2, 2], new[] { 4.2, 3.9, 4.4, 4.5, 4.2 }.Select(x => plant.Set("x", x).Scan().Barrier("b").Lc));
    }

    [Fact]
    public void A_delay_counts_down_while_its_test_is_false_and_runs_on_while_it_is_undecided()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, for: 3s, lc: 0}]"));

        // Two seconds up, one down and one up leave one to go.
        Assert.Equal(2, plant.Set("x", 1).Run(2).Set("x", 0).Run(1).Set("x", 1).Run(1).Barrier("b").Lc);
        Assert.Equal((BarrierState.Unknown, 2), (plant.Spoil("x", SignalFault.DeviceException).Run(1).Barrier("b").State, plant.Barrier("b").Lc));
        Assert.Equal(0, plant.Scan().Barrier("b").Lc);
        Assert.Equal(2, plant.Set("x", 0).Scan().Barrier("b").Lc);
    }

    [Fact]
    public void A_delayed_rule_in_force_stays_in_force_over_a_restart()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, for: 3s, lc: 0}]")).Set("x", 1).Run(4);

        Assert.Equal(0, plant.Restart().Scan().Barrier("b").Lc);
        Assert.Single(plant.Logged(LogKind.Zone));
    }

    [Fact]
    public void The_highest_rule_sets_a_condition_and_a_lower_figure_needs_good_data()
    {
        var plant = new BenchPlant(SmallSite.With(condition: "rules: [{when: x > 0, probability: 0.1}, {when: y > 0, probability: 0.9}]"));

        Assert.Equal(0.1, plant.Set("x", 1).Scan().Status.Conditions[0].Value);
        Assert.Equal(0.9, plant.Set("y", 1).Scan().Status.Conditions[0].Value);
        Assert.Equal(0.5, plant.Set("y", 0).Spoil("x", SignalFault.Frozen).Scan().Status.Conditions[0].Value);
        Assert.Equal(0.9, plant.Set("x", 1).Spoil("y", SignalFault.Frozen).Scan().Status.Conditions[0].Value);
    }

    [Fact]
    public void Rules_multiply_a_frequency_and_a_reduction_needs_good_data()
    {
        var plant = new BenchPlant(SmallSite.With(cause: "rules: [{when: x > 0, times: 0.1}, {when: y > 0, times: 4}]"));

        BruteForce.AssertClose(3e-5 * 0.4 * 0.01 * 0.5, plant.Set("x", 1).Set("y", 1).Scan().Scenario("fire").Frequency!.Value);
        BruteForce.AssertClose(3e-5 * 4 * 0.01 * 0.5, plant.Spoil("x", SignalFault.Frozen).Spoil("y", SignalFault.Frozen).Scan().Scenario("fire").Frequency!.Value);
        Assert.True(plant.Scenario("fire").Assumed);
    }
}
