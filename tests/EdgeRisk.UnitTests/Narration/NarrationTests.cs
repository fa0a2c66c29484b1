using EdgeRisk.Analysis.Log;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Narration;

public sealed class NarrationTests
{
    private static readonly string Site = SmallSite.With("rules: [{when: x > 0, lc: 0, reason: PLC is down}]");

    [Fact]
    public void A_transition_names_what_moved_it_and_what_was_impaired_before()
    {
        var plant = BenchPlant.EthyleneOxide().Set("LSHH-310-bypass", 1).Scan().Set("PT-320", 2.1).Scan();

        var red = plant.Logged(LogKind.Zone, "pool-vce")[^1];
        Assert.Equal(("yellow", "red", plant.Status.SiteHash), (red.From, red.To, red.SiteHash));
        Assert.Equal("Foam on the pool (foam) LC2 to LC0: no foam pressure, PT-320 = 2.1 bar; with High level interlock (overfill-trip) LC1 to LC0: interlock bypassed, LSHH-310-bypass = 1", red.Cause);
    }

    [Fact]
    public void A_cause_quotes_the_reading_of_its_own_scan_however_late_it_is_written()
    {
        var plant = new BenchPlant(Site) { Narrating = false }.Scan().Set("x", 3).Scan().Set("x", 0).Run(6);
        plant.Narrating = true;

        Assert.Equal(["b LC2 to LC0: PLC is down, x = 3", "b LC0 to LC2: PLC is down (cleared), x = 0"], plant.Scan().Logged(LogKind.Zone).Select(entry => entry.Cause));
    }

    [Fact]
    public void A_recovery_is_not_put_down_to_a_repair_of_long_before()
    {
        var plant = BenchPlant.EthyleneOxide().Set("PT-320", 2).Run(1).Set("LSHH-310-bypass", 1).Run(1).Set("LSHH-310-bypass", 0).Run(60).Set("PT-320", 9).Run(6);

        Assert.Equal("Foam on the pool (foam) LC0 to LC2: no foam pressure (cleared), PT-320 = 9 bar", plant.Logged(LogKind.Zone, "pool-flash-fire")[^1].Cause);
    }

    [Fact]
    public void A_restart_logs_only_what_differs_from_the_last_zones_logged()
    {
        var plant = new BenchPlant(Site).Set("x", 1).Scan();

        Assert.Single(plant.Restart().Run(1).Logged(LogKind.Zone));
        Assert.Single(plant.Logged(LogKind.Barrier));
        Assert.Equal([("yellow", "red"), ("red", "yellow")], plant.Set("x", 0).Restart().Run(1).Logged(LogKind.Zone).Select(entry => (entry.From, entry.To)));
    }

    [Fact]
    public void A_zone_that_an_edit_of_the_site_file_moved_says_so()
    {
        var plant = new BenchPlant(Site).Scan().Restart(site: Site.Replace("lc: 2", "lc: 4")).Scan();

        Assert.Equal(("green", "the site file changed"), plant.Logged(LogKind.Zone).Select(entry => (entry.To, entry.Cause)).Single());
    }

    [Fact]
    public void Events_that_overflow_the_ring_are_counted_and_the_log_ends_in_the_true_state()
    {
        var plant = new BenchPlant($"{Site}\nhold: 0s") { Narrating = false };
        for (var i = 0; i <= 5001; i++)
        {
            plant.Set("x", i % 2).Scan();
        }

        plant.Narrating = true;
        var zones = plant.Run(1).Logged(LogKind.Zone);

        Assert.Equal("overflow", Assert.Single(plant.Logged(LogKind.Service)).To);
        Assert.Equal("red", zones[^1].To);
        Assert.All(zones.Zip(zones.Skip(1)), pair => Assert.Equal(pair.First.To, pair.Second.From));
    }

    [Fact]
    public void An_idle_site_logs_nothing()
    {
        var plant = BenchPlant.EthyleneOxide();
        plant.Entries.Clear();
        for (var i = 0; i < 600; i++)
        {
            plant.Set("PT-320", 9 + (i % 7 * 0.01)).Scan();
        }

        Assert.Empty(plant.Entries);
    }
}
