using System.Numerics;
using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Diagrams;

/// <summary>
/// Ways to order the variables of a subgraph, by its shape alone. None is best for every tree, and the best and the worst differ
/// by orders of magnitude, so they go through an <see cref="OrderSearch"/>. Each lists the variables from the root of the diagram down.
/// </summary>
internal sealed class VariableOrders(Subgraph subgraph)
{
    // Some orders take time in proportion to nodes times variables, and are left out beyond this.
    private const long MostPairs = 20_000_000;

    private readonly List<Formula> _nodes = subgraph.Nodes;
    private ulong[][]? _supports;

    /// <summary>What is met first goes to the bottom. Event-tree paths then share their common beginnings, at one node for each path.</summary>
    public int[] FirstMetLast()
    {
        // A subgraph numbers its nodes as a walk from the roots meets them.
        var order = new List<int>();
        for (var node = _nodes.Count - 1; node >= 0; node--)
        {
            if (_nodes[node].Kind == GateKind.Event)
            {
                order.Add(node);
            }
        }

        return [.. order];
    }

    /// <summary>The favourite comes first.</summary>
    public int[][] Candidates()
    {
        int[] asWritten = [.. FirstMetLast().Reverse()];
        var weights = Weights(_ => true);
        var heavyBranchesFirst = DepthFirst(node => -weights[node]);
        if ((long)_nodes.Count * asWritten.Length > MostPairs)
        {
            return [heavyBranchesFirst, asWritten, Tightening.Apply(subgraph, asWritten)];
        }

        var placed = new ulong[(_nodes.Count + 63) / 64];
        var fewestNewFirst = DepthFirst(node => Unplaced(node, placed), placed);
        Array.Clear(placed);
        var mostPlacedFirst = DepthFirst(node => (Unplaced(node, placed) - 0.5) / Unplaced(node, []), placed);
        return
        [
            Tightening.Apply(subgraph, HeaviestFirst()),
            heavyBranchesFirst,
            Tightening.Apply(subgraph, fewestNewFirst),
            mostPlacedFirst,
            Tightening.Apply(subgraph, asWritten),
        ];
    }

    // Walks down from the roots, always into the input with the least key. With `placed`, keys are asked again after each input.
    private int[] DepthFirst(Func<int, double> key, ulong[]? placed = null)
    {
        const int MostReordered = 64;
        var order = new List<int>();
        var seen = new bool[_nodes.Count];
        Array.ForEach(subgraph.Roots, root => Visit(root.Node));
        return [.. order];

        void Visit(int node)
        {
            if (seen[node])
            {
                return;
            }

            seen[node] = true;
            if (_nodes[node].Kind == GateKind.Event)
            {
                order.Add(node);
                placed?[node / 64] |= 1UL << node;
            }

            var inputs = Array.ConvertAll(_nodes[node].Inputs, input => input.Node);
            for (var i = 0; i < inputs.Length; i++)
            {
                if (i + 1 < inputs.Length && (i == 0 || (placed is not null && inputs.Length <= MostReordered)))
                {
                    inputs.Skip(i).OrderBy(key).ToArray().CopyTo(inputs, i);
                }

                Visit(inputs[i]);
            }
        }
    }

    // Each root has a weight of 1, and each gate shares its weight among its inputs that still lead to a wanted variable.
    private double[] Weights(Predicate<int> isWanted)
    {
        var openInputs = new int[_nodes.Count];
        for (var node = 0; node < openInputs.Length; node++)
        {
            openInputs[node] = _nodes[node].Kind == GateKind.Event && isWanted(node) ? 1 : 0;
            foreach (var input in _nodes[node].Inputs)
            {
                openInputs[node] += Math.Min(openInputs[input.Node], 1);
            }
        }

        var weights = new double[_nodes.Count];
        Array.ForEach(subgraph.Roots, root => weights[root.Node] = 1);
        for (var node = weights.Length - 1; node >= 0; node--)
        {
            foreach (var input in _nodes[node].Inputs)
            {
                weights[input.Node] += openInputs[input.Node] > 0 ? weights[node] / openInputs[node] : 0;
            }
        }

        return weights;
    }

    // Takes the heaviest variable out, and weighs again.
    private int[] HeaviestFirst()
    {
        var left = Enumerable.Range(0, _nodes.Count).Where(node => _nodes[node].Kind == GateKind.Event).ToList();
        var order = new int[left.Count];
        var taken = new bool[_nodes.Count];
        for (var i = 0; i < order.Length; i++)
        {
            var weights = Weights(node => !taken[node]);
            order[i] = left.MaxBy(node => weights[node]);
            taken[order[i]] = left.Remove(order[i]);
        }

        return order;
    }

    // How many of the variables under a node are not among the placed ones.
    private int Unplaced(int node, ulong[] placed)
    {
        var support = (_supports ??= Supports())[node];
        var count = 0;
        for (var word = 0; word < support.Length; word++)
        {
            count += BitOperations.PopCount(support[word] & ~(word < placed.Length ? placed[word] : 0));
        }

        return count;
    }

    private ulong[][] Supports()
    {
        var supports = new ulong[_nodes.Count][];
        for (var node = 0; node < supports.Length; node++)
        {
            var support = supports[node] = new ulong[(node / 64) + 1];
            support[node / 64] = _nodes[node].Kind == GateKind.Event ? 1UL << node : 0;
            foreach (var input in _nodes[node].Inputs)
            {
                for (var word = 0; word < supports[input.Node].Length; word++)
                {
                    support[word] |= supports[input.Node][word];
                }
            }
        }

        return supports;
    }
}
