using EdgeRisk.Analysis.Advice;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Advice;

public class HardCaseTests
{
    [Fact]
    public void A_repair_that_turns_its_working_branch_red_is_no_way_out()
    {
        var plant = AllFailed(1, ["{causes: {frequency: 2.0e-5}, consequences: {barrier: b0, works: {scenario: held, class: C4}, fails: {scenario: free, class: C4}}}"]);

        var advice = Advise(plant);

        Assert.Equal(["t0/held"], advice.Repairs[0].TurnsRed);
        Assert.Equal(WayOutOutcome.None, advice.WayOut.Outcome);
        Assert.Contains("another scenario", Assert.Single(advice.WayOut.StaysRed).Reason);
    }

    [Fact]
    public void What_no_repair_can_change_is_named()
    {
        var byDesign = new BenchPlant(SmallSite.With().Replace("3.0e-5", "3.0e-2")).Scan();
        var byVibration = new BenchPlant(SmallSite.With(cause: "rules: [{when: z, times: 1000}]")).Set("z", 1).Scan();

        Assert.Contains("red by design", Assert.Single(Advise(byDesign).WayOut.StaysRed).Reason);
        Assert.Contains("kept red by t/cause 1", Assert.Single(Advise(byVibration).WayOut.StaysRed).Reason);
    }

    // Each bow-tie needs one of its two barriers, so the way out is the least vertex cover of a graph.
    [Fact]
    public void The_search_finds_the_least_cover_where_the_greatest_gains_do_not()
    {
        const int Barriers = 12;
        for (var seed = 0; seed < 20; seed++)
        {
            var edges = Edges(Barriers, 20, seed);
            var least = Enumerable.Range(0, 1 << Barriers).Where(set => edges.All(edge => (((set >> edge.A) | (set >> edge.B)) & 1) == 1)).Min(int.PopCount);

            var way = Advise(Graph(Barriers, edges)).WayOut;

            Assert.Equal((least, true), (way.Barriers.Count, way.Exact));
            Assert.All(edges, edge => Assert.NotEmpty(way.Barriers.Intersect([$"b{edge.A}", $"b{edge.B}"])));
        }
    }

    [Fact]
    public void A_search_that_is_cut_short_says_so_and_still_gives_repairs_that_work()
    {
        var plant = Graph(99, Edges(99, 500, seed: 1));

        var way = Advise(plant).WayOut;

        Assert.Equal((WayOutOutcome.Found, false), (way.Outcome, way.Exact));
        Assert.Contains("cut short", way.Message);
        Assert.InRange(way.Barriers.Count, 1, 80);
        Assert.NotEqual(Zone.Red, WhatIf.Ask(Situation.Live(plant.Scanner.State), [.. way.Barriers.Select(id => $"{id}=design")]).ZoneAfter);
    }

    [Fact]
    public void A_large_site_that_has_lost_every_signal_gets_an_exact_way_out()
    {
        var plant = new BenchPlant(GeneratedSite.Text(200)) { Silent = { "plc" } }.Scan().Scan(TimeSpan.FromSeconds(11));

        var way = Advise(plant).WayOut;

        // The two guards of 1e-3 a year and the LC2 guard of 1e-2 hold the jet; the pool needs one more.
        Assert.Equal((WayOutOutcome.Found, true, 4 * 200), (way.Outcome, way.Exact, way.Barriers.Count));
    }

    [Fact]
    public void Estimated_shares_say_so_and_still_add_up()
    {
        var causes = string.Join(", ", Enumerable.Range(0, 20).Select(i => $"{{frequency: 1.0e-5, barriers: [b{i}, b{(i + 1) % 20}]}}"));
        var plant = AllFailed(20, [$"{{causes: {{any: [{causes}]}}, consequences: {{scenario: fire, class: C4}}}}"]);

        var why = new Adviser(plant.Scanner.State.Program).Explain(Situation.Live(plant.Scanner.State), "fire");

        Assert.False(why.Exact);
        BruteForce.AssertClose(why.Frequency - why.Baseline, why.Impairments.Sum(item => item.Contribution));
        Assert.All(why.Impairments, item => BruteForce.AssertClose(1e-5, item.Contribution, relative: 0.1));
    }

    [Fact]
    public void A_supposed_status_signal_spoils_the_signal_that_it_vouches_for()
    {
        var plant = new BenchPlant(SmallSite.With(barrier: "rules: [{when: x > 5, for: 1h, lc: 0}]", signal: "valid-when: not z")).Scan();

        var answer = WhatIf.Ask(Situation.Live(plant.Scanner.State), ["z=1"]);

        Assert.Equal((Zone.Red, true), (answer.ZoneAfter, answer.Basis.Assumed));
    }

    [Fact]
    public void A_name_that_a_signal_and_a_barrier_share_must_be_spelt_out()
    {
        var now = Situation.Design(BenchPlant.Compile(SmallSite.With().Replace("  y: {", "  b: {")));

        Assert.Contains("barrier/b or signal/b", Assert.Throws<BadInputException>(() => WhatIf.Ask(now, ["b=0"])).Message);
        Assert.Equal(Zone.Red, WhatIf.Ask(now, ["barrier/b=0"]).ZoneAfter);
    }

    private static SiteAdvice Advise(BenchPlant plant) => new Adviser(plant.Scanner.State.Program).Advise(Situation.Live(plant.Scanner.State));

    private static List<(int A, int B)> Edges(int barriers, int count, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, count).Select(_ => random.Next(barriers)).Select(a => (a, (a + random.Next(1, barriers)) % barriers))];
    }

    private static BenchPlant Graph(int barriers, List<(int A, int B)> edges) =>
        AllFailed(barriers, edges.Select(edge => $"{{causes: {{frequency: 1.0e-4, barriers: [b{edge.A}, b{edge.B}]}}, consequences: {{scenario: fire, class: C4}}}}"));

    private static BenchPlant AllFailed(int barriers, IEnumerable<string> bowTies) => new BenchPlant($$"""
        edgerisk: 1
        {{GeneratedSite.Matrix}}
        devices: {plc: {modbus-tcp: "127.0.0.1:5020"} }
        signals: {tripped: {device: plc, coil: 0} }
        barriers:
        {{string.Join('\n', Enumerable.Range(0, barriers).Select(i => $"  b{i}: {{lc: 2, rules: [{{when: tripped, lc: 0}}]}}"))}}
        bowties:
        {{string.Join('\n', bowTies.Select((bowTie, i) => $"  t{i}: {bowTie}"))}}
        """).Set("tripped", 1).Scan();
}
