using EdgeRisk.Core.Zones;

namespace EdgeRisk.Core.Model;

/// <summary>A node of an event tree. A branch that is null ends safely.</summary>
internal abstract record Consequence
{
    public string? Name { get; init; }
}

internal sealed record ChanceFork(Chance Chance, Consequence? Then, Consequence? Else) : Consequence;

internal sealed record BarrierFork(string Barrier, Consequence? Works, Consequence? Fails) : Consequence;

/// <summary>Things that all happen.</summary>
internal sealed record Together(IReadOnlyList<Consequence> Branches) : Consequence;

/// <summary>A dangerous phenomenon. At several leaves of one bow-tie it counts once per release.</summary>
internal sealed record ScenarioLeaf(string Scenario, ConsequenceClass Class) : Consequence;
