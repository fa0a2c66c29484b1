using EdgeRisk.Analysis.Advice;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Advice;

public class AdvicePropertyTests
{
    private static readonly List<ImpairedSite> Sites = [.. ImpairedSite.Many(60)];

    [Fact]
    public void One_failure_from_red_is_what_failing_each_barrier_finds()
    {
        var found = 0;
        foreach (var site in Sites)
        {
            var expected = site.Program.Site.Barriers.SelectMany(barrier =>
                site.Red(site.Failed.Union([barrier.Id])).Except(site.Red(site.Failed)).Select(scenario => (barrier.Id, scenario))).ToHashSet();
            var listed = site.Adviser.Advise(site.Now).DoNotTouch.SelectMany(barrier => barrier.TurnsRed, (barrier, change) => (barrier.Barrier, Change: change)).ToList();

            Assert.Equal(expected.Order(), listed.Select(loss => (loss.Barrier, loss.Change.Id)).Order());
            Assert.All(listed, loss => BruteForce.AssertClose(site.Figures(site.Failed.Union([loss.Barrier]))[loss.Change.Id], loss.Change.FrequencyAfter));
            found += listed.Count;
        }

        Assert.True(found > 20, $"only {found} losses turned anything red");
    }

    [Fact]
    public void Each_repair_gains_what_mending_that_barrier_alone_gains()
    {
        foreach (var site in Sites)
        {
            var (repairs, index) = (site.Adviser.Advise(site.Now).Repairs, site.Index(site.Figures(site.Failed)));
            Assert.Equal(site.Failed, repairs.Select(repair => repair.Barrier).Order());
            Assert.Equal(repairs.Select(repair => repair.Gain).OrderDescending(), repairs.Select(repair => repair.Gain));
            foreach (var repair in repairs)
            {
                string[] rest = [.. site.Failed.Except([repair.Barrier])];
                var after = site.Index(site.Figures(rest));
                Assert.Equal(index - after, repair.Gain, 1e-9 * Math.Max(index, after));
                Assert.Equal(site.Red(site.Failed).Except(site.Red(rest)).Order(), repair.LeavesRed.Order());
                Assert.Equal(site.Red(rest).Except(site.Red(site.Failed)).Order(), repair.TurnsRed.Order());
            }
        }
    }

    [Fact]
    public void The_way_out_is_as_small_as_the_smallest_of_all_sets_of_repairs()
    {
        var outcomes = new HashSet<WayOutOutcome>();
        foreach (var site in Sites)
        {
            var way = site.Adviser.Advise(site.Now).WayOut;
            var sets = ImpairedSite.Subsets(site.Failed).Select(mended => (mended.Length, Red: site.Red(site.Failed.Except(mended)))).ToList();
            var hopeless = site.Red(site.Failed).Where(scenario => sets.All(set => set.Red.Contains(scenario))).ToHashSet();
            var smallest = sets.Where(set => set.Red.SetEquals(hopeless)).Min(set => (int?)set.Length);

            Assert.True(way.Exact);
            Assert.Equal(site.Red(site.Failed.Except(way.Barriers)).Order(), way.StaysRed.Select(stuck => stuck.Scenario).Order());
            Assert.Equal(smallest is not null, way.StaysRed.Count == hopeless.Count);
            Assert.Equal(smallest ?? way.Barriers.Count, way.Barriers.Count);
            outcomes.Add(way.Outcome);
        }

        Assert.Equal([WayOutOutcome.NotRed, WayOutOutcome.Found, WayOutOutcome.Partial, WayOutOutcome.None], outcomes.Order());
    }

    [Fact]
    public void Contributions_are_the_average_over_every_order_of_the_impairments()
    {
        foreach (var site in Sites)
        {
            foreach (var id in site.Program.Site.ScenarioIds)
            {
                var why = site.Adviser.Explain(site.Now, id);
                var scale = 1e-9 * ImpairedSite.Subsets(site.Failed).Max(failed => site.Figures(failed)[id]);
                foreach (var barrier in site.Failed)
                {
                    var expected = Orders(site.Failed).Select(order => order.TakeWhile(other => other != barrier).ToList())
                        .Average(before => site.Figures([.. before, barrier])[id] - site.Figures(before)[id]);
                    Assert.Equal(expected, why.Impairments.SingleOrDefault(item => item.Id == barrier)?.Contribution ?? 0, scale);
                }

                Assert.All(why.Impairments, item => BruteForce.AssertClose(site.Figures([item.Id])[id], item.Alone));
                Assert.All(why.Impairments, item => BruteForce.AssertClose(site.Figures(site.Failed.Except([item.Id]))[id], item.Without));
                BruteForce.AssertClose(site.Figures(site.Failed)[id], why.Causes.Sum(cause => cause.Frequency));
            }
        }
    }

