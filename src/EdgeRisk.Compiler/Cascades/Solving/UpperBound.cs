using System.Runtime.CompilerServices;

namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>
/// Bounds a large cascade from above by taking the routes into each item as independent. Routes that share a link are
/// positively correlated, so this can only overstate (Harris's inequality). A route never turns straight back, which
/// makes it exact for chains, trees and rings.
/// </summary>
internal sealed class UpperBound
{
    /// <summary>Sweeps that a typical network takes, for estimates of the cost.</summary>
    public const int UsualSweeps = 20;

    private const double Settled = 1 + 1e-12;

    private readonly Network _network;

    // The pairs (source, target) with parallel links merged, sorted by target. _first[target] is where its pairs start.
    private readonly (int From, double Probability, int Reverse)[] _pairs;
    private readonly int[] _first;

    public UpperBound(Network network)
    {
        _network = network;
        var pairs = network.In.SelectMany(edges => edges.GroupBy(edge => (edge.From, edge.To), edge => edge.Most)).ToList();
        var numbers = pairs.Index().ToDictionary(pair => pair.Item.Key, pair => pair.Index);
        _pairs = [.. pairs.Select(pair => (pair.Key.From, pair.Aggregate(Odds.Either), numbers.GetValueOrDefault((pair.Key.To, pair.Key.From), -1)))];
        _first = new int[network.Count + 1];
        pairs.ForEach(pair => _first[pair.Key.To + 1]++);
        for (var item = 0; item < network.Count; item++)
        {
            _first[item + 1] += _first[item];
        }
    }

    /// <summary>Per item, at most the probability that the first wave spares it and a link fails it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Escalated(FirstWave firstWave)
    {
        var order = _network.Reach(firstWave.Struck);
        var (hit, fails) = (new double[_network.Count], new double[_network.Count]);

        // Per pair, the probability that its target fails without its source's help.
        var (without, carried) = (new double[_pairs.Length], new double[_pairs.Length]);

        // Each sweep covers chains one link longer, and no chain visits an item twice.
        var moving = true;
        for (var sweep = 0; moving && sweep < order.Count; sweep++)
        {
            moving = false;
            foreach (var item in order)
            {
                var (before, after) = (0.0, firstWave.Damage[item]);
                for (var pair = _first[item]; pair < _first[item + 1]; pair++)
                {
                    var (from, probability, reverse) = _pairs[pair];
                    var now = probability * (reverse < 0 ? fails[from] : without[reverse]);
                    moving |= now > carried[pair] * Settled;
                    (carried[pair], without[pair]) = (now, before);
                    before = Odds.Either(before, now);
                }

                for (var pair = _first[item + 1] - 1; pair >= _first[item]; pair--)
                {
                    without[pair] = Odds.Either(without[pair], after);
                    after = Odds.Either(after, carried[pair]);
                }

                moving |= sweep == 0;
                (hit[item], fails[item]) = (before, after);
            }
        }

        return [.. hit.Select((chance, item) => chance * (1 - firstWave.Damage[item]))];
    }
}
