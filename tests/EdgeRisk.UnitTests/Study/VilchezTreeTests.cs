namespace EdgeRisk.UnitTests.Study;

/// <summary>The expected values are worked from the probabilities in the paper's footnotes.</summary>
public sealed class VilchezTreeTests
{
    [Fact]
    public void Liquids_of_low_volatility_ignite_once_in_a_hundred()
    {
        Tree("2.1").Gives(("pool-fire", 0.01));
        Tree("2.2").Gives(("pool-fire", 0.01), ("toxic-cloud", 0.99));
    }

    [Fact]
    public void A_volatile_liquid_that_ignites_late_burns_back_to_its_pool()
    {
        (string, double)[] fires = [("pool-fire", 0.065 + (0.935 * 0.7)), ("vce", 0.935 * 0.7 * 0.4), ("flash-fire", 0.935 * 0.7 * 0.6)];
        Tree("2.3, area: process").Gives(fires);
        Tree("2.4, area: process").Gives([.. fires, ("toxic-cloud", 0.935 * 0.3)]);
        Tree("2.4, form: cautious").Gives(("pool-fire", 0.065), ("toxic-cloud", 0.935));
    }

    [Fact]
    public void A_continuous_release_of_liquefied_gas_is_a_jet_unless_obstructed()
    {
        Tree("2.5, rate-kg-s: 5").Gives(("jet-fire", 0.2), ("vce", 0.32), ("flash-fire", 0.48));
        Tree("2.5, rate-kg-s: 5, form: obstructed").Gives(("pool-fire", 0.2), ("vce", 0.32), ("flash-fire", 0.48));
        Tree("2.12, rate-kg-s: 5").Gives(("jet-fire", 0.2), ("toxic-cloud", 0.8));
        Tree("2.12, rate-kg-s: 5, form: obstructed").Gives(("pool-fire", 0.2), ("toxic-cloud", 0.8));
    }

    [Fact]
    public void An_instantaneous_release_of_liquefied_gas_can_be_a_bleve()
    {
        Tree("2.6, mass-kg: 20000").Gives(("bleve", 0.49), ("cloud-fire", 0.21), ("vce", 0.12), ("flash-fire", 0.18));
        Tree("2.13, mass-kg: 20000").Gives(("bleve", 0.49), ("cloud-fire", 0.21), ("toxic-cloud", 0.3));
    }

    [Fact]
    public void A_refrigerated_liquid_can_explode_unless_it_is_lng_in_the_open()
    {
        Tree("2.7, rate-kg-s: 50").Gives(("pool-fire", 0.5), ("vce", 0.2), ("flash-fire", 0.3));
        Tree("2.7, mass-kg: 5000, form: open-lng").Gives(("pool-fire", 0.5), ("flash-fire", 0.5));
    }

    [Fact]
    public void A_gas_has_no_late_ignition()
    {
        Tree("2.8, rate-kg-s: 200").Gives(("jet-fire", 0.7));
        Tree("2.9, rate-kg-s: 200").Gives(("jet-fire", 0.7), ("toxic-cloud", 0.3));
    }

    [Theory]
    [InlineData("2.10")]
    [InlineData("2.11")]
    public void What_is_only_toxic_always_disperses(string number) => Tree(number).Gives(("toxic-cloud", 1));

    [Theory]
    [InlineData("rate-kg-s: 9.99", 0.2)]
    [InlineData("rate-kg-s: 10", 0.5)]
    [InlineData("rate-kg-s: 99.9", 0.5)]
    [InlineData("rate-kg-s: 100", 0.7)]
    [InlineData("mass-kg: 999", 0.2)]
    [InlineData("mass-kg: 1000", 0.5)]
    [InlineData("mass-kg: 9999", 0.5)]
    [InlineData("mass-kg: 10000", 0.7)]
    public void A_size_on_an_edge_takes_the_higher_probability(string size, double ignition) => Tree($"2.8, {size}").Gives(("jet-fire", ignition));

    [Theory]
    [InlineData("area: off-site", 0.8 * 0.4)]
    [InlineData("area: classified", 0.8 * 0.1 * 0.4)]
    [InlineData("area: storage", 0.8 * 0.07 * 0.4)]
    [InlineData("cloud-kg: 500", 0.8 * 0.4)]
    [InlineData("cloud-kg: 499", 0)]
    [InlineData("chances: {explosion: 0.5, immediate-ignition: 0.1}", 0.9 * 0.5)]
    public void An_explosion_depends_on_area_and_cloud_and_yields_to_the_sites_figures(string facts, double explosion) =>
        Assert.Equal(explosion, Tree($"2.5, rate-kg-s: 1, {facts}").ProbabilityOf("vce"), 1e-12);

    // The substances are the paper's own examples.
    [Theory]
    [InlineData("2.1", "state: liquid, hazards: R10")] // kerosene
    [InlineData("2.1", "state: liquid, hazards: none, flash-point-c: 55")] // diesel
    [InlineData("2.2", "state: liquid, hazards: R10 R23/24/25, flash-point-c: 22")] // allyl alcohol
    [InlineData("2.3", "state: liquid, hazards: H224, flash-point-c: -43")] // gasoline
    [InlineData("2.4", "state: liquid, hazards: [H225, H331], area: storage")] // acrylonitrile
    [InlineData("2.5", "state: two-phase, hazards: R12, rate-kg-s: 1")] // propane
    [InlineData("2.5", "state: liquid, hazards: R11, boiling-c: 60, service-c: 180, rate-kg-s: 1")] // hot gasoline
    [InlineData("2.6", "state: two-phase, hazards: H220, mass-kg: 1")]
    [InlineData("2.7", "state: liquid, hazards: H220, refrigerated: true, boiling-c: -162, service-c: -160, mass-kg: 1")] // LNG
    [InlineData("2.8", "state: gas, hazards: R12, rate-kg-s: 1")] // hydrogen
    [InlineData("2.9", "state: gas, hazards: R12 R26, rate-kg-s: 1")] // hydrogen sulphide
    [InlineData("2.10", "state: gas, hazards: H270 H330")] // chlorine
    [InlineData("2.11", "state: liquid, hazards: R26, flash-point-c: 127")] // toluene di-isocyanate
    [InlineData("2.12", "state: two-phase, hazards: R12 R23, rate-kg-s: 1")] // ethylene oxide
    [InlineData("2.13", "state: two-phase, hazards: R12 R23, mass-kg: 1")]
    public void A_material_picks_its_tree(string number, string material)
    {
        var tree = new WrittenTree($"generic: vilchez, {material}");
        Assert.Empty(tree.Problems);
        Assert.StartsWith($"vilchez-{number},", tree.Root!.Name);
    }

    private static WrittenTree Tree(string keys) => new($"generic: vilchez-{keys}");
}
