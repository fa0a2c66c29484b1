using EdgeRisk.Files.Csv;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Inventory;

/// <summary>Where an inventory's columns are. A heading with a figure under it must name its unit, so tonnes cannot pass for kg.</summary>
internal sealed class InventoryColumns
{
    public static readonly string[] Headings =
        ["equipment", "type", "substance", "state", "boiling_c", "service_c", "hazards", "mass_kg", "flow_kg_s", "distance_m", "critical_events"];

    public InventoryColumns(CsvFile csv)
    {
        Name = csv.RequiredColumn("equipment");
        Type = csv.RequiredColumn("type", "equipment type");
        Substance = csv.Column("substance");
        State = csv.RequiredColumn("state", "physical state");
        BoilingC = csv.Column("boiling_c", "boiling point c");
        ServiceC = csv.Column("service_c", "service temperature c");
        Hazards = csv.RequiredColumn("hazards", "hazard phrases", "risk phrases", "hazard statements");
        FlowKgS = csv.Column("flow_kg_s");
        MassKg = FlowKgS is null ? csv.RequiredColumn("mass_kg") : csv.Column("mass_kg");
        DistanceM = csv.Column("distance_m");
        CriticalEvents = csv.Column("critical_events");

        int?[] used = [Name, Type, Substance, State, BoilingC, ServiceC, Hazards, MassKg, FlowKgS, DistanceM, CriticalEvents];
        Others = [.. Enumerable.Range(0, csv.Header.Count).Where(column => !used.Contains(column) && !csv.Header[column].IsEmpty).Select(column => (column, csv.Header[column].Text))];

        // A mistyped optional heading would switch its rule off without a word.
        var absent = Headings.Where((_, index) => used[index] is null).ToList();
        foreach (var (column, heading) in Others)
        {
            var sameStart = absent.Find(known => heading.StartsWith(known.Split('_')[0], StringComparison.OrdinalIgnoreCase));
            if ((sameStart ?? Nearest.Match(heading, absent)) is { } meant)
            {
                csv.Header[column].Warn($"screening does not use the column '{heading}'; did you mean '{meant}'?");
            }
        }
    }

    public int? Name { get; }

    public int? Type { get; }

    public int? Substance { get; }

    public int? State { get; }

    public int? BoilingC { get; }

    public int? ServiceC { get; }

    public int? Hazards { get; }

    public int? MassKg { get; }

    public int? FlowKgS { get; }

    public int? DistanceM { get; }

    public int? CriticalEvents { get; }

    public IReadOnlyList<(int Column, string Heading)> Others { get; }
}
