using System.Collections.Immutable;
using EdgeRisk.Compiler.Cascades.Solving;
using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>One combination of working and failed barriers, and what it leaves of an origin's links.</summary>
internal sealed class Case
{
    private readonly Origin _origin;
    private readonly int _count;

    /// <param name="links">At least those that the case does not close.</param>
    public Case(Origin origin, int count, IEnumerable<GuardedLink> links, ImmutableDictionary<Gate, bool> decided)
    {
        (_origin, _count, Decided) = (origin, count, decided);
        var possible = new List<GuardedLink>();
        foreach (var guarded in links.GroupBy(link => link.Guard))
        {
            if (guarded.Key.Left(decided) is { } left)
            {
                Left[guarded.Key] = left;
                possible.AddRange(guarded);
            }
        }

        Links = Reached(possible, NetworkOf(possible));
        Pending = Reached(Links.Where(link => !IsOpen(link)), NetworkOf(Links.Where(IsOpen)));
    }

    public ImmutableDictionary<Gate, bool> Decided { get; }

    /// <summary>The links that may act in this case.</summary>
    public List<GuardedLink> Links { get; }

    /// <summary>Per guard of those, what is still undecided.</summary>
    public Dictionary<Guard, Gate[][]> Left { get; } = [];

    /// <summary>The undecided links that a story can come to first. With none, the case is a plain network.</summary>
    public List<GuardedLink> Pending { get; }

    public bool IsOpen(GuardedLink link) => Left[link.Guard].Length == 0;

    public Network NetworkOf(IEnumerable<GuardedLink> links) => new(_count, links.Select(link => link.Link), _origin.Hazard);

    public Gate Holds(Circuit circuit) => circuit.And([.. Decided.OrderBy(fact => fact.Key.Literal).Select(fact => fact.Key.NegatedIf(!fact.Value))]);

    public Case With(Gate gate, bool happens) => new(_origin, _count, Links, Decided.Add(gate, happens));

    private List<GuardedLink> Reached(IEnumerable<GuardedLink> links, Network network)
    {
        var reached = network.Reach(_origin.Struck).ToHashSet();
        return [.. links.Where(link => reached.Contains(link.Link.From) && !IsSure(link.Link.To))];
    }

    // A link to an item that has failed in the first wave changes nothing.
    private bool IsSure(int item) => Array.TrueForAll(_origin.FirstWaves, firstWave => firstWave.Damage[item] == 1);
}
