using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Words;
using DominoModel = EdgeRisk.Model.Cascades.Domino;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>
/// Finds cascades that have figures and can never raise an alarm. An item at the end of a cascade that does reach a
/// scenario elsewhere may be there for its figures alone, so it is left alone unless it has rules.
/// </summary>
internal static class CascadeReview
{
    private const string Advice = "give an item that can be hit 'feeds: BOWTIE', naming a bow-tie with scenarios";

    public static void Warn(DominoModel domino, CascadeReach reach, Node file)
    {
        if (file.At("domino")?.At("items")?.Entries is not { } items)
        {
            return;
        }

        if (!reach.AnyReachesScenario)
        {
            items[0].Key.Warn($"no cascade reaches a scenario, so none can change a zone or raise an alarm; {Advice}");
            return;
        }

        foreach (var cluster in Clusters(domino))
        {
            var links = domino.Links.Where(link => cluster.Contains(link.To)).ToList();
            if (links.Count > 0 && !links.Exists(reach.ReachesScenario))
            {
                var ids = Lists.Some(cluster.Select(item => domino.Items[item].Id));
                var firstHit = items[links.Min(link => link.To)];
                firstHit.Key.Warn($"the cascades among {ids} reach no scenario, so they cannot change a zone or raise an alarm; {Advice}");
                continue;
            }

            foreach (var item in cluster.Where(item => domino.Items[item].Own is { Rules.Count: > 0 } && !reach.ReachesScenario(item)))
            {
                items[item].Key.Warn($"'{domino.Items[item].Id}' has rules, but its failure reaches no scenario, so they change no zone; "
                    + "give it 'feeds: BOWTIE', or a link to an item that has");
            }
        }
    }

    /// <summary>The sets of items that links join, in either direction.</summary>
    private static IEnumerable<SortedSet<int>> Clusters(DominoModel domino)
    {
        var clusterOf = domino.Items.Select((_, item) => new SortedSet<int> { item }).ToArray();
        foreach (var link in domino.Links.Where(link => clusterOf[link.From] != clusterOf[link.To]))
        {
            var joined = clusterOf[link.From];
            foreach (var item in clusterOf[link.To])
            {
                joined.Add(item);
                clusterOf[item] = joined;
            }
        }

        return clusterOf.Distinct();
    }
}
