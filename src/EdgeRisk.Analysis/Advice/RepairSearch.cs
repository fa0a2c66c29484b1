using EdgeRisk.Analysis.Causes;

namespace EdgeRisk.Analysis.Advice;

/// <summary>
/// Finds the fewest repairs after which no scenario is red that repairs could take out of red. A repair can also raise
/// the branch on which its barrier works, so nothing here assumes that repairing more is better.
/// </summary>
/// <param name="impaired">The barriers that could be repaired. Among sets of one size, those early in this list are preferred.</param>
internal sealed class RepairSearch(FactorDependencies dependencies, Situation now, IReadOnlyList<int> impaired, long mostWork = RepairSearch.MostWork)
{
    public const long MostWork = 100_000_000;

    // Each repair in a set is a level of recursion.
    private const int LargestSet = 200;

    private readonly RepairSandbox _sandbox = new(dependencies, now);
    private readonly ILookup<int, int> _candidates = impaired.SelectMany(dependencies.ScenariosOn, (barrier, scenario) => (barrier, scenario)).ToLookup(pair => pair.scenario, pair => pair.barrier);
    private readonly List<int> _chosen = [];
    private readonly HashSet<int> _decided = [];

    /// <summary>The repairs.</summary>
    public List<int> Barriers { get; } = [];

    /// <summary>The scenarios that stay red after them, each with why.</summary>
    public SortedDictionary<int, Obstacle> StaysRed { get; } = [];

    public bool Exact { get; private set; } = true;

    private bool Spent => _sandbox.Work > mostWork;

    public RepairSearch Run(Outlook[] outlooks)
    {
        foreach (var scenario in Enumerable.Range(0, outlooks.Length).Where(scenario => outlooks[scenario].IsRed && !CanLeaveRed(scenario)))
        {
            StaysRed[scenario] = Spent && _candidates[scenario].Any() ? Obstacle.SearchCutShort : Obstacle.BeyondRepair;
        }

        // Small clusters first, so that one large one cannot use up the work that they need.
        foreach (var (barriers, scenarios) in Clusters(outlooks).OrderBy(cluster => cluster.Barriers.Count).ToList())
        {
            if ((Smallest(barriers, scenarios) ?? (Exact ? null : Sufficient(barriers, scenarios))) is { } repairs)
            {
                Barriers.AddRange(repairs);
                continue;
            }

            foreach (var scenario in scenarios.Where(scenario => outlooks[scenario].IsRed))
            {
                StaysRed[scenario] = Exact ? Obstacle.Conflict : Obstacle.SearchCutShort;
            }
        }

        Exact &= !StaysRed.ContainsValue(Obstacle.SearchCutShort);
        return this;
    }

    // Mending everything nearly always answers this at once.
    private bool CanLeaveRed(int scenario)
    {
        _sandbox.SetRepaired(_candidates[scenario], true);
        var leaves = !_sandbox[scenario].IsRed;
        _sandbox.SetRepaired(_candidates[scenario], false);
        return leaves || Extend([scenario], Math.Min(LargestSet, _candidates[scenario].Count())) is not null;
    }

    // Repairs that share no scenario can be chosen apart. Only clusters with something red need any.
    private IEnumerable<(List<int> Barriers, int[] Scenarios)> Clusters(Outlook[] outlooks)
    {
        var (seen, seenBarriers) = (StaysRed.Keys.ToHashSet(), new HashSet<int>());
        foreach (var red in Enumerable.Range(0, outlooks.Length).Where(scenario => outlooks[scenario].IsRed && seen.Add(scenario)))
        {
            List<int> scenarios = [red], barriers = [];
            for (var next = 0; next < scenarios.Count; next++)
            {
                foreach (var barrier in _candidates[scenarios[next]].Where(seenBarriers.Add))
                {
                    barriers.Add(barrier);
                    scenarios.AddRange(dependencies.ScenariosOn(barrier).Where(seen.Add));
                }
            }

            yield return (barriers, [.. scenarios.Order()]);
        }
    }

    private List<int>? Smallest(List<int> barriers, int[] scenarios)
    {
        for (var size = 1; size <= barriers.Count; size++)
        {
            if (Extend(scenarios, size) is { } found)
            {
                return found;
            }

            if (Spent || size == LargestSet)
            {
                Exact = false;
                break;
            }
        }

        return null;
    }

    // While a scenario is red, any answer must hold one more of the barriers that bear on it. So only those are tried.
    private List<int>? Extend(int[] scenarios, int room)
    {
        var (open, needed) = Survey(scenarios);
        if (open is null)
        {
            return [.. _chosen];
        }

        if (needed > room || Spent)
        {
            return null;
        }

        List<int>? found = null;
        foreach (var barrier in open)
        {
            // Once tried, a barrier stays decided for its later siblings, so that no set comes up twice.
            _decided.Add(barrier);
            _chosen.Add(barrier);
            _sandbox.SetRepaired(barrier, true);
            found = Extend(scenarios, room - 1);
            _sandbox.SetRepaired(barrier, false);
            _chosen.RemoveAt(_chosen.Count - 1);
            if (found is not null || Spent)
            {
                break;
            }
        }

        _decided.ExceptWith(open);
        return found;
    }

    // The open choices of the red scenario with the fewest, or null when none is red. Red scenarios with no choice
    // in common need a repair each, which bounds the answer from below.
    private (List<int>? Open, int Needed) Survey(int[] scenarios)
    {
        List<int>? fewest = null;
        var (claimed, needed) = (new HashSet<int>(), 0);
        foreach (var scenario in scenarios.Where(scenario => _sandbox[scenario].IsRed))
        {
            List<int> open = [.. _candidates[scenario].Where(barrier => !_decided.Contains(barrier))];
            _sandbox.Charge(RepairSandbox.CostOfAChoice * (1 + open.Count));
            fewest = fewest?.Count <= open.Count ? fewest : open;
            if (!claimed.Overlaps(open))
            {
                claimed.UnionWith(open);
                needed++;
            }
        }

        return (fewest, needed);
    }

    // When the work has run out: repair everything, then drop each repair that is not needed, the least useful first.
    private List<int>? Sufficient(List<int> barriers, int[] scenarios)
    {
        _sandbox.SetRepaired(barriers, true);
        var kept = scenarios.Any(scenario => _sandbox[scenario].IsRed) ? null : impaired.Intersect(barriers).Reverse().Where(IsNeeded).ToList();
        _sandbox.SetRepaired(barriers, false);
        return kept;

        bool IsNeeded(int barrier)
        {
            _sandbox.SetRepaired(barrier, false);
            var needed = dependencies.ScenariosOn(barrier).Any(scenario => !StaysRed.ContainsKey(scenario) && _sandbox[scenario].IsRed);
            _sandbox.SetRepaired(barrier, needed);
            return needed;
        }
    }
}

/// <summary>Why a scenario stays red.</summary>
internal enum Obstacle
{
    BeyondRepair,

    /// <summary>Repairs could take it out of red, but none do that for all the scenarios that they bear on.</summary>
    Conflict,
    SearchCutShort,
}
