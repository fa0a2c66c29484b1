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

    private static (int Address, Node Place)? Address(Fields fields, Link? link)
    {
        switch (link)
        {
            case GpioLink:
                return fields.Required("line")?.Integer(0, PointReader.HighestLine) is { } line ? (line, fields["line"]!) : null;
            case ModbusLink:
                var given = fields.OneOf("coil", "reference");
                var found = PointReader.Address(given);
                if (found is { Table: not ModbusTable.Coil })
                {
                    given!.Value.Value.Error("an output is a coil, so its reference counts from 00001");
                }

                return found is (ModbusTable.Coil, var coil) ? (coil, given!.Value.Value) : null;
            default:
                if (link is not null)
                {
                    fields["device"]!.Error("an ADC has no outputs; name a Modbus or GPIO device");
                }

                fields.Allow("coil", "reference", "line");
                return null;
        }
    }
}
