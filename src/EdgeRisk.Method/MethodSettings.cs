using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Tables;
using EdgeRisk.Method.Trees;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Method;

/// <summary>The method's tables as one site uses them: the defaults, until the site's <c>method</c> block changes them.</summary>
internal sealed class MethodSettings
{
    public Dictionary<string, Hazard[]> Phrases { get; } = HazardPhrases.Defaults();

    public Dictionary<(Hazard Hazard, PhysicalState State), double> ReferenceMassKg { get; } = ReferenceMasses.Defaults();

    /// <summary>The greatest value of the coefficient S.</summary>
    public double MostS { get; set; } = 10;

    /// <summary>S2 counts for liquids that boil below this temperature.</summary>
    public double S2BelowC { get; set; }

    /// <summary>S3 = (0.02 D) to this power.</summary>
    public double S3Power { get; set; } = 3;

    public Dictionary<EquipmentType, CriticalEvent[]> CriticalEvents { get; } = EquipmentType.All.ToDictionary(type => type, type => type.CriticalEvents);

    public Dictionary<Hazard, Phenomenon[]> Keeps { get; } = Pruning.Defaults();

    public Dictionary<Phenomenon, ConsequenceClass> Classes { get; } =
        Phenomenon.All.Where(phenomenon => phenomenon.Class is not null).ToDictionary(phenomenon => phenomenon, phenomenon => phenomenon.Class!.Value);

    public Dictionary<string, IgnitionCurve> IgnitionCurves { get; } = IgnitionCurve.Defaults();

    /// <summary>The phenomena that a substance's hazards allow.</summary>
    public HashSet<Phenomenon> KeptBy(Labelling labelling) => [.. labelling.Hazards.SelectMany(hazard => Keeps[hazard])];
}
