namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>Solves a network exactly where that is affordable, and bounds it elsewhere. Work is counted in steps of about a nanosecond.</summary>
internal sealed class NetworkSolver
{
    // So few items cost less to solve than to bound.
    private const int AlwaysExact = 6;
    private const int WorkPerLink = 8;

    // Sampling could not improve on bounds that are this close.
    private const double CloseEnough = 0.995;

    private readonly Network _network;
    private readonly List<(List<int> Items, FirstWave[] FirstWaves)> _groups;

    public NetworkSolver(Network network, IEnumerable<FirstWave> firstWaves)
    {
        _network = network;

        // FirstWaves that can reach the same items are solved in one run.
        _groups =
        [
            .. firstWaves.Select(firstWave => (FirstWave: firstWave, Items: network.Reach(firstWave.Struck)))
                .GroupBy(reach => string.Join(',', reach.Items.Order()))
                .Select(group => (group.First().Items, FirstWaves: group.Select(reach => reach.FirstWave).ToArray()))
                .OrderBy(group => group.Items.Count),
        ];
    }

    /// <summary>The work of solving exactly whatever is small enough for it.</summary>
    public double ExactCost => _groups.Where(group => group.Items.Count <= WaveSolver.MostItems).Sum(group => WaveSolver.Cost(group.Items.Count, group.FirstWaves));

    /// <summary>The work that cannot be saved.</summary>
    public double LeastCost => _groups.Sum(group => group.Items.Count <= AlwaysExact
        ? WaveSolver.Cost(group.Items.Count, group.FirstWaves)
        : (double)group.FirstWaves.Length * group.Items.Sum(item => _network.Out[item].Count) * UpperBound.UsualSweeps * WorkPerLink);

    /// <summary>Per item, bounds on the weight of the stories in which a link fails it. They are equal where the result is exact.</summary>
    public (double Lower, double Upper)[] Escalated(double exactWork, double samplingWork)
    {
        var exact = new double[_network.Count];
        var bounded = new List<FirstWave>();
        foreach (var (items, firstWaves) in _groups)
        {
            var cost = WaveSolver.Cost(items.Count, firstWaves);
            if (items.Count <= AlwaysExact || (items.Count <= WaveSolver.MostItems && cost <= exactWork))
            {
                WaveSolver.Solve(_network, items, firstWaves, exact);
                exactWork -= cost;
            }
            else
            {
                bounded.AddRange(firstWaves);
            }
        }

        return [.. Bound(bounded, samplingWork).Select((bounds, item) => (exact[item] + bounds.Lower, exact[item] + bounds.Upper))];
    }

    private (double Lower, double Upper)[] Bound(List<FirstWave> firstWaves, double samplingWork)
    {
        var bounds = new (double Lower, double Upper)[_network.Count];
        var above = new Lazy<UpperBound>(() => new UpperBound(_network));
        foreach (var firstWave in firstWaves)
        {
            var (lower, upper) = (LowerBound.Escalated(_network, firstWave), above.Value.Escalated(firstWave));
            for (var item = 0; item < bounds.Length; item++)
            {
                bounds[item] = (bounds[item].Lower + (firstWave.Weight * Math.Min(lower[item], upper[item])), bounds[item].Upper + (firstWave.Weight * upper[item]));
            }
        }

        if (bounds.All(bound => bound.Lower >= bound.Upper * CloseEnough))
        {
            return bounds;
        }

        var sampled = new StorySampler(_network, firstWaves).Escalated(samplingWork / WorkPerLink);
        return [.. bounds.Zip(sampled, (proven, sample) => (Math.Clamp(sample.Lower, proven.Lower, proven.Upper), Math.Clamp(sample.Upper, proven.Lower, proven.Upper)))];
    }
}
