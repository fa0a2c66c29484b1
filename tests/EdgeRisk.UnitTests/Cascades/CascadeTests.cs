using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Compiler.Cascades;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Cascades;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;
using static EdgeRisk.UnitTests.Cascades.Plant;

namespace EdgeRisk.UnitTests.Cascades;

public sealed class CascadeTests
{
    private const string ThreeItems = """
        domino:
          items: {A: {frequency: 1.0e-5}, B: {frequency: 2.0e-5}, C: {frequency: 1.0e-7}}
          links:
            - {from: A, to: B, probability: 0.5}
            - {from: B, to: A, probability: 0.3}
            - {from: A, to: C, probability: 0.1}
            - {from: B, to: C, probability: 0.4}
        """;

    private const string TwoTanks = """
        barriers: {deluge: {lc: 1}}
        bowties:
          a:
            causes: {frequency: 1.0e-3}
            consequences: {chance: 0.2, then: {scenario: fire, class: C2}, else: {scenario: spill, class: C1}}
          b:
            causes: {frequency: 1.0e-4}
            consequences: {barrier: deluge, works: {scenario: cooled, class: C1}, fails: {scenario: bleve, class: C4}}
        domino:
          items:
            A: {scenarios: [a/fire], feeds: a}
            B: {scenarios: [b/bleve], feeds: b}
          links:
            - {from: A, to: B, probability: 0.5, barriers: [deluge]}
            - {from: B, to: A, probability: 1}
        """;

    [Fact]
    public void Three_items_give_the_totals_worked_by_hand()
    {
        var report = Report(ThreeItems);
        Near(1.6e-5, report.Item("A").Total);
        Near(2.5e-5, report.Item("B").Total);
        Near(1.126e-5, report.Item("C").Total);
        Near(111.6, report.Item("C").Increase);
        Assert.True(report.Exact);
    }

    [Fact]
    public void Stories_come_likeliest_first()
    {
        var stories = Report(ThreeItems).Item("C").Stories!;
        Assert.Equal(["B C", "A B C", "A C"], stories.Select(story => string.Join(' ', story.Items)));
        Assert.All(stories.Zip([8e-6, 2e-6, 1e-6]), story => Near(story.Second, story.First.Frequency));
    }

    [Fact]
    public void A_barrier_on_two_links_of_a_chain_gives_its_credit_once()
    {
        var item = Report("""
            barriers: {deluge: {lc: 2}}
            domino:
              items: {A: {frequency: 1.0e-3}, B: {}, C: {}}
              links: [{from: A, to: B, probability: 0.5, barriers: [deluge]}, {from: B, to: C, probability: 0.4, barriers: [deluge]}]
            """).Item("C");
        Near(1e-3 * 0.5 * 0.4 * 0.01, item.Total);
        Near(1e-3 * 0.5 * 0.4 * 0.01, Assert.Single(item.Stories!).Frequency);
        Assert.Null(item.Increase);
    }

    [Theory]
    [InlineData("jet", 37.5, "5m", ", impingement: 0.2", 0.2)]
    [InlineData("jet", 37.4, "1h", ", impingement: 0.2", 0)]
    [InlineData("jet", 100, "299s", ", impingement: 0.2", 0)]
    [InlineData("jet", 40, "5m", "", 1.0 / 6)]
    [InlineData("pool", 40, "9m", "", 0)]
    [InlineData("pool", 37.5, "10m", "", 1)]
    public void A_fire_escalates_when_it_is_hot_enough_for_long_enough(string fire, double radiation, string duration, string more, double expected) =>
        Near(expected, Report($$$"""
            domino:
              items: {A: {frequency: 1, position: {x: 0, y: 0}}, B: {position: {x: 6, y: 8}, diameter-m: 10}}
              links: [{from: A, to: B, fire: {{{fire}}}, radiation-kw-m2: {{{radiation}}}, duration: {{{duration}}}{{{more}}}}]
            """).Item("B").Total);

    [Fact]
    public void A_tall_item_falls_on_what_is_in_reach_and_a_squat_one_on_nothing()
    {
        var link = Assert.Single(Report("""
            domino:
              items:
                column: {frequency: 1, position: {x: 0, y: 0}, height-m: 20, diameter-m: 2}
                near: {position: {x: 25, y: 0}, height-m: 10, diameter-m: 10}
                far: {position: {x: 25, y: 10}, diameter-m: 4}
            """).Links);
        Assert.Equal(("column", "near", LinkKind.Fall), (link.From, link.To, link.Kind));
        Near(0.05827, link.Probability, 1e-4);
    }

