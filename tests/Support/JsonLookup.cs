using System.Text.Json.Nodes;

namespace EdgeRisk.Tests.Support;

internal static class JsonLookup
{
    /// <summary>The item of a list that has this id.</summary>
    public static JsonNode Item(this JsonNode parent, string list, string id) => Assert.Single(parent.Items(list), item => item.Text("id") == id);

    public static IReadOnlyList<JsonNode> Items(this JsonNode parent, string list) => [.. parent[list]!.AsArray().Select(item => item!)];

    public static string? Text(this JsonNode parent, string member) => (string?)parent[member];

    public static double Number(this JsonNode parent, string member) => (double)parent[member]!;
}
