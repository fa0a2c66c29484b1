using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads the keys of a signal that say where it is. Which keys those are depends on its device.</summary>
internal static class PointReader
{
    public const int HighestLine = 1023;

    // NE43's failure level. A converter that saturates below it would show a fault or over-range gas as a reading.
    private const double MilliampsToSee = 21;

    private static readonly string[] Tables = [.. Enum.GetValues<ModbusTable>().Select(table => table.Word())];

    /// <param name="link">Null after a reported mistake.</param>
    public static Point? Read(Fields fields, Link? link)
    {
        if (link is null)
        {
            fields.Allow([.. Tables, "reference", "type", "order", "bit", "line", "pull", "debounce", "channel", "shunt", .. MqttReader.SignalKeys]);
            return null;
        }

        return link.Kind switch
        {
            DeviceKind.Modbus => Modbus(fields, (ModbusLink)link),
            DeviceKind.Gpio => Gpio(fields),
            DeviceKind.Ads1115 => Adc(fields, channels: 4, Ads1115Link.WidestRangeVolts),
            DeviceKind.Mcp3008 => Adc(fields, channels: 8, ((Mcp3008Link)link).ReferenceVolts),
            DeviceKind.Mqtt => MqttReader.Point(fields, (MqttLink)link),
        };
    }

    /// <summary>The table and wire address of <c>holding-register: 0</c>, <c>reference: 40001</c> and the like.</summary>
    public static (ModbusTable Table, int Address)? Address((string Key, Node Value)? given) => given switch
    {
        null => null,
        ("reference", var reference) => Reference(reference),
        var (key, node) => node.Integer(0, ushort.MaxValue) is { } address ? (Enum.GetValues<ModbusTable>()[Array.IndexOf(Tables, key)], address) : null,
    };

    /// <summary>Warns of a manual's 40001 that was taken for an address on the wire.</summary>
    public static void WarnOfReference((string Key, Node Value) given, ModbusTable table, int address)
    {
        var (key, place) = given;
        var meant = address - (table == ModbusTable.HoldingRegister ? 40001 : 30001);
        if (key != "reference" && meant is >= 0 and < 9999 && !place.Scalar!.StartsWith('0'))
        {
            place.Warn($"{key} takes the zero-based address on the wire; if the manual's {address} means address {meant}, write 'reference: {address}', "
                + $"and if not, write 0x{address:X4} to say so");
        }
    }

    private static ModbusPoint? Modbus(Fields fields, ModbusLink link)
    {
        var given = fields.OneOf([.. Tables, "reference"]);
        if (Address(given) is not var (table, address))
        {
            fields.Allow("type", "order", "bit");
            return null;
        }

        var place = given!.Value.Value;
        if (table.HoldsBits())
        {
            SignalReader.Refuse(fields, $"a {table.Word()}, which is one bit", "type", "order", "bit");
            return new ModbusPoint(table, address);
        }

        WarnOfReference(given.Value, table, address);
        var point = new ModbusPoint(table, address, fields["type"]?.Choice<RegisterType>() ?? RegisterType.Uint16, fields["order"]?.Choice<ByteOrder>() ?? ByteOrder.Abcd);
        if (address + point.Width > ushort.MaxValue + 1)
        {
            place.Error($"a {point.Type.Word()} takes {point.Width} registers, so it cannot start after address {ushort.MaxValue + 1 - point.Width}");
        }

        if (point.Width > link.BlockSize)
        {
            place.Warn($"a {point.Type.Word()} is always read whole, in one request for {point.Width} registers, though the device's block-size is {link.BlockSize}");
        }

        if (point.Type.IsFloat())
        {
            SignalReader.Refuse(fields, "a float", "bit");
            return point;
        }

        return fields["bit"] is { } bit ? point with { Bit = bit.Integer(0, (16 * point.Width) - 1) ?? 0 } : point;
    }

    private static (ModbusTable, int)? Reference(Node reference)
    {
        if (reference.Scalar is { Length: 5 or 6 } text && text.All(char.IsAsciiDigit) && int.Parse(text[1..]) is >= 1 and <= 65536 and var number)
        {
            switch (text[0])
            {
                case '0': return (ModbusTable.Coil, number - 1);
                case '1': return (ModbusTable.DiscreteInput, number - 1);
                case '3': return (ModbusTable.InputRegister, number - 1);
                case '4': return (ModbusTable.HoldingRegister, number - 1);
            }
        }

        reference.Error("reference must have five or six digits and count from 00001 (coils), 10001 (discrete inputs), 30001 (input registers) or 40001 (holding registers)");
        return null;
    }

    private static GpioPoint? Gpio(Fields fields)
    {
        var pull = fields["pull"]?.Choice<Pull>() ?? Pull.AsIs;
        var debounce = fields["debounce"]?.Duration(most: TimeSpan.FromSeconds(10)) ?? TimeSpan.Zero;
        return fields.Required("line")?.Integer(0, HighestLine) is { } line ? new GpioPoint(line, pull, debounce) : null;
    }

    private static AdcPoint? Adc(Fields fields, int channels, double mostVolts)
    {
        var channel = fields.Required("channel")?.Integer(0, channels - 1);
        var shunt = fields.Required("shunt")?.Number(1, 10_000);
        var largest = Math.Floor(mostVolts * 0.999 / MilliampsToSee * 1000);
        if (shunt > largest)
        {
            fields["shunt"]!.Error($"with {shunt} ohms the converter's {mostVolts} V is reached at {mostVolts / shunt * 1000:0.#} mA, "
                + $"so it could not see a fault or over-range at {MilliampsToSee} mA; fit {largest} ohms or less");
        }

        fields.Required("loop");
        return channel is null || shunt is null ? null : new AdcPoint(channel.Value, shunt.Value);
    }
}
