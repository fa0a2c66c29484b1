using EdgeRisk.Engine.Formulas;
using EdgeRisk.Model.Cascades;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>Where a site's cascades are on its tape.</summary>
/// <param name="Items">In the order of the site's.</param>
/// <param name="Circuit">Holds the gates of the links and openings. Nothing adds to it any more, so threads may read it.</param>
internal sealed record CompiledCascade(
    IReadOnlyList<CompiledItem> Items, IReadOnlyList<CompiledLink> Links, IReadOnlyList<Opening> Openings, IReadOnlyList<RaisedClass> Raised, Circuit Circuit)
{
    public static CompiledCascade None { get; } = new([], [], [], [], new Circuit());
}

/// <summary>An item's slots. Links add between <paramref name="LeastEscalated"/> and <paramref name="MostEscalated"/> to its initiating frequency.</summary>
/// <param name="Factors">Every factor that its total rests on.</param>
/// <param name="GivenRelease">Per watched bow-tie that can fail it, the slot with that probability given the release.</param>
internal sealed record CompiledItem(int Initiating, int LeastEscalated, int MostEscalated, int[] Factors, (int BowTie, int Slot)[] GivenRelease);

/// <param name="Opens">Its barriers fail and its condition holds.</param>
/// <param name="Slot">Holds the probability of that.</param>
internal sealed record CompiledLink(DominoLink Model, Gate Opens, int Slot);

/// <param name="By">The worst scenario that it can set off.</param>
internal sealed record RaisedClass(string Scenario, ConsequenceClass From, ConsequenceClass To, string By);
