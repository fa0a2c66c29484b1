using System.Runtime.CompilerServices;
using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Diagrams;

/// <summary>Improves an order by pulling each gate and its inputs towards their common centre, again and again: the FORCE heuristic.</summary>
internal static class Tightening
{
    private const int Rounds = 40;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Apply(Subgraph subgraph, int[] order)
    {
        var nodes = subgraph.Nodes;
        var places = new double[nodes.Count];
        for (var i = 0; i < order.Length; i++)
        {
            places[order[i]] = i;
        }

        for (var node = 0; node < places.Length; node++)
        {
            foreach (var input in nodes[node].Inputs)
            {
                places[node] += places[input.Node] / nodes[node].Inputs.Length;
            }
        }

        var ranked = Enumerable.Range(0, places.Length).ToArray();
        for (var round = 0; round < Rounds; round++)
        {
            var wanted = Pull(nodes, places);
            Array.Sort(Array.ConvertAll(ranked, node => wanted[node]), ranked);
            for (var rank = 0; rank < ranked.Length; rank++)
            {
                places[ranked[rank]] = rank;
            }
        }

        return Array.FindAll(ranked, node => nodes[node].Kind == GateKind.Event);
    }

    // For each node, the mean of the centres of the gates that it takes part in.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Pull(List<Formula> nodes, double[] places)
    {
        var means = new double[places.Length];
        var counts = new int[places.Length];
        for (var node = 0; node < places.Length; node++)
        {
            var inputs = nodes[node].Inputs;
            if (inputs.Length == 0)
            {
                continue;
            }

            var centre = places[node];
            foreach (var input in inputs)
            {
                centre += places[input.Node];
            }

            centre /= inputs.Length + 1;
            means[node] += (centre - means[node]) / ++counts[node];
            foreach (var input in inputs)
            {
                means[input.Node] += (centre - means[input.Node]) / ++counts[input.Node];
            }
        }

        return means;
    }
}
