using System.Text;
using System.Text.Json.Nodes;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Study;

public sealed class ScreenCommandTests : IDisposable
{
    private static readonly string Inventory = Checkout.File("config/inventory.csv");

    private readonly TempFolder _folder = new();

    [Fact]
    public void The_papers_inventory_gives_its_thresholds_and_four_selections()
    {
        var items = Screen(Inventory);

        Assert.Equal([100000, 100000, 5952, 1000, 100, 11482, 9120, 11482, 10000, 10000], items.Select(item => Math.Round((double)item["threshold_kg"]!)));
        Assert.Equal(["T-305", "Unloading truck", "T-310", "T-256"], items.Where(item => (bool)item["selected"]!).Select(item => (string?)item["name"]));
        Assert.Equal(["CE5", "CE6", "CE7", "CE8", "CE9", "CE10"], items[7]["critical_events"]!.AsArray().GetValues<string>());
    }

    [Fact]
    public void The_table_shows_each_coefficient()
    {
        var table = ChildProcess.EdgeRisk("screen", Inventory).Succeeded().Output;

        Assert.Matches(@"T-305 +toxic +35000 +10000 +1.00 +0.68 +1.68 +5952 +- +- +- +by mass", table);
        Assert.Matches(@"D-283 .* 100000 +2 +0.10 +10000 +no", table);
    }

    [Fact]
    public void A_continental_spreadsheet_with_clp_statements_screens_alike()
    {
        var text = File.ReadAllText(Inventory).Replace(',', ';').Replace("7.5", "7,5").Replace("\n", "\r\n")
            .Replace("R12 R23", "H220, H331").Replace("R11", "H225").Replace("R23", "H331").Replace("R26", "H330").Replace("R8", "H272");
        File.WriteAllText(_folder["export.csv"], $"Inventar 2026\r\n\r\n{text}", Encoding.Unicode);

        static (double, bool) Result(JsonNode item) => ((double)item["threshold_kg"]!, (bool)item["selected"]!);
        Assert.Equal(Screen(Inventory).Select(Result), Screen(_folder["export.csv"]).Select(Result));
    }

    [Fact]
    public void An_unknown_phrase_is_named_until_the_site_defines_it()
    {
        var inventory = _folder.Write("own.csv", "equipment,type,state,hazards,mass_kg\nV-1,EQ4,gas,R12 X7,150\n");

        var refused = ChildProcess.EdgeRisk("screen", inventory);
        Assert.Equal((2, ""), (refused.Status, refused.Output));
        Assert.Contains("own.csv:2:4: unknown hazard phrase 'X7'", refused.Error);

        var item = Screen(inventory, "--method", _folder.Write("method.yaml", "method: {phrases: {X7: very-toxic}}")).Single();
        Assert.Equal((100, true), ((double)item["threshold_kg"]!, (bool)item["selected"]!));
    }

    [Fact]
    public void A_distance_in_another_unit_is_not_dropped_in_silence()
    {
        var inventory = _folder.Write("feet.csv", "equipment,type,state,hazards,mass_kg,Distance (ft)\nV-1,EQ4,gas,R12,150,6\n");

        Assert.Contains("did you mean 'distance_m'?", ChildProcess.EdgeRisk("screen", inventory).Succeeded().Error);
    }

    public void Dispose() => _folder.Dispose();

    private static List<JsonNode> Screen(params string[] arguments) => [.. ChildProcess.EdgeRisk(["screen", "--json", .. arguments]).Json["equipment"]!.AsArray().OfType<JsonNode>()];
}
