using EdgeRisk.Analysis.Advice;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Advice;

/// <summary>The figures are those of ARAMIS appendix 15, worked by hand.</summary>
public class WorkedExampleAdviceTests
{
    private const double Digits = 1e-4;

    private readonly BenchPlant _plant = BenchPlant.EthyleneOxide();
    private readonly Adviser _adviser;

    public WorkedExampleAdviceTests() => _adviser = new Adviser(_plant.Scanner.State.Program);

    private Situation Now => Situation.Live(_plant.Scanner.State.Clone());

    [Theory]
    [InlineData("overfill-trip=0", "pool-fire", 3.325e-5, "yellow")]
    [InlineData("overfill-trip=0", "jet-vce", 9.31e-6, "yellow")]
    [InlineData("LSHH-310-bypass=on", "pool-vce", 1.5517e-7, "yellow")]
    [InlineData("foam=0", "foamed-pool-vce", 0, "yellow")]
    [InlineData("PT-320=3", "pool-vce", 5.0167e-6, "yellow")]
    [InlineData("GD-1=bad", "pool-vce", 5.0167e-7, "yellow")]
    [InlineData("foam=0 overfill-trip=0", "pool-vce", 1.5517e-5, "red")]
    [InlineData("hot-work=1", "jet-vce", 4.3e-6, "yellow")]
    [InlineData("cloud-ignites=1", "jet-vce", 4.3e-6, "yellow")]
    [InlineData("large-breach/Corrosion=6e-5", "pool-fire", 2.5e-5, "yellow")]
    [InlineData("GD-1=20 GD-3=35", "jet-fire", 0.35, "red")]
    public void A_what_if_gives_the_papers_figures_from_the_live_and_the_design_state(string settings, string scenario, double expected, string zone)
    {
        var before = Json.Write(_plant.Status);
        foreach (var start in new[] { Situation.Live(_plant.Scanner.State), Situation.Design(_adviser.Program) })
        {
            var answer = WhatIf.Ask(start, settings.Split(' '));
            BruteForce.AssertClose(expected, answer.Scenarios.Single(change => change.Id == $"large-breach/{scenario}").FrequencyAfter, Digits);
            Assert.Equal(zone, answer.ZoneAfter.Word());
        }

        Assert.Equal(before, Json.Write(_plant.Status));
    }

