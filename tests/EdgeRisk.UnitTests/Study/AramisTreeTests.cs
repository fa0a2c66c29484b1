namespace EdgeRisk.UnitTests.Study;

/// <summary>The expected values are the products printed beside the leaves in ARAMIS appendix 11.</summary>
public sealed class AramisTreeTests
{
    private const double Pii = 0.3, Pdi = 0.6, Pvce = 0.2, Rain = 0.45, PiiJet = 0.15;
    private const double Unignited = (1 - Pii) * (1 - Pdi);
    private const string Fluid = "immediate-ignition: 0.3, delayed-ignition: 0.6, explosion: 0.2";
    private const string Rainy = $"{Fluid}, rain-out: 0.45, jet-ignition: 0.15";

    private static readonly (string, double)[] Burst = [("missiles", 1), ("overpressure", 1)];
    private static readonly (string, double)[] Dust = [("dust-explosion", Pii), ("dust-toxic-cloud", 1 - Pii), ("dust-environmental-damage", 1 - Pii)];

    [Theory]
    [InlineData("solid")]
    [InlineData("liquid")]
    [InlineData("two-phase")]
    [InlineData("gas")]
    public void A_start_of_fire_burns_in_every_state(string state) => Tree("CE5", state, "").Gives(("fire", 1), ("toxic-smoke", 1), ("environmental-damage", 1));

    [Theory]
    [InlineData("CE7")]
    [InlineData("CE8")]
    [InlineData("CE11")]
    public void A_liquid_leak_makes_a_pool(string critical) => Tree(critical, "liquid", Fluid).Gives(Pool(1));

    [Fact]
    public void A_liquid_rupture_bursts_and_makes_a_pool() => Tree("CE10", "liquid", Fluid).Gives([.. Burst, .. Pool(1)]);

    [Fact]
    public void A_roof_collapse_boils_over_only_when_the_site_says_so()
    {
        (string, double)[] tank = [("tank-fire", Pii), ("tank-toxic-smoke", Pii), .. Cloud("tank", 1 - Pii), ("tank-environmental-damage", Pii + Unignited)];
        Tree("CE12", "liquid", Fluid).Gives(tank);
        Tree("CE12", "liquid", Fluid, "boilover").Gives([.. tank, ("boilover", Pii)]);
    }

    [Theory]
    [InlineData("CE6", "gas")]
    [InlineData("CE9", "gas")]
    [InlineData("CE6", "two-phase")]
    [InlineData("CE9", "two-phase")]
    public void A_vapour_leak_makes_a_jet(string critical, string state) => Tree(critical, state, Fluid).Gives(Jet(1, Pii));

    [Fact]
    public void A_gas_rupture_has_a_fireball_only_when_the_site_says_so()
    {
        (string, double)[] puff = [.. Burst, ("puff-toxic-smoke", Pii), .. Cloud("puff", 1 - Pii), ("puff-environmental-damage", 1)];
        Tree("CE10", "gas", Fluid).Gives(puff);
        Tree("CE10", "gas", Fluid, "fireball").Gives([.. puff, ("fireball", Pii)]);
    }

    [Theory]
    [InlineData("CE7")]
    [InlineData("CE8")]
    public void A_two_phase_leak_has_its_jet_always_or_only_without_rain_out(string critical)
    {
        Tree(critical, "two-phase", Rainy).Gives([.. Pool(Rain), .. Jet(1, PiiJet)]);
        Tree(critical, "two-phase", Rainy, "pool-or-jet").Gives([.. Pool(Rain), .. Jet(1 - Rain, PiiJet)]);
    }

    [Fact]
    public void Pool_and_jet_share_delayed_ignition_and_ignite_at_once_apart()
    {
        var tree = Tree("CE7", "two-phase", $"{Fluid}, rain-out: 1");
        Assert.Equal(Pii * Pii, tree.ProbabilityOf("pool-fire", "jet-fire"), 1e-12);
        Assert.Equal((1 - Pii) * (1 - Pii) * (1 - Pdi), tree.ProbabilityOf("pool-toxic-cloud", "jet-toxic-cloud"), 1e-12);
    }

    [Fact]
    public void A_two_phase_rupture_shares_both_ignitions_between_pool_and_puff()
    {
        var tree = Tree("CE10", "two-phase", Fluid);
        tree.Gives([.. Burst, .. Pool(1), ("fireball", Pii), ("puff-toxic-smoke", Pii), .. Cloud("puff", 1 - Pii), ("puff-environmental-damage", Pii + Unignited)]);
        Assert.Equal(Pii, tree.ProbabilityOf("pool-fire", "fireball"), 1e-12);
        Assert.Equal(Unignited, tree.ProbabilityOf("pool-toxic-cloud", "puff-toxic-cloud"), 1e-12);
    }

    [Fact]
    public void A_solid_decomposes_with_or_without_an_explosion() =>
        Tree("CE1", "solid", "explosion: 0.2").Gives(("missiles", 0.2), ("overpressure", 0.2), ("toxic-smoke", 0.8), ("environmental-damage", 0.8));

    [Fact]
    public void An_exploding_solid_bursts() => Tree("CE2", "solid", "").Gives(Burst);

    [Theory]
    [InlineData("CE3")]
    [InlineData("CE6")]
    [InlineData("CE9")]
    public void A_solid_in_the_air_makes_dust(string critical) => Tree(critical, "solid", "immediate-ignition: 0.3").Gives(Dust);

    [Fact]
    public void A_solid_carried_off_by_a_liquid_burns_or_fumes() => Tree("CE4", "solid", "immediate-ignition: 0.3")
        .Gives(("pool-fire", Pii), ("pool-toxic-smoke", Pii), ("pool-toxic-fumes", 1 - Pii), ("pool-environmental-damage", 1));

    [Fact]
    public void A_solid_rupture_bursts_and_makes_dust() => Tree("CE10", "solid", "immediate-ignition: 0.3").Gives([.. Burst, .. Dust]);

    private static WrittenTree Tree(string critical, string state, string chances, string? form = null) =>
        new($"generic: {critical}, state: {state}, chances: {{{chances}}}{(form is null ? "" : $", form: {form}")}", "{classes: {environmental-damage: C2}}");

    private static (string, double)[] Cloud(string source, double reached) =>
        [($"{source}-vce", reached * Pdi * Pvce), ($"{source}-flash-fire", reached * Pdi * (1 - Pvce)), ($"{source}-toxic-cloud", reached * (1 - Pdi))];

    // Every path through a pool harms the environment, and that counts once.
    private static (string, double)[] Pool(double reached) =>
        [("pool-fire", reached * Pii), ("pool-toxic-smoke", reached * Pii), .. Cloud("pool", reached * (1 - Pii)), ("pool-environmental-damage", reached)];

    private static (string, double)[] Jet(double reached, double pii) =>
    [
        ("jet-fire", reached * pii), ("jet-toxic-smoke", reached * pii), .. Cloud("jet", reached * (1 - pii)),
        ("jet-environmental-damage", reached * (pii + ((1 - pii) * (1 - Pdi)))),
    ];
}
