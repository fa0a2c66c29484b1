using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>A link whose barriers have failed, with the range that conditioning leaves for its probability.</summary>
internal sealed record Edge(DominoLink Link, double Least, double Most)
{
    public int From => Link.From;

    public int To => Link.To;
}

/// <summary>Links that are open, each an independent event. Nothing in it is live, so it is solved once, in plain numbers.</summary>
internal sealed class Network
{
    private readonly int? _hazard;

    /// <param name="hazard">The event number of the hazard that starts the story, if one does.</param>
    public Network(int count, IEnumerable<DominoLink> links, int? hazard)
    {
        (Count, _hazard) = (count, hazard);
        Out = [.. Enumerable.Range(0, count).Select(_ => new List<Edge>())];
        In = [.. Enumerable.Range(0, count).Select(_ => new List<Edge>())];
        foreach (var link in links)
        {
            var (least, most) = link.Range(number => number >= count ? number == hazard : number == link.From ? true : null);
            if (most > 0)
            {
                var edge = new Edge(link, least, most);
                Out[link.From].Add(edge);
                In[link.To].Add(edge);
            }
        }
    }

    public int Count { get; }

    public List<Edge>[] Out { get; }

    public List<Edge>[] In { get; }

    /// <summary>The probability of an edge that is tried when these items have failed.</summary>
    public double Probability(Edge edge, Func<int, bool> failed) => edge.Least == edge.Most ? edge.Most : Conditioned(edge, failed);

    /// <summary>The items that can fail after these have, themselves included, the nearest first.</summary>
    public List<int> Reach(IEnumerable<int> struck)
    {
        var seen = new bool[Count];
        List<int> reached = [.. struck.Distinct()];
        reached.ForEach(item => seen[item] = true);
        for (var i = 0; i < reached.Count && reached.Count < Count; i++)
        {
            foreach (var edge in Out[reached[i]])
            {
                if (!seen[edge.To])
                {
                    seen[edge.To] = true;
                    reached.Add(edge.To);
                }
            }
        }

        return reached;
    }

    /// <summary>The items that a first wave can reach, ordered by their likeliest chain, with that chain's probability per item.</summary>
    public (List<int> Order, double[] Likeliest) ByLikeliestChain(FirstWave firstWave)
    {
        var (order, likeliest, done) = (new List<int>(), firstWave.Damage.ToArray(), new bool[Count]);
        var pending = new PriorityQueue<int, double>(firstWave.Struck.Select(item => (item, -likeliest[item])));
        while (pending.TryDequeue(out var item, out _))
        {
            if (done[item])
            {
                continue;
            }

            done[item] = true;
            order.Add(item);
            foreach (var edge in Out[item])
            {
                if (likeliest[item] * edge.Most is var chain && chain > likeliest[edge.To])
                {
                    pending.Enqueue(edge.To, -(likeliest[edge.To] = chain));
                }
            }
        }

        return (order, likeliest);
    }

    private double Conditioned(Edge edge, Func<int, bool> failed) => edge.Link.ProbabilityAfter(number => number >= Count ? number == _hazard : failed(number));
}
