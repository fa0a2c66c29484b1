using EdgeRisk.Engine.Formulas;
using EdgeRisk.Engine.Simplifying;

namespace EdgeRisk.Engine.Diagrams;

/// <summary>The part of a graph that one diagram covers: from some roots down to the events and modules under them, which are its variables.</summary>
internal sealed class Subgraph
{
    /// <param name="isVariable">Tells, by its number in the graph, whether the subgraph stops at a node.</param>
    public Subgraph(Graph graph, Gate[] roots, Func<int, bool> isVariable)
    {
        var numbers = new Dictionary<int, int>();
        Converter<Gate, Gate> add = null!;
        add = gate =>
        {
            if (!numbers.TryGetValue(gate.Node, out var node))
            {
                var formula = graph[gate.Node];
                Nodes.Add(isVariable(gate.Node) ? new Formula(GateKind.Event, 0, []) : formula with { Inputs = Array.ConvertAll(formula.Inputs, add) });
                numbers[gate.Node] = node = Origins.Count;
                Origins.Add(gate.Node);
            }

            return Gate.Of(node).NegatedIf(gate.IsNegated);
        };
        Roots = Array.ConvertAll(roots, add);
    }

    public Gate[] Roots { get; }

    /// <summary>Each after its inputs. Every variable reads as an event.</summary>
    public List<Formula> Nodes { get; } = [];

    /// <summary>Each node's number in the graph.</summary>
    public List<int> Origins { get; } = [];
}
