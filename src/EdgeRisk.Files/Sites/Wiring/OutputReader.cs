using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

internal static class OutputReader
{
    private enum Role
    {
        Horn = Annunciators.Horn,
        Beacon = Annunciators.Beacon,
        Fault = Annunciators.Fault,
        Heartbeat = Annunciators.Heartbeat,
        Gas = Annunciators.Gas,
    }

    private enum InAlarm
    {
        DeEnergised,
        Energised,
    }

    public static Output? Read(Entry entry, Names devices, IReadOnlyDictionary<string, Link> links, Terminals terminals)
    {
        using var fields = entry.Value.Fields();
        var role = RoleOf(entry.Name, fields);
        var energised = fields["alarm"]?.Choice<InAlarm>() == InAlarm.Energised;
        var device = devices.Resolve(fields.Required("device")) ?? "";
        var link = links.GetValueOrDefault(device);
        var output = new Output(entry.Name, (Annunciators)(role ?? Role.Fault), device, Address: 0, energised);
        if (Locate(output, fields, link) is not var (located, place))
        {
            return null;
        }

        terminals.Claim(Terminal.Of(link!, located), $"output '{entry.Name}'", place);
        return located;
    }

    // An output called "horn" need not say what it follows.
    private static Role? RoleOf(string id, Fields fields) =>
        fields["follows"] is null && Enum.GetNames<Role>().Contains(id, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<Role>(id, ignoreCase: true)
            : fields.Required("follows")?.Choice<Role>();

    private static (Output Output, Node Place)? Locate(Output output, Fields fields, Link? link) => link?.Kind switch
    {
        DeviceKind.Modbus => ModbusOutputReader.Locate(output, fields),
        DeviceKind.Gpio => OnLine(output, fields.Required("line")),
        DeviceKind.Ads1115 or DeviceKind.Mcp3008 => Nowhere(fields, "an ADC"),
        DeviceKind.Mqtt => Nowhere(fields, "an MQTT device"),
        null => Nowhere(fields, null),
    };

    private static (Output Output, Node Place)? OnLine(Output output, Node? place) =>
        place?.Integer(0, PointReader.HighestLine) is { } line ? (output with { Address = line }, place) : null;

    /// <param name="kind">Null when the device's own mistake has been reported.</param>
    private static (Output Output, Node Place)? Nowhere(Fields fields, string? kind)
    {
        if (kind is not null)
        {
            fields["device"]!.Error($"{kind} has no outputs; name a Modbus or GPIO device");
        }

        fields.Allow(["line", .. ModbusOutputReader.Places, .. ModbusOutputReader.Details]);
        return null;
    }
}
