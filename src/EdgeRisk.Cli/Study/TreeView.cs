using EdgeRisk.Model;
using EdgeRisk.Model.BowTies;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Cli.Study;

internal enum TreeNodeKind
{
    Chance,
    Barrier,
    All,
    Scenario,
    Safe,
}

/// <param name="Branch">The side of its parent's fork: then, else, works or fails. Null where there is no fork.</param>
/// <param name="Probability">Of that side, taken alone.</param>
/// <param name="Id">Of the condition, barrier or scenario.</param>
internal sealed record TreeNode(int Number, int? Parent, string? Branch, double? Probability, TreeNodeKind Kind, string? Id, string? Name, ConsequenceClass? Class);

/// <summary>An event tree as a list, parents first. Unlike nested JSON, it can be read at any depth.</summary>
internal sealed class TreeView(Site site)
{
    private readonly Dictionary<string, double> _pfds = site.Barriers.ToDictionary(barrier => barrier.Id, barrier => barrier.DesignPfd);
    private readonly Dictionary<string, double> _conditions = site.Conditions.ToDictionary(condition => condition.Id, condition => condition.Probability);

    public IReadOnlyList<TreeNode> Flatten(Consequence? root)
    {
        var nodes = new List<TreeNode>();
        Add(root, null, null, null);
        return nodes;

        void Add(Consequence? tree, int? parent, string? branch, double? probability)
        {
            var node = new TreeNode(nodes.Count, parent, branch, probability, TreeNodeKind.Safe, null, tree?.Name, null);
            nodes.Add(Describe(tree, node));
            foreach (var (below, side, chance) in Sides(tree))
            {
                Add(below, node.Number, side, chance);
            }
        }
    }

    private static TreeNode Describe(Consequence? tree, TreeNode node) => tree switch
    {
        ChanceFork fork => node with { Kind = TreeNodeKind.Chance, Id = (fork.Chance as ConditionChance)?.Condition, Name = fork.Name ?? (fork.Chance as FixedChance)?.Name },
        BarrierFork fork => node with { Kind = TreeNodeKind.Barrier, Id = fork.Barrier },
        Together => node with { Kind = TreeNodeKind.All },
        ScenarioLeaf leaf => node with { Kind = TreeNodeKind.Scenario, Id = leaf.Scenario, Class = leaf.Class },
        _ => node,
    };

    private IEnumerable<(Consequence? Below, string? Side, double? Probability)> Sides(Consequence? tree) => tree switch
    {
        ChanceFork fork => [(fork.Then, "then", ProbabilityOf(fork.Chance)), (fork.Else, "else", 1 - ProbabilityOf(fork.Chance))],
        BarrierFork fork => [(fork.Works, "works", 1 - _pfds[fork.Barrier]), (fork.Fails, "fails", _pfds[fork.Barrier])],
        Together together => together.Branches.Select(branch => ((Consequence?)branch, (string?)null, (double?)null)),
        _ => [],
    };

    private double ProbabilityOf(Chance chance) => chance is ConditionChance named ? _conditions[named.Condition] : ((FixedChance)chance).Probability;
}
