using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Detectors;

public sealed class GasTests
{
    private static readonly string Pair = SmallSite.With(site: "detectors: {g: {signals: [x, y], level: 20, vote: 1}}");

    [Theory]
    [InlineData("keep-vote", 19.9, 0, 0, "Clear")]
    [InlineData("keep-vote", 20, 0, 0, "Suspected")]
    [InlineData("keep-vote", 20, 0, 20, "Confirmed")]
    [InlineData("keep-vote", 50, 0, double.NaN, "Suspected")]
    [InlineData("keep-vote", 50, 50, double.NaN, "Confirmed")]
    [InlineData("reduce-vote", 50, 0, 0, "Suspected")]
    [InlineData("reduce-vote", 50, 0, double.NaN, "Confirmed")]
    [InlineData("reduce-vote", 0, double.NaN, double.NaN, "Clear")]
    public void Two_out_of_three_degrades_as_the_site_says(string policy, double first, double second, double third, string gas) =>
        Assert.Equal(gas, With($"degrade: {policy}").Set("GD-1", first).Set("GD-2", second).Set("GD-3", third).Scan().Status.Detectors[0].State.ToString());

    [Fact]
    public void Confirmed_gas_gives_each_scenario_its_probability_given_the_release()
    {
        var plant = With().Set("GD-1", 35).Set("GD-2", 41).Scan();

        Assert.Equal((0.25, true, Zone.Red), (plant.Scenario("pool-fire").Frequency, plant.Scenario("pool-fire").GivenRelease, plant.Status.Zone));
        Assert.Matches(
            "^T-310 large breach .*has happened: gas confirmed at .*bund-gas.*GD-1 = 35 %LEL, .*GD-2 = 41 %LEL, .*GD-3 = 0 %LEL; its figure is a probability given the release$",
            Assert.Single(plant.Logged(LogKind.Zone, "pool-fire")).Cause);
    }

    [Fact]
    public void One_detector_is_a_warning_and_changes_no_figure()
    {
        var plant = With("low: 10, high: 60").Set("GD-1", 12).Scan();

        Assert.Equal([AlarmKind.GasSuspected], Kinds(plant));
        Assert.Equal([AlarmKind.GasHigh, AlarmKind.GasSuspected], Kinds(plant.Set("GD-1", 60).Scan()));
        Assert.All(plant.Status.Scenarios, scenario => Assert.Equal(scenario.DesignFrequency, scenario.Frequency));
    }

    [Fact]
    public void An_ambiguous_high_current_is_never_all_clear() =>
        Assert.Equal(GasState.Suspected, With().Spoil("GD-3", SignalFault.HighCurrent).Scan().Status.Detectors[0].State);

    [Fact]
    public void Detectors_that_die_in_gas_do_not_sound_the_all_clear_even_over_a_restart()
    {
        var plant = With().Set("GD-1", 35).Set("GD-2", 41).Scan().Spoil("GD-1", SignalFault.LowCurrent).Spoil("GD-2", SignalFault.LowCurrent).Run(30);

        Assert.Equal(GasState.Confirmed, plant.Status.Detectors[0].State);
        Assert.Equal(GasState.Confirmed, plant.Restart().Run(30).Status.Detectors[0].State);
        Assert.Equal(GasState.Clear, plant.Set("GD-1", 0).Set("GD-2", 0).Run(6).Status.Detectors[0].State);
    }

    [Fact]
    public void With_no_healthy_detector_gas_is_unknown_and_not_clear() =>
        Assert.Equal(GasState.Unknown, new BenchPlant(Pair).Spoil("x", SignalFault.LowCurrent).Spoil("y", SignalFault.LowCurrent).Scan().Status.Detectors[0].State);

    [Fact]
    public void The_gas_output_follows_the_vote_and_the_release_lasts_until_its_reset()
    {
        var plant = With().Set("GD-1", 35).Set("GD-2", 41).Scan();
        Assert.True(plant.Status.Outputs.Gas);

        Assert.Equal((false, true), (plant.Set("GD-1", 0).Set("GD-2", 0).Run(60).Restart().Scan().Status.Outputs.Gas, plant.Status.Bowties[0].Released));
        plant.Alarms.Acknowledge(new AckRequest(null, All: true));
        Assert.False(plant.Scan().Status.Bowties[0].Released);
    }

    [Fact]
    public void Renaming_a_group_does_not_reset_its_latch() =>
        Assert.Equal("gas-confirmed/bund", new BenchPlant(Pair).Set("x", 30).Scan().Set("x", 0).Run(6).Reload(Pair.Replace("{g:", "{bund:")).Scan().Status.Alarms[0].Id);

