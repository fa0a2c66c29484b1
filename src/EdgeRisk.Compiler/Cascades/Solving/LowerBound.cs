namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>
/// Bounds a large cascade from below. Items are put in order, links count only forwards, and of the links into an item
/// only the first that acts counts. Those cases exclude each other, so their probabilities add.
/// </summary>
internal static class LowerBound
{
    /// <summary>Per item, at least the probability that the first wave spares it and a link fails it.</summary>
    public static double[] Escalated(Network network, FirstWave firstWave)
    {
        var (escalated, fails) = (new double[network.Count], new double[network.Count]);
        foreach (var item in network.ByLikeliestChain(firstWave).Order)
        {
            // An item later in the order still stands at 0, so its links drop out.
            var hit = network.In[item].Where(edge => fails[edge.From] > 0).OrderBy(edge => fails[edge.From])
                .Aggregate(0.0, (others, edge) => (edge.Least * fails[edge.From]) + ((1 - edge.Least) * others));
            escalated[item] = (1 - firstWave.Damage[item]) * hit;
            fails[item] = firstWave.Damage[item] + escalated[item];
        }

        return escalated;
    }
}
