using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using EdgeRisk.Field.Modbus.Server;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Releases;

/// <summary>
/// Each release's folder lists commands, each after the name of the JSON that it printed. They must still print all of
/// that; they may print more. A command that ends in --data asks a service running live.yaml.
/// </summary>
public sealed class ReleaseTests
{
    // Values that differ from run to run, and sentences for people: only their type is promised.
    private static readonly string[] Unpinned = ["time", "since", "until", "scans", "site_hash", "by", "message", "reasons", "meaning", "basis"];

    [Theory]
    [InlineData("0.1")]
    public void Its_files_still_open_and_give_its_JSON(string release)
    {
        var folder = Checkout.File($"tests/EdgeRisk.FunctionalTests/Releases/{release}");
        var plc = new MemoryBank();
        plc.SetFloat(0, 2.1f);
        plc.SetRegister(10, 4000);
        using var server = ModbusServer.Start(new IPEndPoint(IPAddress.Loopback, 0), plc);
        using var service = new RunningService(File.ReadAllText($"{folder}/live.yaml").Replace("127.0.0.1:5020", $"{server.EndPoint}"));
        service.UntilZone("red");

        foreach (var line in File.ReadAllLines($"{folder}/commands.txt").Select(line => line.Split(' ')))
        {
            string[] arguments = [.. line.Skip(1).Select(word => File.Exists($"{folder}/{word}") ? $"{folder}/{word}" : word), .. line[^1] == "--data" ? [service.Data] : Array.Empty<string>()];
            var actual = ChildProcess.EdgeRisk([.. arguments, "--json"]).Json;
            AssertHolds(JsonNode.Parse(File.ReadAllText($"{folder}/{line[0]}.json")), actual, line[0]);
        }
    }

    private static void AssertHolds(JsonNode? released, JsonNode? now, string path)
    {
        Assert.True(released?.GetValueKind() == now?.GetValueKind(), $"{path} was {released} and is {now}");
        switch (released)
        {
            case JsonObject members:
                foreach (var (name, value) in members)
                {
                    Assert.True(now!.AsObject().ContainsKey(name), $"{path}.{name} is gone");
                    AssertHolds(value, now[name], $"{path}.{name}");
                }

                break;
            case JsonArray items:
                Assert.True(items.Count == now!.AsArray().Count, $"{path} had {items.Count} items and has {now.AsArray().Count}");
                Assert.All(items, (item, i) => AssertHolds(item, now[i], path));
                break;
            case JsonValue when Unpinned.Contains(path.Split('.')[^1]):
                break;
            case JsonValue number when number.GetValueKind() == JsonValueKind.Number:
                BruteForce.AssertClose((double)number, (double)now!, what: path);
                break;
            default:
                Assert.True(JsonNode.DeepEquals(released, now), $"{path} was {released} and is {now}");
                break;
        }
    }
}
