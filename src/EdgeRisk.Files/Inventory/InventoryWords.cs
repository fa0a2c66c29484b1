using EdgeRisk.Files.Csv;
using EdgeRisk.Method.Substances;
using EdgeRisk.Method.Tables;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Inventory;

/// <summary>States and equipment types as engineers write them in a spreadsheet.</summary>
internal static class InventoryWords
{
    public static bool IsBlank(CsvCell cell) => cell.Text.ToLowerInvariant() is "" or "-" or "\u2013" or "n/a";

    public static PhysicalState? State(CsvCell cell)
    {
        PhysicalState? state = CsvLayout.Key(cell.Text) switch
        {
            "solid" or "stat1" => PhysicalState.Solid,
            "liquid" or "stat2" => PhysicalState.Liquid,
            "twophase" or "2phase" or "stat3" => PhysicalState.TwoPhase,
            "gas" or "vapour" or "vapor" or "gasvapour" or "stat4" => PhysicalState.Gas,
            _ => null,
        };
        if (state is null)
        {
            cell.Error($"{Complaint(cell, "state")}; {Nearest.Hint(cell.Text, Enum.GetValues<PhysicalState>().Select(known => known.Word()))}");
        }

        return state;
    }

    /// <summary>"EQ4", "pressure storage" or "EQ4: pressure storage".</summary>
    public static EquipmentType? Type(CsvCell cell)
    {
        var key = CsvLayout.Key(cell.Text.Split(':')[0]);
        var type = EquipmentType.All.FirstOrDefault(known => new[] { known.Code, known.Name, known.Code + known.Name }.Select(CsvLayout.Key).Contains(key));
        if (type is null)
        {
            cell.Error($"{Complaint(cell, "equipment type")}; use EQ1 to EQ16, which 'edgerisk list equipment' describes");
        }

        return type;
    }

    private static string Complaint(CsvCell cell, string noun) => cell.IsEmpty ? $"the {noun} is missing" : $"unknown {noun} '{cell.Text}'";
}
