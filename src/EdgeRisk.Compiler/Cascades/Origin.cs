using EdgeRisk.Compiler.Cascades.Solving;
using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>A way for stories to begin.</summary>
/// <param name="Causes">It happens at the sum of each slot's frequency times the probability of its gate.</param>
internal sealed record Origin(FirstWave[] FirstWaves, (int Slot, Gate Passes)[] Causes)
{
    /// <summary>The bow-tie whose scenarios strike. Its critical event has happened already, so these stories do not feed it.</summary>
    public LinkedBowTie? BowTie { get; init; }

    /// <summary>What the bow-tie's event tree must do for exactly these items to be struck.</summary>
    public Gate Given { get; init; } = Gate.True;

    /// <summary>The event number of an earthquake or a flood.</summary>
    public int? Hazard { get; init; }

    public bool Escalates { get; init; } = true;

    public IEnumerable<int> Struck => FirstWaves.SelectMany(firstWave => firstWave.Struck);

    public IEnumerable<Gate> Gates => Causes.Select(cause => cause.Passes).Append(Given);
}

/// <summary>The beginning of a story as people tell it: one item's own failure, one scenario, or a hazard striking one item.</summary>
/// <param name="Cause">The scenario or hazard; null for the item's own frequency.</param>
/// <param name="Share">A hazard's probability of failing the item.</param>
internal sealed record Opening(string? Cause, int Item, Origin Origin, double Share = 1);
