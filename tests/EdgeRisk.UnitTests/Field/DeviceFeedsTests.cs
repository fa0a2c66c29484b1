using EdgeRisk.Scan.Signals;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Field;

public sealed class DeviceFeedsTests
{
    private const string Site = """
        devices: {a: {mqtt: one}, b: {mqtt: two}}
        signals: {level: {device: a, topic: x}, flow: {device: b, topic: y}}
        """;

    [Theory]
    [InlineData("level:", "height:", true)]
    [InlineData("mqtt: one", "mqtt: one, action: Call the shift lead", true)]
    [InlineData("topic: x", "topic: z", false)]
    public void A_reload_replaces_only_the_feeds_of_a_rewired_bus(string from, string to, bool kept)
    {
        DeviceFeed[] old = [new(1), new(1)];

        var feeds = DeviceFeeds.After(WiringText.Read(Site), old, WiringText.Read(Site.Replace(from, to)));

        Assert.Equal((kept, true), (feeds[0] == old[0], feeds[1] == old[1]));
    }
}
