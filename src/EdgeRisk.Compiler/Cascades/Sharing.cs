using EdgeRisk.Engine.Formulas;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>Where else the events that guard an origin's links occur, which decides what a bound may assume of them.</summary>
internal sealed class Sharing
{
    private readonly HashSet<int> _entangled;
    private readonly HashSet<Gate> _protectSeveral;

    public Sharing(Origin origin, IReadOnlyList<GuardedLink> links, Circuit circuit)
    {
        var scenarioLinks = links.Where(link => link.Link.Kind == LinkKind.Scenario).Select(link => link.Guard.Opens);
        _entangled = [.. circuit.Under([.. origin.Gates, .. scenarioLinks]).Select(gate => gate.Node)];
        _protectSeveral =
        [
            .. links.DistinctBy(link => (link.Guard, link.Link.To))
                .SelectMany(link => link.Guard.Clauses.SelectMany(clause => clause), (link, gate) => (Gate: gate, link.Link.To))
                .Distinct().CountBy(use => use.Gate).Where(use => use.Value > 1).Select(use => use.Key),
        ];
    }

    /// <summary>It also decides how the story starts, or a link through scenarios. Unless a case decides it, it earns no credit on a link.</summary>
    public bool IsEntangled(Gate gate) => _entangled.Contains(gate.Node);

    /// <summary>It guards links into more than one item, so a chain can meet it twice.</summary>
    public bool ProtectsSeveral(Gate gate) => _protectSeveral.Contains(gate);

    /// <summary>For <see cref="CaseSplitter"/>: bounds lose most by an entangled event, and next to nothing by one item's own barrier.</summary>
    public double Urgency(Gate gate) => IsEntangled(gate) ? 10 : ProtectsSeveral(gate) ? 1 : 0;
}
