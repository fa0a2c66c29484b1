using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads where on a Modbus unit an output is, and how it is written.</summary>
internal static class ModbusOutputReader
{
    public static readonly string[] Places = ["coil", "holding-register", "reference"];
    public static readonly string[] Details = ["function", "bit", "on-value", "off-value"];

    public static (Output Output, Node Place)? Locate(Output output, Fields fields)
    {
        var given = fields.OneOf(Places);
        switch (PointReader.Address(given))
        {
            case (ModbusTable.Coil, var coil):
                SignalReader.Refuse(fields, "a coil", "bit", "on-value", "off-value");
                var function = Function(fields, "a coil", WriteFunction.Coil, WriteFunction.Coils);
                return (output with { Address = coil, Function = function }, given!.Value.Value);
            case (ModbusTable.HoldingRegister, var register):
                PointReader.WarnOfReference(given!.Value, ModbusTable.HoldingRegister, register);
                return (InRegister(output with { Address = register }, fields), given.Value.Value);
            case not null:
                given!.Value.Value.Error("an output is a coil or a holding register, so its reference counts from 00001 or 40001");
                break;
        }

        fields.Allow(Details);
        return null;
    }

    private static Output InRegister(Output output, Fields fields)
    {
        if (fields["bit"] is { } bit)
        {
            SignalReader.Refuse(fields, "one bit", "on-value", "off-value");
            var function = Function(fields, "a bit", WriteFunction.Register, WriteFunction.Registers, WriteFunction.MaskedRegister);
            return output with { Bit = bit.Integer(0, 15) ?? 0, Function = function };
        }

        var on = fields["on-value"]?.Integer(0, ushort.MaxValue) ?? 1;
        var off = fields["off-value"]?.Integer(0, ushort.MaxValue) ?? 0;
        if (on == off)
        {
            (fields["off-value"] ?? fields["on-value"])!.Error($"on-value and off-value are both {on}, so the output would never change");
        }

        return output with
        {
            Function = Function(fields, "a whole register", WriteFunction.Register, WriteFunction.Registers),
            OnValue = (ushort)on,
            OffValue = (ushort)off,
        };
    }

    /// <param name="allowed">The first is the default.</param>
    private static WriteFunction Function(Fields fields, string target, params WriteFunction[] allowed)
    {
        var function = (WriteFunction?)fields["function"]?.Integer(1, byte.MaxValue) ?? allowed[0];
        if (allowed.Contains(function))
        {
            return function;
        }

        fields["function"]!.Error($"{target} is written with function {string.Join(" or ", allowed.Select(one => (int)one))}");
        return allowed[0];
    }
}
