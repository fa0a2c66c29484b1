using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Scan.State;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Alarms;

public sealed class WorseningTests
{
    private static readonly AckRequest All = new(null, All: true);

    // Red by design at 5e-5. Barrier 'minor' guards a cause that adds a thousandth of that when it is lost.
    private static readonly string Site = $$"""
        edgerisk: 1
        hold: 1s
        {{GeneratedSite.Matrix}}
        devices: {plc: {modbus-tcp: "127.0.0.1:5020", poll: 100ms, stale: 2s} }
        signals:
          x: {device: plc, holding-register: 0}
          y: {device: plc, holding-register: 1}
          z: {device: plc, holding-register: 2}
          w: {device: plc, holding-register: 3}
        barriers:
          a: {lc: 0.5, rules: [{when: x > 0, lc: 0}]}
          b: {lc: 0.5, rules: [{when: w > 0, lc: 0}]}
          minor: {lc: 1, rules: [{when: y > 0, lc: 0}]}
        bowties:
          t:
            causes:
              any:
                - {frequency: 5.0e-4, barriers: [a, b], rules: [{when: z > 0, times: 3}, {when: z > 1, times: 4}]}
                - {frequency: 5.0e-8, barriers: [minor]}
            consequences: {scenario: fire, class: C4}
        """;

    [Theory]
    [InlineData("x", 1, true)]
    [InlineData("y", 1, false)]
    [InlineData("z", 1, false)]
    [InlineData("z", 2, true)]
    public void An_acknowledged_red_sounds_for_a_barrier_that_matters_or_a_tenfold_rise(string signal, double value, bool sounds)
    {
        Assert.Equal(sounds, Acknowledged().Set(signal, value).Scan().Status.Outputs.Horn);
        Assert.Equal(sounds, Acknowledged().Set(signal, value).Restart().Scan().Status.Outputs.Horn);
    }

    [Fact]
    public void A_barrier_that_did_not_matter_does_not_make_a_later_small_rise_sound() =>
        Assert.False(Acknowledged().Set("y", 1).Scan().Set("z", 1).Scan().Status.Outputs.Horn);

    [Fact]
    public void A_barrier_that_did_not_matter_is_not_blamed_for_a_tenfold_rise() =>
        Assert.DoesNotContain("minor", Assert.Single(Acknowledged().Set("y", 1).Scan().Set("z", 2).Scan().Status.Alarms).Headline);

    [Fact]
    public void A_repair_in_the_same_scan_does_not_hide_a_loss() =>
        Assert.True(Acknowledged("x").Set("x", 0).Set("w", 1).Scan().Status.Outputs.Horn);

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(1.5, true)]
    public void A_barrier_that_is_lost_again_sounds_once_it_had_been_back_for_the_hold_time(double seconds, bool sounds) =>
        Assert.Equal(sounds, Acknowledged("x").Set("x", 0).Run(seconds).Set("x", 1).Scan().Status.Outputs.Horn);

    [Fact]
    public void A_loss_that_another_hid_sounds_when_that_one_is_repaired_and_is_named_first()
    {
        var plant = new BenchPlant(Site.Replace("b: {lc: 0.5,", "b: {lc: 0.5, needs: [a],").Replace("[a, b]", "[b]")).Set("x", 1).Scan();
        plant.Alarms.Acknowledge(All);
        Assert.False(plant.Set("w", 1).Run(1).Status.Outputs.Horn);

        var alarm = Assert.Single(plant.Set("x", 0).Scan().Status.Alarms);

        Assert.Equal((true, "b lost: t, fire is red"), (alarm.Sounding, alarm.Headline));
        Assert.Equal("It sounds again because b is impaired too", alarm.Causes[^1].Text);
    }

    [Fact]
    public void The_shelf_of_a_lost_device_does_not_cover_a_transmitter_that_fails_later()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, lc: 0}]")).Scan();
        plant.Silent.Add("plc");
        plant.Run(3).Alarms.Shelve(new ShelveRequest("device-lost/plc", "8h", "new switch"));
        plant.Silent.Clear();
        plant.Run(6).Silent.Add("plc");
        Assert.False(plant.Run(3).Status.Outputs.Horn);
        plant.Silent.Clear();

        Assert.True(plant.Run(6).Spoil("x", SignalFault.LowCurrent).Scan().Status.Outputs.Horn);
    }

    [Fact]
    public void A_shelf_ends_when_its_red_gets_worse()
    {
        var plant = new BenchPlant(Site).Scan();
        plant.Alarms.Shelve(new ShelveRequest("t/fire", "8h", "known"));

        Assert.Equal(AlarmState.Unacknowledged, Assert.Single(plant.Scan().Set("x", 1).Scan().Status.Alarms).State);
    }

    [Fact]
    public void A_second_output_that_fails_sounds_after_the_first_was_acknowledged()
    {
        var plant = Acknowledged();
        plant.Scanner.SetFault(ServicePart.Outputs, "beacon", 0b01);
        plant.Alarms.Acknowledge(All);
        Assert.False(plant.Scan().Status.Outputs.Horn);

        plant.Scanner.SetFault(ServicePart.Outputs, "beacon", 0b11);

        Assert.True(plant.Scan().Status.Outputs.Horn);
    }

    [Fact]
    public void Each_kind_can_have_its_own_longest_shelf()
    {
        var plant = new BenchPlant($"{Site}\nalarms: {{red: {{longest-shelf: 2h}}}}").Scan();

        Assert.Contains("red alarms for at most 2h", Assert.Throws<BadInputException>(() => plant.Alarms.Shelve(new ShelveRequest("t/fire", "3h", "known"))).Message);
        Assert.Contains("Shelved", plant.Alarms.Shelve(new ShelveRequest("t/fire", "2h", "known")).Message);
    }

    private static BenchPlant Acknowledged(string? lost = null)
    {
        var plant = new BenchPlant(Site).Set(lost ?? "x", lost is null ? 0 : 1).Scan();
        plant.Alarms.Acknowledge(All);
        return plant.Scan();
    }
}
