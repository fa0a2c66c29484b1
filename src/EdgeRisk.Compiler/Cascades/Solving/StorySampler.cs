using System.Runtime.CompilerServices;

namespace EdgeRisk.Compiler.Cascades.Solving;

/// <summary>
/// Plays stories at random, to narrow the bounds where links are many and likely. The seed is fixed, so a site file
/// always gives the same figures.
/// </summary>
internal sealed class StorySampler
{
    /// <summary>The chance that one sampled bound is wrong.</summary>
    public const double Doubt = 1e-9;

    private const int TrialStories = 200;
    private const int MostStories = 4_000_000;

    // In tries of a plain link.
    private const int WorkPerFailure = 8;
    private const int WorkPerConditionedLink = 8;

    private readonly Network _network;
    private readonly IReadOnlyList<FirstWave> _firstWaves;
    private readonly double[] _weightsSoFar;
    private readonly (int To, double Probability, Edge? Conditioned)[][] _out;
    private readonly int[] _workOf;
    private readonly int[] _story;
    private readonly int[] _waveOf;
    private readonly int[] _hits;
    private readonly Func<int, bool> _hasFailed;
    private int _wave;
    private ulong _random;

    public StorySampler(Network network, IReadOnlyList<FirstWave> firstWaves)
    {
        (_network, _firstWaves) = (network, firstWaves);
        var sum = 0.0;
        _weightsSoFar = [.. firstWaves.Select(firstWave => sum += firstWave.Weight)];
        _out = [.. network.Out.Select(edges => edges.Select(edge => (edge.To, edge.Most, edge.Least < edge.Most ? edge : null)).ToArray())];
        _workOf = [.. _out.Select(edges => WorkPerFailure + edges.Sum(edge => edge.Conditioned is null ? 1 : WorkPerConditionedLink))];
        (_story, _waveOf, _hits) = (new int[network.Count], new int[network.Count], new int[network.Count]);
        _hasFailed = item => _waveOf[item] != 0 && _waveOf[item] <= _wave;
    }

    /// <summary>Per item, bounds on the weight of the stories in which a link fails it.</summary>
    /// <param name="work">About how many links may be tried.</param>
    public (double Lower, double Upper)[] Escalated(double work)
    {
        // The number of stories must not depend on how they end, so a trial run that does not count sets it.
        var perStory = Enumerable.Range(0, TrialStories).Average(_ => Play());
        var stories = (int)Math.Clamp(work / perStory, TrialStories, MostStories);
        Array.Clear(_hits);
        for (var story = 0; story < stories; story++)
        {
            Play();
        }

        var weight = _weightsSoFar[^1];
        return [.. _hits.Select(hits => (weight * Limit(hits, stories, towards: 0), weight * Limit(hits, stories, towards: 1)))];
    }

    /// <summary>The furthest probability that Chernoff's bound cannot rule out, found by halving.</summary>
    public static double Limit(int hits, int stories, double towards)
    {
        var seen = (double)hits / stories;
        var (plausible, ruledOut) = (seen, towards);
        for (var step = 0; step < 50 && plausible != ruledOut; step++)
        {
            var middle = (plausible + ruledOut) / 2;
            var divergence = Part(seen, middle) + Part(1 - seen, 1 - middle);
            (plausible, ruledOut) = stories * divergence > -Math.Log(Doubt) ? (plausible, middle) : (middle, ruledOut);
        }

        return ruledOut;

        static double Part(double share, double probability) => share == 0 ? 0 : share * Math.Log(share / probability);
    }

    // Gives the work that the story took.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Play()
    {
        var found = Array.BinarySearch(_weightsSoFar, Next() * _weightsSoFar[^1]);
        var firstWave = _firstWaves[found < 0 ? ~found : found];
        var (length, work) = (0, WorkPerFailure + firstWave.Struck.Length);
        foreach (var item in firstWave.Struck)
        {
            if (Next() < firstWave.Damage[item])
            {
                (_story[length++], _waveOf[item]) = (item, 1);
            }
        }

        for (var i = 0; i < length; i++)
        {
            _wave = _waveOf[_story[i]];
            work += _workOf[_story[i]];
            foreach (var (to, probability, conditioned) in _out[_story[i]])
            {
                if (_waveOf[to] == 0 && Next() < (conditioned is null ? probability : _network.Probability(conditioned, _hasFailed)))
                {
                    (_story[length++], _waveOf[to]) = (to, _wave + 1);
                    _hits[to]++;
                }
            }
        }

        foreach (var item in _story.AsSpan(0, length))
        {
            _waveOf[item] = 0;
        }

        return work;
    }

    // SplitMix64. System.Random does not promise the same numbers from one runtime to the next.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Next()
    {
        var bits = _random += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return (long)((bits ^ (bits >> 31)) >> 11) * (1.0 / (1L << 53));
    }
}
