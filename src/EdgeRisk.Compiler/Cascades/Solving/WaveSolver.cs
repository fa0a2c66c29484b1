using System.Numerics;
using System.Runtime.CompilerServices;

namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>
/// The whole dynamic event tree of a few items, exactly. Stories that agree on which items have failed, and on which of
/// them failed in the last wave, have the same future and are merged: 3^n states and 4^n transitions. Sets are bit masks.
/// Only products and sums of probabilities occur, so the rarest story keeps all its digits.
/// </summary>
internal sealed class WaveSolver
{
    public const int MostItems = 13;

    private readonly Network _network;
    private readonly IReadOnlyList<int> _items;
    private readonly int[] _bitOf;

    // A set's bits read in base 3. The state (failed, last wave) is at _ternary[failed] + _ternary[last wave].
    private readonly int[] _ternary;
    private readonly double[] _states;
    private readonly double[] _product;
    private readonly double[] _nextWaves;
    private readonly double[] _hits;

    private WaveSolver(Network network, IReadOnlyList<int> items)
    {
        (_network, _items) = (network, items);
        _bitOf = new int[network.Count];
        foreach (var (position, item) in items.Index())
        {
            _bitOf[item] = 1 << position;
        }

        _ternary = new int[1 << items.Count];
        for (var set = 1; set < _ternary.Length; set++)
        {
            _ternary[set] = (3 * _ternary[set >> 1]) + (set & 1);
        }

        _states = new double[(2 * _ternary[^1]) + 1];
        (_product, _nextWaves, _hits) = (new double[_ternary.Length], new double[_ternary.Length], new double[_ternary.Length]);
    }

    /// <summary>The transitions of one run. An item that fails in every first wave is in every state, which saves three quarters.</summary>
    public static double Cost(int items, IReadOnlyList<FirstWave> firstWaves) =>
        Math.Pow(4, items - (firstWaves is [var only] ? only.Damage.Count(damage => damage == 1) : 0)) + Math.Pow(3, items);

    /// <summary>Adds, per item, the weight of the stories in which a link fails it.</summary>
    /// <param name="items">All that the first waves can reach.</param>
    public static void Solve(Network network, IReadOnlyList<int> items, IEnumerable<FirstWave> firstWaves, double[] escalated)
    {
        var solver = new WaveSolver(network, items);
        foreach (var firstWave in firstWaves)
        {
            solver.Strike(firstWave);
        }

        for (var failed = 1; failed < solver._ternary.Length - 1; failed++)
        {
            solver.Spread(failed, escalated);
        }
    }

    private void Strike(FirstWave firstWave)
    {
        Combinations(firstWave.Weight, [.. _items.Select(item => firstWave.Damage[item])]);
        for (var set = 1; set < _ternary.Length; set++)
        {
            _states[2 * _ternary[set]] += _product[set];
        }
    }

    // Takes every state with this failed set one wave on. A failed set only grows, so smaller ones are already done.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spread(int failed, double[] escalated)
    {
        int[] standing = [.. _items.Where(item => (_bitOf[item] & failed) == 0)];
        var (width, rest) = (standing.Length, (_ternary.Length - 1) & ~failed);
        var single = SingleHits(failed, rest);
        Array.Clear(_nextWaves, 0, 1 << width);
        Array.Clear(_hits, 0, width);

        // Row n of _hits is for the nth subset of the failed set: each standing item's chance of a hit from that wave.
        for (int row = 1, wave = failed & -failed; wave != 0; row++, wave = (wave - failed) & failed)
        {
            var (without, lowest) = ((row & (row - 1)) * width, BitOperations.TrailingZeroCount(row) * width);
            var hits = _hits.AsSpan(row * width, width);
            var mass = _states[_ternary[failed] + _ternary[wave]];
            for (var target = 0; target < width; target++)
            {
                hits[target] = Odds.Either(_hits[without + target], single[lowest + target]);
                escalated[standing[target]] += mass * hits[target];
            }

            if (mass > 0)
            {
                Combinations(mass, hits);
                AddTo(_nextWaves, _product.AsSpan(0, 1 << width));
            }
        }

        for (int column = 1, next = rest & -rest; next != 0; column++, next = (next - rest) & rest)
        {
            _states[_ternary[failed | next] + _ternary[next]] += _nextWaves[column];
        }
    }

    // Per failed item and standing item, the chance that the first fails the second, with conditioning applied.
    private double[] SingleHits(int failed, int rest)
    {
        var width = BitOperations.PopCount((uint)rest);
        var single = new double[(_items.Count - width) * width];
        Func<int, bool> hasFailed = item => (_bitOf[item] & failed) != 0;
        foreach (var (row, source) in _items.Where(hasFailed).Index())
        {
            foreach (var edge in _network.Out[source])
            {
                if ((_bitOf[edge.To] & rest) != 0)
                {
                    ref var hit = ref single[(row * width) + BitOperations.PopCount((uint)(rest & (_bitOf[edge.To] - 1)))];
                    hit = Odds.Either(hit, _network.Probability(edge, hasFailed));
                }
            }
        }

        return single;
    }

    // Fills _product with the weight of each combination of independent events.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Combinations(double weight, ReadOnlySpan<double> chances)
    {
        var product = _product;
        product[0] = weight;
        for (var bit = 0; bit < chances.Length; bit++)
        {
            var (size, chance, i) = (1 << bit, chances[bit], 0);
            for (; i + Vector<double>.Count <= size; i += Vector<double>.Count)
            {
                var both = new Vector<double>(product, i);
                (both * chance).CopyTo(product, size + i);
                (both * (1 - chance)).CopyTo(product, i);
            }

            for (; i < size; i++)
            {
                product[size + i] = product[i] * chance;
                product[i] *= 1 - chance;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddTo(double[] sums, ReadOnlySpan<double> terms)
    {
        var i = 0;
        for (; i + Vector<double>.Count <= terms.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(sums, i) + new Vector<double>(terms[i..])).CopyTo(sums, i);
        }

        for (; i < terms.Length; i++)
        {
            sums[i] += terms[i];
        }
    }
}
