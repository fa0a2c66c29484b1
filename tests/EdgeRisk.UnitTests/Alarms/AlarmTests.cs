using EdgeRisk.Analysis.Log;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Alarms;

public sealed class AlarmTests
{
    private static readonly AckRequest All = new(null, All: true);

    [Fact]
    public void The_horn_sounds_until_acknowledged_and_the_beacon_shines_while_red()
    {
        var plant = Red();
        Assert.Equal((AlarmState.Unacknowledged, new OutputStatus(Horn: true, Beacon: true, Fault: false)), (StateOf(plant), plant.Status.Outputs));

        plant.Alarms.Acknowledge(new AckRequest(["t/fire"]));
        Assert.Equal((AlarmState.Acknowledged, new OutputStatus(false, true, false)), (StateOf(plant.Scan()), plant.Status.Outputs));
        Assert.Equal("ana", plant.Entries[^1].By);

        Assert.Equal((AlarmState.Normal, new OutputStatus(false, false, false)), (StateOf(plant.Set("x", 0).Scan()), plant.Status.Outputs));
    }

    [Fact]
    public void An_alarm_that_nobody_saw_stays_as_returned()
    {
        var plant = Red().Set("x", 0).Scan();
        Assert.Equal((AlarmState.Returned, new OutputStatus(true, false, false)), (StateOf(plant), plant.Status.Outputs));

        plant.Alarms.Acknowledge(All);
        Assert.Equal(AlarmState.Normal, StateOf(plant.Scan()));
    }

    [Fact]
    public void A_latched_alarm_is_reset_only_after_its_cause_has_gone()
    {
        var plant = Red("alarms: {red: {latch: true, priority: critical}}");
        plant.Alarms.Acknowledge(All);
        plant.Alarms.Acknowledge(All);

        Assert.Equal((AlarmState.Latched, Priority.Critical), (StateOf(plant.Set("x", 0).Scan()), plant.Status.Alarms[0].Priority));
        plant.Alarms.Acknowledge(All);
        Assert.Equal(AlarmState.Normal, StateOf(plant.Scan()));
    }

    [Fact]
    public void One_cause_is_one_annunciation_and_a_new_red_sounds_again()
    {
        var plant = new BenchPlant(GeneratedSite.Text(bowTies: 2));
        Enumerable.Range(0, 12).ToList().ForEach(i => plant.Set($"s{i / 6}-{i % 6}", 9));

        var first = Assert.Single(plant.Scan().Set("s0-2", 0).Set("s0-3", 0).Scan().Status.Alarms);
        Assert.InRange(first.Subjects.Count, 5, 11);
        Assert.Single(plant.Logged(LogKind.Alarm));

        plant.Alarms.Acknowledge(new AckRequest([first.Subjects[2]]));
        Assert.False(plant.Scan().Status.Outputs.Horn);
        Assert.Equal([AlarmState.Unacknowledged, AlarmState.Acknowledged], plant.Set("s1-2", 0).Scan().Status.Alarms.Select(alarm => alarm.State));
        Assert.True(plant.Status.Outputs.Horn);
    }

    [Fact]
    public void An_old_number_cannot_acknowledge_a_new_sounding_even_after_a_restart()
    {
        var plant = Red();
        var number = $"{plant.Status.Alarms[0].Number}";
        plant.Alarms.Acknowledge(new AckRequest([number]));
        plant.Set("x", 0).Scan().Restart().Set("x", 1).Scan();

        Assert.Throws<BadInputException>(() => plant.Alarms.Acknowledge(new AckRequest([number])));
    }

    [Fact]
    public void A_shelved_alarm_is_silent_until_its_time_is_up_and_the_beacon_stays()
    {
        var plant = Red();
        plant.Alarms.Shelve(new ShelveRequest("red/t/fire", "10s", "known"));

        Assert.Equal(new OutputStatus(false, true, false), plant.Scan().Set("x", 0).Scan().Set("x", 1).Run(9).Status.Outputs);
        Assert.Equal((AlarmState.Unacknowledged, true), (StateOf(plant.Run(1)), plant.Status.Outputs.Horn));
        Assert.Contains("at most 1d", Assert.Throws<BadInputException>(() => plant.Alarms.Shelve(new ShelveRequest("t/fire", "25h", "known"))).Message);
    }

