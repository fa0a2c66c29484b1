using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>Some roots and the nodes under them, numbered without gaps and each after its inputs, so that a pass can keep its notes in arrays.</summary>
internal sealed class Graph
{
    private readonly Formula[] _formulas;
    private readonly string?[] _names;

    public Graph(Circuit circuit, IReadOnlyList<Gate> roots)
    {
        var nodes = circuit.Under([Gate.False, .. roots]);
        var numbers = new Dictionary<int, int>(nodes.Count);
        _formulas = new Formula[nodes.Count];
        _names = new string?[nodes.Count];
        Uses = new int[nodes.Count];
        Converter<Gate, Gate> use = Use;
        foreach (var gate in nodes)
        {
            var formula = circuit[gate];
            _formulas[numbers.Count] = formula with { Inputs = Array.ConvertAll(formula.Inputs, use) };
            _names[numbers.Count] = circuit.NameOf(gate);
            numbers[gate.Node] = numbers.Count;
            InputCount += formula.Inputs.Length;
        }

        Roots = Array.ConvertAll([.. roots], use);

        Gate Use(Gate gate)
        {
            var node = numbers[gate.Node];
            Uses[node]++;
            return Gate.Of(node).NegatedIf(gate.IsNegated);
        }
    }

    public Gate[] Roots { get; }

    /// <summary>The number of nodes. Node 0 is the constant.</summary>
    public int Count => _formulas.Length;

    public int InputCount { get; }

    /// <summary>For each node, how often it is an input or a root.</summary>
    public int[] Uses { get; }

    public Formula this[int node] => _formulas[node];

    public string? NameOf(int node) => _names[node];

    /// <summary>The name of a node, or else of the first named node above it.</summary>
    public string? NameAround(int node)
    {
        var above = new HashSet<int>();
        for (var next = node; next < Count; next++)
        {
            if ((next == node || _formulas[next].Inputs.Any(input => above.Contains(input.Node))) && above.Add(next) && _names[next] is { } name)
            {
                return name;
            }
        }

        return null;
    }
}
