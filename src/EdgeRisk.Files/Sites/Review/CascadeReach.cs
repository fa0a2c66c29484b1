using EdgeRisk.Model;
using EdgeRisk.Model.BowTies;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>Which domino items can change a scenario when they fail. Every link counts, however unlikely.</summary>
internal sealed class CascadeReach
{
    private readonly HashSet<int> _reaching = [];

    public CascadeReach(Site site)
    {
        var withScenarios = site.BowTies.Where(bowTie => Consequence.LeavesOf(bowTie.Consequences).Any()).Select(bowTie => bowTie.Id).ToHashSet();
        var feeders = site.Domino.Items.Index().Where(item => item.Item.Feeds is { } bowTie && withScenarios.Contains(bowTie));
        var linksInto = site.Domino.Links.ToLookup(link => link.To);
        var next = new Queue<int>(feeders.Select(item => item.Index));
        while (next.TryDequeue(out var item))
        {
            foreach (var link in _reaching.Add(item) ? linksInto[item] : [])
            {
                next.Enqueue(link.From);

                // An item also matters when its failure changes a link between two others.
                foreach (var earlier in link.Conditioning?.Events ?? [])
                {
                    next.Enqueue(earlier);
                }
            }
        }
    }

    public bool AnyReachesScenario => _reaching.Count > 0;

    public bool ReachesScenario(int item) => _reaching.Contains(item);

    public bool ReachesScenario(DominoLink link) => ReachesScenario(link.To);
}
