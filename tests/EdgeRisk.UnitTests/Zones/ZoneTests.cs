using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Zones;

public sealed class ZoneTests
{
    private static readonly string Site = SmallSite.With("rules: [{when: x > 0, lc: 0}]");

    [Fact]
    public void A_worse_zone_comes_at_once_and_a_better_one_after_the_hold()
    {
        var plant = new BenchPlant(Site).Scan();

        Assert.Equal(Zone.Red, plant.Set("x", 1).Scan().Status.Zone);
        Assert.Equal((Zone.Red, true), (plant.Set("x", 0).Run(4.9).Status.Zone, plant.Scenario("fire").Held));
        Assert.Equal(Zone.Yellow, plant.Run(0.3).Status.Zone);
    }

    [Fact]
    public void A_flapping_signal_is_one_transition_and_one_alarm()
    {
        var plant = new BenchPlant(Site).Scan();
        for (var i = 0; i < 200; i++)
        {
            plant.Set("x", (i + 1) % 2).Run(0.3);
        }

        Assert.Single(plant.Logged(LogKind.Zone));
        Assert.Single(plant.Logged(LogKind.Alarm));
    }

    [Fact]
    public void The_site_is_starting_until_every_device_has_answered()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: z, lc: 0}]")) { Silent = { "rtu" } }.Run(1.5);

        Assert.Equal((Zone.Starting, null, BarrierState.Unknown), (plant.Status.Zone, plant.Scenario("fire").Frequency, plant.Barrier("b").State));
        plant.Silent.Clear();
        Assert.Equal(Zone.Yellow, plant.Scan().Status.Zone);
        Assert.Equal([LogKind.Site], plant.Entries.Select(entry => entry.Kind));
    }

    [Fact]
    public void A_device_that_never_answers_ends_the_start_when_its_stale_time_is_up()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: z, lc: 0}]")) { Silent = { "rtu" } }.Run(2.2);

        Assert.Equal((Zone.Red, true), (plant.Status.Zone, plant.Scenario("fire").Assumed));
        Assert.Equal("b LC2 to LC0: z (assumed), z is stale (never read)", Assert.Single(plant.Logged(LogKind.Zone)).Cause);
    }

    [Fact]
    public void A_silent_device_goes_stale_with_no_value_on_show_and_is_logged_once()
    {
        var plant = BenchPlant.EthyleneOxide();
        plant.Silent.Add("plc");

        Assert.Equal(BarrierState.Healthy, plant.Run(1.9).Barrier("foam").State);
        Assert.Equal(BarrierState.Unknown, plant.Run(60).Barrier("foam").State);
        Assert.All(plant.Status.Signals, signal => Assert.Equal((null, Quality.Stale), (signal.Value, signal.Quality)));
        Assert.Single(plant.Logged(LogKind.Device));
    }

    [Fact]
    public void Losing_a_signal_never_moves_a_scenario_to_a_better_zone()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var (plant, random) = (new BenchPlant($"{RandomSite.Text(seed)}\nhold: 0s"), new Random(seed));
            Enumerable.Range(0, RandomSite.Barriers).ToList().ForEach(b => plant.Set($"s{b}", random.Next(4) / 3));
            var before = plant.Scan().Scanner.State.Zones.ToArray();
            Enumerable.Range(0, RandomSite.Barriers).Where(_ => random.Next(2) == 0).ToList().ForEach(b => plant.Spoil($"s{b}", SignalFault.DeviceException));

            Assert.All(before.Zip(plant.Scan().Scanner.State.Zones), zones => Assert.True(zones.Second >= zones.First, $"seed {seed}"));
        }
    }

    [Fact]
    public void A_lost_signal_does_not_keep_a_repaired_scenario_red()
    {
        var plant = BenchPlant.EthyleneOxide().Spoil("hot-work", SignalFault.IllegalAddress).Set("LSHH-310-bypass", 1).Set("PT-320", 2).Scan();

        Assert.Equal(Zone.Red, plant.Scenario("pool-vce").Zone);
        Assert.Equal(Zone.Yellow, plant.Set("PT-320", 9).Run(6).Scenario("pool-vce").Zone);
    }
}
