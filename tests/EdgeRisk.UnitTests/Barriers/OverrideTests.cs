using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Barriers;

public sealed class OverrideTests
{
    [Fact]
    public void An_override_records_who_and_why_and_stays_as_an_alarm_when_its_time_is_up()
    {
        var plant = Overridden();
        Assert.Equal(("ana", "LC1", "valve seized (for 8h)"), plant.Logged(LogKind.Override).Select(entry => (entry.By, entry.To, entry.Cause)).Single());
        Assert.Empty(plant.Scan(TimeSpan.FromHours(7.99)).Status.Alarms);

        Assert.Equal(("override-overdue/b", 1), (plant.Scan(TimeSpan.FromHours(0.02)).Status.Alarms.Single().Id, plant.Barrier("b").Lc));
        Assert.Equal(1, plant.Restart(plant.Now.Wall.AddYears(1)).Scan().Barrier("b").Lc);

        plant.Barriers.ClearOverride(new ClearOverrideRequest("b", "mended"));
        Assert.Equal(2, plant.Scan().Restart().Scan().Barrier("b").Lc);
        Assert.Equal(2, plant.Logged(LogKind.Override).Count);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(1.5)]
    [InlineData(-1)]
    public void It_only_lowers(double lc) => Assert.Throws<BadInputException>(() => Overridden().Barriers.Override(new OverrideRequest("b", lc, "1h", "why")));

    [Fact]
    public void It_cannot_lift_what_a_rule_has_lowered() => Assert.Equal(0, Overridden().Set("x", 1).Scan().Barrier("b").Lc);

    [Theory]
    [InlineData(-56)]
    [InlineData(30)]
    public void A_clock_that_jumps_does_not_move_its_end(int years)
    {
        var plant = Overridden();
        plant.Now = plant.Now with { Wall = plant.Now.Wall.AddYears(years) };

        Assert.False(IsOverdue(plant.Scan(TimeSpan.FromHours(7.9))));
        Assert.True(IsOverdue(plant.Scan(TimeSpan.FromHours(0.2))));
    }

    [Fact]
    public void After_a_restart_in_1970_it_runs_on_from_the_last_time_known()
    {
        var plant = Overridden().Scan(TimeSpan.FromHours(3)).Set("x", 1).Scan().Restart(DateTimeOffset.UnixEpoch).Scan().Restart(DateTimeOffset.UnixEpoch);

        Assert.False(IsOverdue(plant.Scan(TimeSpan.FromHours(4.9))));
        Assert.True(IsOverdue(plant.Scan(TimeSpan.FromHours(0.2))));
    }

    [Fact]
    public void One_that_was_cleared_while_the_log_overflowed_is_logged_and_stays_cleared()
    {
        var plant = Overridden();
        plant.Narrating = false;
        for (var i = 0; i < 10_000; i++)
        {
            plant.Set("x", i % 2).Scan();
        }

        plant.Barriers.ClearOverride(new ClearOverrideRequest("b", "mended"));
        plant.Set("x", 0).Scan().Narrating = true;

        Assert.Equal("cleared", plant.Run(1).Logged(LogKind.Override)[^1].To);
        Assert.Equal(2, plant.Restart().Scan().Barrier("b").Lc);
    }

    [Fact]
    public void It_caps_its_barrier_again_when_a_reload_brings_that_back()
    {
        var renamed = SmallSite.With().Replace("  b: {", "  valve: {").Replace("[b]", "[valve]");
        var plant = Overridden().Restart(site: renamed).Scan().Reload(renamed).Scan().Reload(SmallSite.With());

        Assert.Equal(1, plant.Scan().Barrier("b").Lc);
    }

    private static bool IsOverdue(BenchPlant plant) => plant.Status.Alarms.Any(alarm => alarm.Id == "override-overdue/b");

    private static BenchPlant Overridden()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x > 0, lc: 0}]")).Scan();
        plant.Barriers.Override(new OverrideRequest("b", 1, "8h", "valve seized"));
        return plant.Scan();
    }
}
