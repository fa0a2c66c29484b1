using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Wiring;

internal static class DeviceReader
{
    // Each may need a thread and a connection of its own.
    private const int MostDevices = 1000;

    private static readonly TimeSpan LeastDefaultStale = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LeastDefaultStaleOverMqtt = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan ShortestPoll = TimeSpan.FromMilliseconds(1);

    /// <summary>The devices whose links could be read.</summary>
    public static List<Device> ReadAll(Names names)
    {
        List<(Device Device, Node Place)> read = [];
        names.Entries.ElementAtOrDefault(MostDevices)?.Key.Error($"a site can have at most {MostDevices} devices; share the plant among several controllers");
        foreach (var entry in names.Entries.Take(MostDevices))
        {
            using var fields = entry.Value.Fields();
            if (Read(entry.Name, fields) is { } device)
            {
                CheckSharing(device, entry.Key, read.Select(earlier => earlier.Device));
                read.Add((device, fields["stale"] ?? entry.Key));
            }
        }

        foreach (var bus in read.Where(one => one.Device.Link is ModbusLink).GroupBy(one => ((ModbusLink)one.Device.Link).Bus))
        {
            WarnOfSlowNeighbours([.. bus]);
        }

        return [.. read.Select(one => one.Device).DistinctBy(device => device.Id)];
    }

    public static Device? Read(string id, Fields fields)
    {
        var name = fields["name"]?.Text();
        var link = LinkReader.Read(fields);
        var stale = fields["stale"]?.Duration(most: TimeSpan.FromDays(1));
        var poll = fields["poll"]?.Duration(ShortestPoll, TimeSpan.FromHours(1)) ?? UsualPoll(link, stale);
        if (stale <= poll)
        {
            fields["stale"]!.Error($"stale must be longer than poll ({Duration.Format(poll)}), or every reading would go stale before the next; allow three polls or more");
        }

        var action = fields["action"]?.Text();
        return link is null ? null : new Device(id, name, poll, stale ?? UsualStale(link, poll), link) { Action = action };
    }

    private static void CheckSharing(Device device, Node place, IEnumerable<Device> earlier)
    {
        foreach (var other in earlier)
        {
            if (Clash(device.Link, other.Link) is { } clash)
            {
                place.Error($"device '{device.Id}' shares its {clash.Shared} with '{other.Id}'{clash.Advice}");
                return;
            }
        }
    }

    private static (string Shared, string Advice)? Clash(Link one, Link other) => (one, other) switch
    {
        (ModbusLink { Bus: SerialBus a }, ModbusLink { Bus: SerialBus b }) when a.Path == b.Path && a != b =>
            ("serial port", " but not its protocol, baud, parity, data-bits, stop-bits, dtr and rts; give every unit on a bus the same"),
        (ModbusLink { Bus: TcpBus a }, ModbusLink { Bus: TcpBus b }) when (a.Host, a.Port) == (b.Host, b.Port) && a != b =>
            ("address", $", but one is Modbus {a.Framing.Word()} and the other {b.Framing.Word()}; a port speaks only one of them"),
        (Ads1115Link a, Ads1115Link b) when a == b => ("I2C address", "; list each converter once"),
        (Mcp3008Link a, Mcp3008Link b) when (a.SpiBus, a.ChipSelect) == (b.SpiBus, b.ChipSelect) => ("SPI device", "; list each converter once"),
        _ => null,
    };

    private static void WarnOfSlowNeighbours(List<(Device Device, Node Place)> bus)
    {
        foreach (var (device, place) in bus)
        {
            var slowest = bus.Select(one => one.Device).Where(other => other.Id != device.Id).MaxBy(other => TimeoutOf(other.Link));
            if (slowest is not null && device.Stale > device.Poll && device.Stale <= device.Poll + TimeoutOf(slowest.Link))
            {
                place.Warn($"'{device.Id}' will go stale whenever '{slowest.Id}' on the same bus is silent; "
                    + $"make stale longer than {Duration.Format(device.Poll + TimeoutOf(slowest.Link))}, or shorten that device's timeout");
            }
        }
    }

    private static TimeSpan UsualPoll(Link? link, TimeSpan? stale) => link?.Kind switch
    {
        DeviceKind.Gpio => TimeSpan.FromMilliseconds(20),
        DeviceKind.Modbus or DeviceKind.Ads1115 or DeviceKind.Mcp3008 or null => TimeSpan.FromMilliseconds(250),

        // Only the broker is polled, to know that it is still there.
        DeviceKind.Mqtt => TimeSpan.FromMilliseconds(Math.Clamp(stale?.TotalMilliseconds / 4 ?? 1000, ShortestPoll.TotalMilliseconds, 1000)),
    };

    // Long enough to ride out one lost reply.
    private static TimeSpan UsualStale(Link link, TimeSpan poll)
    {
        var (waiting, least) = link.Kind switch
        {
            DeviceKind.Modbus => ((4 * TimeoutOf(link)) + ((ModbusLink)link).ConnectPause, LeastDefaultStale),
            DeviceKind.Gpio or DeviceKind.Ads1115 or DeviceKind.Mcp3008 => (TimeSpan.Zero, LeastDefaultStale),
            DeviceKind.Mqtt => (TimeSpan.Zero, LeastDefaultStaleOverMqtt),
        };
        var usual = (3 * poll) + waiting;
        return usual > least ? usual : least;
    }

    private static TimeSpan TimeoutOf(Link link) => link.Kind switch
    {
        DeviceKind.Modbus => ((ModbusLink)link).Timeout,
        DeviceKind.Gpio or DeviceKind.Ads1115 or DeviceKind.Mcp3008 or DeviceKind.Mqtt => TimeSpan.Zero,
    };
}
