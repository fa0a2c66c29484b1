using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Tables;
using EdgeRisk.Method.Trees;

namespace EdgeRisk.Method.Screening;

/// <summary>MIMAH steps 3 and 4 for one item, with every coefficient. A null is a step that does not apply to it.</summary>
internal sealed class Selection(Equipment item, MethodSettings settings)
{
    private const double LeastCoefficient = 0.1;
    private const double NeighbourhoodM = 50;

    // A mass that lies on a threshold must not fall to one side of it by rounding.
    private const double Slack = 1e-9;

    public Equipment Item => item;

    /// <summary>The hazard with the least reference mass.</summary>
    public Hazard? Hazard => item.Labelling.Hazards.Order().Cast<Hazard?>().Where(hazard => MassFor(hazard) is not null).MinBy(MassFor);

    public double? Ma => MassFor(Hazard);

    public double? S1 => item.IsLiquid ? Math.Pow(10, (item.ServiceC!.Value - item.BoilingC!.Value) / 100) : null;

    public double? S2 => !item.IsLiquid ? null : item.BoilingC < settings.S2BelowC ? item.BoilingC / -50 : 0;

    public double S => S1 + S2 is { } sum ? Math.Clamp(sum, LeastCoefficient, settings.MostS) : 1;

    public double? Mb => Ma / S;

    public bool ByMass => item.MassKg >= Mb * (1 - Slack);

    public double? S3 => !ByMass && item.DistanceM is < NeighbourhoodM and var distance
        ? Math.Clamp(Math.Pow(0.02 * distance, settings.S3Power), LeastCoefficient, 1)
        : null;

    public double? Mc => S3 * Mb;

    public bool ByDistance => item.MassKg > Mc * (1 + Slack);

    public bool IsSelected => ByMass || ByDistance;

    public IReadOnlyList<CriticalEvent> CriticalEvents =>
        item.CriticalEvents ?? [.. AramisTrees.CriticalEventsOf(item.State).Intersect(settings.CriticalEvents[item.Type])];

    private double? MassFor(Hazard? hazard) =>
        hazard is { } known && settings.ReferenceMassKg.TryGetValue((known, item.IsLiquid ? PhysicalState.Liquid : item.State), out var kg) ? kg : null;
}