    [Theory]
    [InlineData("earthquakes", 0.2 + (0.8 * 0.5 * 0.5))]
    [InlineData("floods", 0.2)]
    public void An_item_damaged_twice_counts_once_and_a_flood_does_not_escalate(string kind, double share)
    {
        var item = Report($$"""
            domino:
              items: {A: {}, B: {} }
              links: [{from: A, to: B, probability: 0.5}]
              {{kind}}: {big: {frequency: 1.0e-3, damage: {A: 0.5, B: 0.2} } }
            """).Item("B");
        Near(2e-4, item.Initiating);
        Near(1e-3 * share, item.Total);
    }

    [Fact]
    public void Published_damage_keeps_its_yearly_frequency() =>
        Near(0.000675703, Report("domino: {items: {A: {}}, earthquakes: {quake: {damage: {A: earthquake/tank-1/PL2}}}}").Item("A").Total);

    // S fails A and B together, so A has failed when B's link is tried. D fails a wave later, which is too late to count.
    [Theory]
    [InlineData("after: {A: 0.9}", (0.5 * 0.9) + (0.5 * 0.1))]
    [InlineData("only-after: A", 0.5 * 0.1)]
    [InlineData("not-after: A", 0.5 * 0.1)]
    [InlineData("after: {D: 0.9}", 0.1)]
    [InlineData("only-after: D", 0)]
    public void A_link_sees_the_failures_up_to_the_wave_of_its_source(string conditioning, double expected) =>
        Near(expected, Report($$"""
            domino:
              items: {S: {frequency: 1}, A: {}, B: {}, C: {}, D: {} }
              links:
                - {from: S, to: A, probability: 0.5}
                - {from: S, to: B, probability: 1}
                - {from: A, to: D, probability: 1}
                - {from: B, to: C, probability: 0.1, {{conditioning}} }
            """).Item("C").Total);

    [Fact]
    public void A_fed_bow_tie_counts_no_loop_and_knows_that_the_deluge_has_failed()
    {
        var program = Compile(TwoTanks);
        var evaluation = Evaluation.Of(program, program.DesignFactors());
        Near(1e-3 + (1e-4 * 0.1), evaluation.Bowties[0].Frequency);
        Near(1e-4 + (2e-4 * 0.5 * 0.1), evaluation.Bowties[1].Frequency);
        Near(1e-4 * 0.9, evaluation.Scenarios.Single(scenario => scenario.Id == "b/cooled").Frequency);
        Near((1e-4 * 0.1) + (2e-4 * 0.5 * 0.1), evaluation.Scenarios.Single(scenario => scenario.Id == "b/bleve").Frequency);
    }

    [Fact]
    public void A_scenario_that_can_set_off_a_worse_one_takes_its_class()
    {
        var program = Compile(TwoTanks);
        Assert.Equal([new RaisedClass("a/fire", ConsequenceClass.C2, ConsequenceClass.C4, "b/bleve")], program.Cascade.Raised);
        Assert.Equal(Zone.Red, program.DesignZoneOf(program.Scenarios[0]));
        Assert.Equal(ConsequenceClass.C2, Compile(TwoTanks + "\n  raise-classes: false").Scenarios[0].Class);
        Assert.Empty(Compile(TwoTanks.Replace("probability: 0.5", "probability: 0")).Cascade.Raised);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(false, "foam")]
    [InlineData(false, "overfill-trip")]
    [InlineData(true, "foam", "overfill-trip")]
    public void The_cascade_of_the_demo_leaves_its_main_story_alone(bool red, params string[] failed)
    {
        var program = SiteFile.Compile(Checkout.File("config/demo.yaml"));
        var factors = program.DesignFactors();
        Array.ForEach(failed, barrier => factors[program.Barrier(barrier)] = 1);
        var evaluation = Evaluation.Of(program, factors);
        Assert.Equal(red ? Zone.Red : Zone.Yellow, evaluation.Zone);
        Near(failed.Contains("overfill-trip") ? 1.33e-4 : 4.3e-5, evaluation.Bowties[0].Frequency);
        Assert.True(CascadeReport.Of(program, factors).Exact);
    }
}
