namespace EdgeRisk.Model.Cascades;

/// <summary>The items of a plant, and how the failure of one can spread to others.</summary>
internal sealed record Domino(IReadOnlyList<DominoItem> Items, IReadOnlyList<DominoLink> Links, IReadOnlyList<NaturalHazard> Hazards)
{
    public const int MostItems = 200;
    public const int MostLinks = 10_000;
    public const int MostHazards = 50;

    /// <summary>Each combination of the items that one bow-tie can fail at once is a cascade of its own.</summary>
    public const int MostItemsPerBowTie = 6;

    public static Domino None { get; } = new([], [], []);

    /// <summary>A scenario that can set off a worse one takes its class.</summary>
    public bool RaisesClasses { get; init; } = true;

    /// <summary>Conditioning numbers the events of a story: first each item's failure, then each hazard.</summary>
    public int EventOfHazard(int hazard) => Items.Count + hazard;

    public string IdOfEvent(int number) => number < Items.Count ? Items[number].Id : Hazards[number - Items.Count].Id;
}
