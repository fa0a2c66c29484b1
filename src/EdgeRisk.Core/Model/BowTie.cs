namespace EdgeRisk.Core.Model;

/// <summary>A critical event with its fault tree and its event tree.</summary>
internal sealed record BowTie(string Id, Cause Causes, Consequence? Consequences)
{
    public string? Name { get; init; }
}
