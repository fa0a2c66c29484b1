using System.Text.Json.Nodes;
using Xunit.Sdk;

namespace EdgeRisk.FunctionalTests.Releases;

public sealed class ReleasedJsonTests
{
    private const string Registers = "[{'point': 'zone', 'address': 1}, {'point': 'lc/foam', 'address': 1000}]";

    [Theory]
    [InlineData("registers.registers", Registers, "[{'point': 'zone', 'address': 1}, {'point': 'new', 'address': 2}, {'point': 'lc/foam', 'address': 1000}]")]
    [InlineData("check.warnings", "['old']", "['new', 'old']")]
    [InlineData("status.alarms", "[{'id': 'a'}]", "[{'id': 'a', 'action': null}]")]
    public void A_release_may_add_members_registers_and_warnings(string path, string released, string now) =>
        ReleasedJson.AssertHolds(Parse(released), Parse(now), path);

    [Theory]
    [InlineData("registers.registers", Registers, "[{'point': 'zone', 'address': 1}, {'point': 'new', 'address': 1000}, {'point': 'lc/foam', 'address': 1001}]")]
    [InlineData("registers.registers", Registers, "[{'point': 'zone', 'address': 1}, {'point': 'level/foam', 'address': 1000}]")]
    [InlineData("registers.registers", Registers, "[{'point': 'lc/foam', 'address': 1000}, {'point': 'zone', 'address': 1}]")]
    [InlineData("check.warnings", "['old']", "['new']")]
    [InlineData("check.errors", "[]", "['new']")]
    [InlineData("status.alarms", "[{'id': 'a'}]", "[{'id': 'a'}, {'id': 'b'}]")]
    public void It_may_not_change_or_drop_a_row_nor_add_one_to_another_list(string path, string released, string now) =>
        Assert.ThrowsAny<XunitException>(() => ReleasedJson.AssertHolds(Parse(released), Parse(now), path));

    private static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'))!;
}
