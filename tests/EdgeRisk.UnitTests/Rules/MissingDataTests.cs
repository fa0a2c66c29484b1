using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Rules;

public sealed class MissingDataTests
{
    [Fact]
    public void A_rule_that_excuses_a_bad_signal_does_not_let_go_when_its_signal_dies()
    {
        var site = SmallSite.With("rules: [{when: good(x) and x > 0, lc: 0}]");

        Assert.Equal(2, new BenchPlant(site).Scan().Spoil("x", SignalFault.LowCurrent).Scan().Barrier("b").Lc);
        Assert.Equal(0, new BenchPlant(site).Set("x", 1).Scan().Spoil("x", SignalFault.LowCurrent).Scan().Barrier("b").Lc);
    }

    [Fact]
    public void A_figure_is_never_lowered_because_a_signal_is_missing() =>
        Assert.Equal(0.5, new BenchPlant(SmallSite.With(condition: "rules: [{when: not good(x), probability: 0}]")).Spoil("x", SignalFault.LowCurrent).Scan().Status.Conditions[0].Value);

    [Fact]
    public void A_scenario_that_is_red_whatever_a_slow_device_says_does_not_wait_for_it()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, lc: 0}]", condition: "rules: [{when: z, probability: 1}]")) { Silent = { "rtu" } };

        Assert.Equal(Zone.Starting, plant.Scan().Status.Zone);
        Assert.Equal((Zone.Red, true), (plant.Set("x", 1).Scan().Status.Zone, plant.Status.Outputs.Horn));
    }

    [Fact]
    public void A_scenario_that_a_slow_device_may_yet_excuse_waits_for_it()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, lc: 0}]", cause: "rules: [{when: z, times: 0.001}]")) { Silent = { "rtu" } }.Set("x", 1).Set("z", 1).Run(1);
        plant.Silent.Clear();

        Assert.Equal((Zone.Green, false), (plant.Scan().Status.Zone, plant.Status.Outputs.Horn));
    }

    [Fact]
    public void A_rule_inherits_its_state_when_its_barrier_is_renamed()
    {
        var site = SmallSite.With("rules: [{when: x > 0, for: 1h, lc: 0}]");
        var plant = new BenchPlant(site).Set("x", 1).Scan().Scan(TimeSpan.FromHours(1));

        Assert.Equal(0, plant.Reload(site.Replace("  b: {", "  valve: {").Replace("[b]", "[valve]")).Scan().Barrier("valve").Lc);
    }

    [Theory]
    [InlineData(-3, "Good")]
    [InlineData(-3276.8, "Bad")]
    public void A_detector_far_below_zero_is_bad(double value, string quality) =>
        Assert.Equal(quality, new BenchPlant(SmallSite.With(site: "detectors: {g: {signals: [x], level: 20, vote: 1}}")).Set("x", value).Scan().Status.Signals[0].Quality.ToString());
}
