namespace EdgeRisk.Engine.Simplifying;

/// <summary>Rewrites formulas into equal ones that share fewer events between branches, which gives more modules and smaller diagrams.</summary>
internal static class Simplifier
{
    private const int MostRounds = 8;

    public static Graph Simplify(Graph graph)
    {
        graph = new Flattening(graph).Run();
        for (var round = 0; round < MostRounds; round++)
        {
            var before = graph.InputCount;
            graph = new Flattening(new Factoring(graph).Run()).Run();
            if (graph.InputCount >= before)
            {
                break;
            }
        }

        return new Grouping(graph).Run();
    }
}