    [Theory]
    [InlineData("fom=0", "did you mean 'foam'?")]
    [InlineData("foam", "NAME=VALUE")]
    [InlineData("foam=NaN", "an LC from 0 to 12")]
    [InlineData("foam=-1", "an LC from 0 to 12")]
    [InlineData("cloud-ignites=2", "a probability from 0 to 1")]
    [InlineData("hot-work=0.5", "on/off signal")]
    [InlineData("PT-320=Infinity", "a number")]
    [InlineData("foam=0 barrier/foam=1", "set twice")]
    public void A_wrong_setting_is_refused_with_what_would_mend_it(string settings, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => WhatIf.Ask(Now, settings.Split(' '))).Message);

    [Fact]
    public void Foam_becomes_untouchable_once_the_interlock_is_bypassed()
    {
        Assert.DoesNotContain(_adviser.Advise(Now).DoNotTouch, barrier => barrier.Barrier == "foam");

        _plant.Set("LSHH-310-bypass", 1).Scan();

        var change = Assert.Single(_adviser.Advise(Now).DoNotTouch.Single(barrier => barrier.Barrier == "foam").TurnsRed);
        Assert.Equal("large-breach/pool-vce", change.Id);
        BruteForce.AssertClose(1.5517e-5, change.FrequencyAfter, Digits);
    }

    [Fact]
    public void Two_impairments_share_their_joint_effect_equally()
    {
        _plant.Set("LSHH-310-bypass", 1).Set("PT-320", 2.1).Scan();

        var why = _adviser.Explain(Now, "pool-vce");

        var (foamAlone, tripAlone) = (5.0167e-6 - 5.0167e-8, 1.5517e-7 - 5.0167e-8);
        var together = 1.5517e-5 - 5.0167e-8 - foamAlone - tripAlone;
        Assert.Equal(["foam", "overfill-trip"], why.Impairments.Select(item => item.Id));
        BruteForce.AssertClose(foamAlone + (together / 2), why.Impairments[0].Contribution, Digits);
        BruteForce.AssertClose(tripAlone + (together / 2), why.Impairments[1].Contribution, Digits);
        Assert.Equal("No foam pressure, PT-320 = 2.1 bar", why.Impairments[0].Reasons[0]);
        Assert.Equal("Overfilling", why.Causes[0].Name);
        BruteForce.AssertClose(1e-4 / 1.33e-4, why.Causes[0].Share);
    }

    [Fact]
    public void Kept_advice_quotes_the_latest_readings()
    {
        _plant.Set("PT-320", 2.1).Scan();
        var first = _adviser.Advise(Now);
        _plant.Set("PT-320", 1.5).Scan();
        var second = _adviser.Advise(Now);

        Assert.Same(first.DoNotTouch, second.DoNotTouch);
        Assert.Contains("PT-320 = 1.5 bar", second.Repairs[0].Reasons[0]);
    }

    [Fact]
    public void After_the_repair_only_the_hold_time_is_left()
    {
        _plant.Set("LSHH-310-bypass", 1).Set("PT-320", 2.1).Scan();
        Assert.Single(_adviser.Advise(Now).WayOut.Barriers);

        _plant.Set("PT-320", 9).Scan();
        Assert.Equal(WayOutOutcome.Holding, _adviser.Advise(Now).WayOut.Outcome);
        Assert.True(_adviser.Explain(Now, "pool-vce").Held);
    }

    [Fact]
    public void No_repair_is_offered_as_a_way_out_of_confirmed_gas()
    {
        _plant.Set("GD-1", 40).Set("GD-2", 40).Set("PT-320", 5).Scan();

        var (way, why) = (_adviser.Advise(Now).WayOut, _adviser.Explain(Now, "pool-vce"));

        Assert.Equal((WayOutOutcome.None, true), (way.Outcome, way.Exact));
        Assert.All(way.StaysRed, stuck => Assert.Contains("gas has confirmed the release of T-310", stuck.Reason));
        Assert.True(why.Basis.GivenRelease);
        Assert.Empty(why.Causes);
        BruteForce.AssertClose(0.5 * 0.5 * 0.01 * 0.7 * 2 / 3, why.Baseline);
        BruteForce.AssertClose(9 * why.Baseline, Assert.Single(why.Impairments).Contribution);
    }

    [Fact]
    public void A_lost_signal_hides_nothing_on_the_branch_where_its_barrier_works()
    {
        _plant.Spoil("PT-320", SignalFault.HardwareFault).Scan();

        var advice = _adviser.Advise(Now);

        Assert.True(advice.Basis.Assumed);
        Assert.Contains(advice.DoNotTouch.Single(barrier => barrier.Barrier == "fire-wall").TurnsRed, change => change is { Id: "large-breach/foamed-pool-vce", Assumed: true });
        Assert.Equal(Zone.Red, WhatIf.Ask(Now, ["fire-wall=0"]).Scenarios.Single(change => change.Id == "large-breach/foamed-pool-vce").ZoneAfter);
    }

    [Fact]
    public void There_is_no_advice_while_the_service_is_starting()
    {
        var plant = new BenchPlant(SmallSite.With("rules: [{when: z, lc: 0}]")) { Silent = { "rtu" } }.Scan();

        Assert.Contains("starting", Assert.Throws<FailureException>(() => new Adviser(plant.Scanner.State.Program).Advise(Situation.Live(plant.Scanner.State))).Message);
    }
}
