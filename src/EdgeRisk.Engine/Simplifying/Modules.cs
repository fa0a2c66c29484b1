using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>A module is a node that is the only way to everything under it. It is independent of the rest, so it is solved alone and then counts as one event.</summary>
internal static class Modules
{
    /// <summary>In one depth-first walk, the nodes under a module are met only between entering and leaving it.</summary>
    public static bool[] Find(Graph graph)
    {
        var (entered, left, lastMet) = (new int[graph.Count], new int[graph.Count], new int[graph.Count]);
        var clock = 0;
        Array.ForEach(graph.Roots, Visit);

        var (earliest, latest) = (new int[graph.Count], new int[graph.Count]);
        var isModule = new bool[graph.Count];
        for (var node = 1; node < graph.Count; node++)
        {
            var (first, last) = (entered[node], left[node]);
            foreach (var input in graph[node].Inputs)
            {
                (first, last) = (Math.Min(first, earliest[input.Node]), Math.Max(last, latest[input.Node]));
            }

            isModule[node] = first == entered[node] && last == left[node];
            (earliest[node], latest[node]) = (first, Math.Max(last, lastMet[node]));
        }

        return isModule;

        void Visit(Gate gate)
        {
            if (entered[gate.Node] == 0)
            {
                entered[gate.Node] = ++clock;
                foreach (var input in graph[gate.Node].Inputs)
                {
                    Visit(input);
                }

                left[gate.Node] = ++clock;
            }

            lastMet[gate.Node] = ++clock;
        }
    }
}
