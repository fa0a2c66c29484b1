using EdgeRisk.Analysis.Status;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Operating;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Compilation;

public sealed class ExactnessTests
{
    [Fact]
    public void Random_sites_with_shared_barriers_agree_with_enumeration()
    {
        var positive = 0;
        for (var seed = 0; seed < 300; seed++)
        {
            var program = BenchPlant.Compile(RandomSite.Text(seed));
            var (expected, actual) = (BruteForce.Frequencies(program.Site), Evaluation.Of(program, program.DesignFactors()));

            Assert.Equal(program.Site.ScenarioIds, actual.Scenarios.Select(scenario => scenario.Id));
            foreach (var (id, frequency) in actual.Scenarios.Select(s => (s.Id, s.Frequency)).Concat(actual.Bowties.Select(b => (b.Id, b.Frequency))))
            {
                BruteForce.AssertClose(expected[id], frequency, what: $"seed {seed}, {id}");
                positive += frequency > 0 ? 1 : 0;
            }
        }

        Assert.InRange(positive, 1000, int.MaxValue);
    }

    [Fact]
    public void The_live_scan_agrees_with_enumeration_as_barriers_fail_and_gas_is_confirmed()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var plant = new BenchPlant($"{RandomSite.Text(seed)}\nhold: 0s\ndetectors: {{gas: {{signals: [s0], level: 1, vote: 1, release: t0}}}}");
            for (var round = 0; round < 3; round++)
            {
                var failed = Enumerable.Range(0, RandomSite.Barriers).Where(_ => random.Next(3) == 0).ToList();
                Enumerable.Range(0, RandomSite.Barriers).ToList().ForEach(b => plant.Set($"s{b}", failed.Contains(b) ? 1 : 0));
                var expected = BruteForce.Frequencies(plant.Scanner.State.Program.Site, failed.ToDictionary(b => $"b{b}", _ => 1.0), failed.Contains(0) ? "t0" : null);

                // A release lasts until its alarm is reset.
                plant.Scan().Alarms.Acknowledge(new AckRequest(null, All: true));

                Assert.All(plant.Scan().Status.Scenarios, s => BruteForce.AssertClose(expected[s.Id], s.Frequency!.Value, what: $"seed {seed}, {s.Id}"));
            }
        }
    }

    [Fact]
    public void A_barrier_on_both_sides_gives_its_credit_once()
    {
        var program = BenchPlant.Compile($$$"""
            edgerisk: 1
            {{{GeneratedSite.Matrix}}}
            barriers: {plc: {lc: 2}}
            bowties:
              t:
                causes: {frequency: 0.1, barriers: [plc]}
                consequences:
                  barrier: plc
                  works: {scenario: small, class: C1}
                  fails: {scenario: large, class: C4}
            """);

        Assert.Equal([0, 1e-3], Evaluation.Of(program, program.DesignFactors()).Scenarios.Select(scenario => Math.Round(scenario.Frequency, 15)));
    }

    [Fact]
    public void A_product_that_lies_on_an_edge_is_in_that_zone()
    {
        for (var lc = 1; lc <= 5; lc++)
        {
            for (var decade = 0; decade <= 6; decade++)
            {
                var edges = new ZoneEdges(double.Parse($"1e-{decade + lc + 2}"), double.Parse($"1e-{decade + lc}"));
                var frequency = Enumerable.Repeat(0.1, lc).Aggregate(double.Parse($"1e-{decade}"), (a, b) => a * b);

                Assert.Equal(Zone.Red, edges.ZoneOf(frequency));
                Assert.Equal(Zone.Red, edges.ZoneOf(double.Parse($"1e-{decade}") * Confidence.PfdOf(lc)));
                Assert.Equal(Zone.Yellow, edges.ZoneOf(frequency * 0.999999));
                Assert.Equal(Zone.Yellow, edges.ZoneOf(frequency * (1 - 0.99)));
                Assert.Equal(Zone.Green, edges.ZoneOf(frequency * 0.00999));
            }
        }
    }
}