    [Fact]
    public void Importances_follow_their_definitions_for_the_site_and_for_each_scenario()
    {
        foreach (var site in Sites)
        {
            foreach (var id in site.Program.Site.ScenarioIds.Append(null))
            {
                var (table, result) = (site.Adviser.Importances(site.Now, id), Measure(site.Figures(site.Failed)));
                BruteForce.AssertClose(result, table.Result);
                foreach (var row in table.Barriers.Where(_ => result > 0))
                {
                    var (fails, works) = (Measure(site.Figures(site.Failed, (row.Id, 1))), Measure(site.Figures(site.Failed, (row.Id, 0))));
                    var scale = 1e-9 * Math.Max(fails, works);
                    Assert.Equal(fails - works, row.Birnbaum, scale);
                    Assert.Equal(1 - (works / result), row.FussellVesely!.Value, scale / result);
                    Assert.Equal(fails / result, row.Raw!.Value, scale / result);
                    Assert.Equal(works / result, 1 / row.Rrw ?? 0, scale / result);
                }

                double Measure(Dictionary<string, double> figures) => id is null ? site.Index(figures) : figures[id];
            }
        }
    }

    [Fact]
    public void A_what_if_gives_the_figures_of_the_changed_site()
    {
        foreach (var site in Sites)
        {
            var answer = WhatIf.Ask(site.Now, ["b0=1.5", "s1=1", "s2=0", "c0=0.25"]);
            var (before, after) = (site.Figures(site.Failed), site.Figures(site.Failed.Except(["b2"]), ("b0", Math.Pow(10, -1.5)), ("b1", 1), ("c0", 0.25)));
            foreach (var id in site.Program.Site.ScenarioIds)
            {
                BruteForce.AssertClose(after[id], answer.Scenarios.SingleOrDefault(change => change.Id == id)?.FrequencyAfter ?? before[id], what: id);
            }
        }
    }

    [Fact]
    public void On_a_site_with_cascades_the_batch_agrees_with_single_evaluations_and_causes_add_up()
    {
        var program = SiteFile.Compile(Checkout.File("config/demo.yaml"));
        var (adviser, design) = (new Adviser(program), Situation.Design(program));
        var critical = adviser.Advise(design).DoNotTouch.ToDictionary(barrier => barrier.Barrier, barrier => barrier.TurnsRed.Select(change => change.Id));
        foreach (var row in adviser.Importances(design, null).Barriers)
        {
            var lost = WhatIf.Ask(design, [$"{row.Id}=0"]);
            BruteForce.AssertClose(lost.RiskIndexAfter, row.IfFails);
            Assert.Equal(lost.Scenarios.Where(change => change.ZoneAfter == Zone.Red).Select(change => change.Id).Order(), critical.GetValueOrDefault(row.Id, []).Order());
        }

        var why = adviser.Explain(design, "ammonia-rupture/toxic-cloud");
        BruteForce.AssertClose(why.Frequency, why.Causes.Sum(cause => cause.Frequency));
        Assert.All(why.Causes, cause => Assert.Equal(cause.Id.StartsWith("ammonia-rupture/", StringComparison.Ordinal) ? null : "T-305", cause.Via));
        Assert.All(adviser.Explain(design, "flash-fire").Causes.Where(cause => cause.Id == "domino").DefaultIfEmpty(), cause => Assert.Equal("bay", cause?.Via));
    }

    private static IEnumerable<string[]> Orders(string[] items) =>
        items.Length == 0 ? [[]] : items.SelectMany(first => Orders([.. items.Except([first])]).Select(rest => (string[])[first, .. rest]));
}
