using EdgeRisk.Method.Substances;

namespace EdgeRisk.Method.Trees;

/// <summary>The properties by which Vilchez's summary table picks a tree.</summary>
internal sealed record Material(PhysicalState State, Labelling Labelling)
{
    private const double VolatileFlashPointC = 21;
    private const double FlammableFlashPointC = 55;

    public double? FlashPointC { get; init; }

    public double? BoilingC { get; init; }

    public double? ServiceC { get; init; }

    public bool IsRefrigerated { get; init; }

    private bool IsFlammable => Labelling.IsFlammable || FlashPointC <= FlammableFlashPointC;

    private bool IsVolatile => FlashPointC is { } flashPoint
        ? flashPoint <= VolatileFlashPointC
        : Labelling.Hazards.Overlaps([Hazard.HighlyFlammable, Hazard.ExtremelyFlammable]);

    // A liquid above its boiling point flashes like a liquefied gas.
    private bool IsLiquefied => State == PhysicalState.TwoPhase || ServiceC > BoilingC;

    /// <summary>The name of the tree, or null where the paper has none.</summary>
    public string? TreeName(bool instantaneous) => Section(instantaneous) is { } section ? VilchezTrees.NameOf(section) : null;

    private int? Section(bool instantaneous) => (this, Labelling.IsToxic) switch
    {
        ({ State: PhysicalState.Solid }, _) or ({ IsFlammable: false }, false) => null,
        ({ IsFlammable: false }, true) => State == PhysicalState.Gas || IsLiquefied ? 10 : 11,
        ({ State: PhysicalState.Gas }, var toxic) => toxic ? 9 : 8,
        ({ IsRefrigerated: true }, var toxic) => toxic ? null : 7,
        ({ IsLiquefied: true }, true) => instantaneous ? 13 : 12,
        ({ IsLiquefied: true }, false) => instantaneous ? 6 : 5,
        ({ IsVolatile: true }, var toxic) => toxic ? 4 : 3,
        (_, var toxic) => toxic ? 2 : 1,
    };
}
