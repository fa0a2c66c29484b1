using EdgeRisk.Analysis.Advice;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Advice;

public sealed class StandingRedAdviceTests
{
    [Fact]
    public void A_barrier_whose_loss_makes_a_red_much_worse_must_not_be_touched()
    {
        var critical = Assert.Single(Advise(new BenchPlant(SmallSite.With().Replace("3.0e-5", "3.0e-2")).Scan()).DoNotTouch);

        Assert.Equal(("b", 0, "t/fire"), (critical.Barrier, critical.TurnsRed.Count, Assert.Single(critical.Worsens).Id));
    }

    [Fact]
    public void During_a_release_that_is_the_foam_and_no_barrier_that_came_too_late() =>
        Assert.Equal(["foam"], Advise(BenchPlant.EthyleneOxide().Set("GD-1", 35).Set("GD-2", 41).Scan()).DoNotTouch.Select(critical => critical.Barrier));

    [Fact]
    public void A_lost_device_is_named_before_the_barriers_that_it_makes_unknown()
    {
        var plant = BenchPlant.EthyleneOxide();
        plant.Silent.Add("plc");

        var advice = Advise(plant.Run(3));

        Assert.Equal(["overfill-trip", "foam"], Assert.Single(advice.LostDevices).Barriers);
        Assert.Matches("^To leave red, restore [^,]*plc[^,]*, without which", advice.WayOut.Message);
    }

    [Theory]
    [InlineData(35, 9, "Yellow")]
    [InlineData(9, 35, "Red")]
    public void What_if_puts_a_signal_through_its_own_check(double now, double supposed, string zone)
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x < 7, lc: 0}]", signal: "valid-when: x < 29")).Set("x", now).Scan();

        Assert.Equal(zone, WhatIf.Ask(Situation.Live(plant.Scanner.State), [$"x={supposed}"]).ZoneAfter.ToString());
    }

    [Theory]
    [InlineData("scale: 0.001, loop: {from: 0, to: 100}", 110)]
    [InlineData("scale: 0.1, invalid: [9999]", 999.9)]
    public void What_if_takes_a_value_that_the_instrument_cannot_mean_as_bad(string keys, double supposed)
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: x < 7, lc: 0}]", signal: keys)).Set("x", 9).Scan();

        Assert.Equal(Zone.Red, WhatIf.Ask(Situation.Live(plant.Scanner.State), [$"x={supposed}"]).ZoneAfter);
    }

    private static SiteAdvice Advise(BenchPlant plant) => new Adviser(plant.Scanner.State.Program).Advise(Situation.Live(plant.Scanner.State));
}