    [Fact]
    public void States_survive_a_restart()
    {
        var plant = Red();
        Assert.Equal(AlarmState.Unacknowledged, StateOf(plant.Restart().Scan()));

        plant.Alarms.Acknowledge(All);
        Assert.Equal((AlarmState.Acknowledged, false), (StateOf(plant.Scan().Restart().Scan()), plant.Status.Outputs.Horn));

        plant.Alarms.Shelve(new ShelveRequest("t/fire", "2m", "known"));
        Assert.Equal(AlarmState.Shelved, StateOf(plant.Scan().Restart().Run(58)));
        Assert.Equal(AlarmState.Unacknowledged, StateOf(plant.Run(3)));
    }

    [Fact]
    public void States_come_back_from_a_journal_that_was_slow_to_open_and_a_new_alarm_keeps_sounding()
    {
        var plant = Red("detectors: {g: {signals: [y], level: 20, vote: 1}}").Set("y", 30).Scan();
        plant.Alarms.Acknowledge(All);
        plant.Set("y", 0).Scan().Silent.Add("rtu");

        var alarms = plant.Restart(scansFirst: 30).Run(1).Status.Alarms;

        Assert.Equal(
            [("device-lost/rtu", AlarmState.Unacknowledged), ("gas-confirmed/g", AlarmState.Latched), ("red/t/fire", AlarmState.Acknowledged)],
            alarms.Select(alarm => (alarm.Id, alarm.State)));
        Assert.DoesNotContain(plant.Entries, entry => entry.Cause.Contains("scenarios"));
    }

    [Fact]
    public void The_button_acts_on_a_press_and_not_while_stuck_or_on_its_return()
    {
        var plant = Red("alarms: {acknowledge-button: z}");

        Assert.Equal((AlarmState.Acknowledged, "acknowledge button"), (StateOf(plant.Set("z", 1).Run(0.2)), plant.Entries[^1].By));
        Assert.Equal(AlarmState.Unacknowledged, StateOf(plant.Set("x", 0).Scan().Set("x", 1).Run(1)));
        Assert.Equal(AlarmState.Unacknowledged, StateOf(plant.Spoil("z", SignalFault.HardwareFault).Run(0.2).Set("z", 1).Run(1)));
    }

    [Fact]
    public void A_lost_device_and_a_service_fault_alarm_and_light_the_fault_lamp()
    {
        var plant = new BenchPlant(SmallSite.With()).Scan();
        plant.Scanner.SetFault(ServicePart.Journal, "disk full");
        Assert.Equal(("Fault in the journal: disk full", true), (plant.Scan().Status.Alarms[0].Message, plant.Status.Outputs.Fault));

        plant.Scanner.SetFault(ServicePart.Journal, null);
        Assert.False(plant.Scan().Status.Outputs.Fault);

        plant.Silent.Add("rtu");
        Assert.Equal(("device-lost/rtu", true), (plant.Run(2).Status.Alarms[0].Id, plant.Status.Outputs.Fault));
    }

    [Fact]
    public void The_heartbeat_toggles_every_second()
    {
        var plant = new BenchPlant(SmallSite.With());

        Assert.Equal([false, true, false, true], Enumerable.Range(0, 4).Select(_ => plant.Run(1).Scanner.State.Demand.HasFlag(Annunciators.Heartbeat)));
    }

    private static BenchPlant Red(string more = "") => new BenchPlant(SmallSite.With("rules: [{when: x > 0, lc: 0}]", site: $"hold: 0s\n{more}")).Scan().Set("x", 1).Scan();

    private static AlarmState StateOf(BenchPlant plant) => plant.Status.Alarms.SingleOrDefault()?.State ?? AlarmState.Normal;
}