    [Fact]
    public void Detectors_that_jump_over_range_together_raise_the_high_alarm()
    {
        var plant = With().Spoil("GD-1", SignalFault.HighCurrent).Scan();
        Assert.DoesNotContain(AlarmKind.GasHigh, Kinds(plant));

        Assert.Contains(AlarmKind.GasHigh, Kinds(plant.Spoil("GD-2", SignalFault.HighCurrent).Scan()));
    }

    [Fact]
    public void A_group_that_can_no_longer_confirm_gas_has_an_alarm()
    {
        var plant = With().Spoil("GD-1", SignalFault.Inhibited).Scan();

        Assert.Empty(Kinds(plant));
        Assert.Equal([AlarmKind.DetectorsOut], Kinds(plant.Spoil("GD-2", SignalFault.Inhibited).Scan()));
    }

    [Fact]
    public void Gas_alarms_do_not_wait_for_a_slow_device_at_the_start()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: z, lc: 0}]", site: "detectors: {g: {signals: [x, y], level: 20, vote: 2}}")) { Silent = { "rtu" } };

        var status = plant.Set("x", 30).Set("y", 30).Scan().Status;

        Assert.Equal((Zone.Starting, AlarmKind.GasConfirmed, true), (status.Zone, status.Alarms[0].Kind, status.Outputs.Horn));
    }

    [Fact]
    public void A_detector_that_dies_above_its_range_does_not_sound_the_all_clear()
    {
        var plant = With().Spoil("GD-3", SignalFault.HighCurrent).Scan().Spoil("GD-3", SignalFault.LowCurrent).Run(30);

        Assert.Equal(GasState.Suspected, plant.Status.Detectors[0].State);
        Assert.Equal(GasState.Clear, plant.Set("GD-3", 0).Run(6).Status.Detectors[0].State);
    }

    [Fact]
    public void Detectors_that_died_in_gas_keep_it_up_when_the_journal_is_slow_to_open()
    {
        var plant = With().Set("GD-1", 35).Set("GD-2", 41).Scan().Spoil("GD-1", SignalFault.LowCurrent).Spoil("GD-2", SignalFault.LowCurrent).Scan();

        Assert.Equal(GasState.Confirmed, plant.Restart(scansFirst: 30).Run(30).Status.Detectors[0].State);
    }

    [Fact]
    public void A_detector_that_has_not_been_read_yet_does_not_reduce_the_vote()
    {
        var plant = new BenchPlant(SmallSite.With(site: "detectors: {g: {signals: [x, y, z], level: 1, vote: 2, degrade: reduce-vote}}")) { Silent = { "rtu" } };

        Assert.Equal(GasState.Suspected, plant.Set("x", 30).Run(1).Status.Detectors[0].State);
        Assert.Equal(GasState.Confirmed, plant.Run(1.2).Status.Detectors[0].State);
    }

    [Fact]
    public void A_reload_does_not_cut_the_hold_time_short()
    {
        var plant = new BenchPlant(Pair).Set("x", 30).Scan().Set("x", 0).Run(1).Reload(Pair);

        Assert.Equal(GasState.Confirmed, plant.Run(3.5).Status.Detectors[0].State);
        Assert.Equal(GasState.Clear, plant.Run(1).Status.Detectors[0].State);
    }

    [Fact]
    public void A_reload_during_gas_does_not_blame_a_detector_that_was_out_before_it()
    {
        var plant = new BenchPlant(Pair).Spoil("y", SignalFault.Inhibited).Set("x", 30).Scan().Reload(Pair).Scan();

        Assert.Equal(GasState.Clear, plant.Set("x", 0).Run(6).Status.Detectors[0].State);
    }

    [Fact]
    public void Renaming_a_group_does_not_forget_a_detector_that_died_in_gas()
    {
        var plant = new BenchPlant(Pair).Set("x", 30).Scan().Spoil("x", SignalFault.LowCurrent).Scan().Reload(Pair.Replace("{g:", "{bund:"));

        Assert.Equal(GasState.Confirmed, plant.Run(30).Status.Detectors[0].State);
    }

    [Fact]
    public void Losing_a_detector_is_a_change_that_readers_are_sent()
    {
        var plant = new BenchPlant(Pair).Run(1);
        var version = plant.Scanner.State.Version;

        Assert.Equal(version + 1, plant.Spoil("y", SignalFault.Inhibited).Run(1).Scanner.State.Version);
    }

    private static BenchPlant With(string keys = "") => BenchPlant.EthyleneOxide(edit: text => text.Replace("release: large-breach", $"release: large-breach, {keys}"));

    private static IEnumerable<AlarmKind> Kinds(BenchPlant plant) => plant.Status.Alarms.Select(alarm => alarm.Kind);
}
