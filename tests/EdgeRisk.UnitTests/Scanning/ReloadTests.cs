using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Scanning;

public sealed class ReloadTests
{
    private static readonly string Site = SmallSite.With("rules: [{when: x > 0, lc: 0}]");

    [Fact]
    public void An_acknowledged_red_stays_as_it_is()
    {
        var plant = new BenchPlant(Site).Set("x", 1).Scan();
        plant.Alarms.Acknowledge(new AckRequest(null, All: true));
        var (since, entries) = (plant.Scan().Status.Since, plant.Entries.Count);

        var status = plant.Reload(Site.Replace("barriers:\n", "barriers:\n  first: {lc: 1}\n")).Scan().Status;

        Assert.Equal((Zone.Red, since, AlarmState.Acknowledged, entries), (status.Zone, status.Since, status.Alarms.Single().State, plant.Entries.Count));
    }

    [Fact]
    public void Delays_holds_and_frozen_timers_run_on()
    {
        var site = SmallSite.With("rules: [{when: y > 0, for: 3s, lc: 0}]", signal: "frozen: 3s");
        var plant = new BenchPlant(site).Set("y", 1).Run(2).Reload(site).Run(1.2);

        Assert.Equal((Zone.Red, Quality.Bad), (plant.Status.Zone, plant.Status.Signals[0].Quality));
        Assert.Equal(Zone.Red, plant.Set("y", 0).Run(3).Reload(site).Run(1).Status.Zone);
        Assert.Equal(Zone.Yellow, plant.Run(1.2).Status.Zone);
    }

    [Fact]
    public void Rewiring_does_not_wait_again_for_a_device_that_is_dead()
    {
        var plant = new BenchPlant(Site) { Silent = { "rtu" } }.Run(3);

        var status = plant.Reload(Site.Replace("holding-register: 1,", "holding-register: 7,").Replace("coil: 0", "coil: 5")).Set("x", 1).Scan().Status;

        Assert.Equal((Zone.Red, DeviceState.Lost), (status.Zone, status.Devices[1].State));
        Assert.Single(plant.Logged(LogKind.Device));
    }

    [Fact]
    public void The_alarm_of_a_scenario_that_was_removed_is_logged_as_gone()
    {
        var plant = new BenchPlant(Site).Set("x", 1).Scan().Reload(Site.Replace("scenario: fire, class: C4", "scenario: puddle, class: C1")).Scan();

        Assert.Empty(plant.Status.Alarms);
        Assert.Equal(("red/t/fire", "normal"), (plant.Entries[^1].Subject, plant.Entries[^1].To));
    }

    [Fact]
    public void A_condition_that_loses_its_rule_is_logged_as_back_at_design()
    {
        var plant = new BenchPlant(SmallSite.With(condition: "rules: [{when: x > 0, probability: 1}]")).Set("x", 1).Scan().Reload(SmallSite.With()).Scan();

        Assert.Equal([("0.5", "1"), ("1", "0.5")], plant.Logged(LogKind.Condition).Select(entry => (entry.From, entry.To)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    public void A_delay_that_had_run_out_does_not_begin_anew_at_a_restart(int scansBeforeTheJournalOpens)
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, for: 1h, lc: 0}]")).Set("x", 1).Scan().Scan(TimeSpan.FromHours(1));

        Assert.Equal(Zone.Red, plant.Restart(scansFirst: scansBeforeTheJournalOpens).Scan().Status.Zone);
    }
}
