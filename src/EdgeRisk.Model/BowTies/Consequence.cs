using EdgeRisk.Model.Zones;

namespace EdgeRisk.Model.BowTies;

/// <summary>A node of an event tree. A branch that is null ends safely.</summary>
internal abstract record Consequence
{
    public string? Name { get; init; }

    public static IEnumerable<ScenarioLeaf> LeavesOf(Consequence? tree) => tree switch
    {
        ChanceFork fork => LeavesOf(fork.Then).Concat(LeavesOf(fork.Else)),
        BarrierFork fork => LeavesOf(fork.Works).Concat(LeavesOf(fork.Fails)),
        Together together => together.Branches.SelectMany(LeavesOf),
        ScenarioLeaf leaf => [leaf],
        _ => [],
    };
}

internal sealed record ChanceFork(Chance Chance, Consequence? Then, Consequence? Else) : Consequence;

internal sealed record BarrierFork(string Barrier, Consequence? Works, Consequence? Fails) : Consequence;

/// <summary>Things that all happen.</summary>
internal sealed record Together(IReadOnlyList<Consequence> Branches) : Consequence;

/// <summary>A dangerous phenomenon. At several leaves of one bow-tie it counts once per release.</summary>
internal sealed record ScenarioLeaf(string Scenario, ConsequenceClass Class) : Consequence;
