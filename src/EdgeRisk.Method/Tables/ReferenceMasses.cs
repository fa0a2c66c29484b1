using EdgeRisk.Method.Substances;

namespace EdgeRisk.Method.Tables;

/// <summary>MIMAH's reference masses Ma, in kg. A hazard with no figure for a state selects nothing in that state.</summary>
internal static class ReferenceMasses
{
    private static readonly (Hazard Hazard, double? Solid, double? Liquid, double? Gas)[] Table =
    [
        (Hazard.VeryToxic, 10_000, 1_000, 100),
        (Hazard.Toxic, 100_000, 10_000, 1_000),
        (Hazard.Oxidising, 10_000, 10_000, 10_000),
        (Hazard.Explosive, 10_000, 10_000, null),
        (Hazard.ExtremelyExplosive, 1_000, 1_000, null),
        (Hazard.Flammable, null, 10_000, null),
        (Hazard.HighlyFlammable, null, 10_000, null),
        (Hazard.ExtremelyFlammable, null, 10_000, 1_000),
        (Hazard.Environment, 100_000, 10_000, 1_000),
        (Hazard.ReactsWithWater, 10_000, 10_000, null),
    ];

    public static Dictionary<(Hazard, PhysicalState), double> Defaults() => (
        from row in Table
        from cell in new[] { (State: PhysicalState.Solid, Kg: row.Solid), (State: PhysicalState.Liquid, Kg: row.Liquid), (State: PhysicalState.Gas, Kg: row.Gas) }
        where cell.Kg is not null
        select ((row.Hazard, cell.State), cell.Kg!.Value)).ToDictionary();
}
