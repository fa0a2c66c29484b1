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
        if (Address(fields, link) is not var (address, place))
        {
            return null;
        }

        terminals.Claim(link!, address, $"output '{entry.Name}'", place);
        return new Output(entry.Name, (Annunciators)(role ?? Role.Fault), device, address, energised);
    }

    // An output called "horn" need not say what it follows.
    private static Role? RoleOf(string id, Fields fields) =>
        fields["follows"] is null && Enum.GetNames<Role>().Contains(id, StringComparer.OrdinalIgnoreCase)
            ? Enum.Parse<Role>(id, ignoreCase: true)
            : fields.Required("follows")?.Choice<Role>();

    private static (int Address, Node Place)? Address(Fields fields, Link? link) => link?.Kind switch
    {
        DeviceKind.Modbus => Coil(fields),
        DeviceKind.Gpio => fields.Required("line")?.Integer(0, PointReader.HighestLine) is { } line ? (line, fields["line"]!) : null,
        DeviceKind.Ads1115 or DeviceKind.Mcp3008 => Nowhere(fields, "an ADC"),
        null => Nowhere(fields, null),
    };

    private static (int Address, Node Place)? Coil(Fields fields)
    {
        var given = fields.OneOf("coil", "reference");
        var found = PointReader.Address(given);
        if (found is { Table: not ModbusTable.Coil })
        {
            given!.Value.Value.Error("an output is a coil, so its reference counts from 00001");
        }

        return found is (ModbusTable.Coil, var coil) ? (coil, given!.Value.Value) : null;
    }

    /// <param name="kind">Null when the device's own mistake has been reported.</param>
    private static (int Address, Node Place)? Nowhere(Fields fields, string? kind)
    {
        if (kind is not null)
        {
            fields["device"]!.Error($"{kind} has no outputs; name a Modbus or GPIO device");
        }

        fields.Allow("coil", "reference", "line");
        return null;
    }
}
