using System.Globalization;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads a signal's <c>invalid</c>: the raw numbers by which its device says "no value".</summary>
internal static class InvalidReader
{
    private const int MostValues = 32;

    public static ValueList<double> Read(Fields fields, Point? point)
    {
        if (fields["invalid"] is not { } node || point is null)
        {
            return default;
        }

        var items = node.List();
        if (items.Count > MostValues)
        {
            node.Error($"'invalid' can list at most {MostValues} values; use 'valid-when' for a range");
            return default;
        }

        if (point is ModbusPoint modbus && !modbus.Table.HoldsBits())
        {
            return new([.. items.Select(item => InRegisters(item, modbus.Type)).OfType<double>()]);
        }

        if (point is MqttPoint)
        {
            return new([.. items.SelectMany(InPayload)]);
        }

        node.Error($"'invalid' does not apply to {point.Where}, which has no codes; remove it");
        return default;
    }

    // A value that the type cannot hold would never match, and the signal would stay good.
    private static double? InRegisters(Node item, RegisterType type)
    {
        var bits = 16 * type.Width();
        if (Pattern(item) is { } pattern)
        {
            var fits = pattern <= ulong.MaxValue >> (64 - bits);
            return fits ? type.ValueOf(pattern) : Refuse(item, $"has more than the {bits} bits of a {type.Word()}");
        }

        var number = item.Number();
        if (number is not { } value || type == RegisterType.Float64)
        {
            return number;
        }

        if (type == RegisterType.Float32)
        {
            // Manuals round the greatest float to as few as two digits.
            var single = Math.Abs(value) is >= 3.4e38 and <= 3.41e38 ? Math.Sign(value) * float.MaxValue : (float)value;
            return type.ValueOf(BitConverter.SingleToUInt32Bits(single));
        }

        var signBit = 1UL << (bits - 1);
        var (least, most) = type.IsSigned() ? (type.ValueOf(signBit), type.ValueOf(signBit - 1)) : (0, type.ValueOf(signBit | (signBit - 1)));
        return double.IsInteger(value) && value >= least && value <= most ? value
            : Refuse(item, $"is not a value of a {type.Word()}; give the raw number before scaling, or its bits as in 0x8000");
    }

    // A gateway may pass a register on as signed or as unsigned.
    private static double[] InPayload(Node item) => Pattern(item) switch
    {
        <= ushort.MaxValue and var bits => [bits, (short)bits],
        <= uint.MaxValue and var bits => [bits, (int)bits],
        { } bits => [bits, (long)bits],
        null => item.Number() is { } number ? [number] : [],
    };

    private static ulong? Pattern(Node item) =>
        item.Scalar is ['0', 'x' or 'X', .. var hex] && ulong.TryParse(hex, NumberStyles.AllowHexSpecifier, null, out var bits) ? bits : null;

    private static double? Refuse(Node item, string why)
    {
        item.Error($"this 'invalid' value {why}");
        return null;
    }
}
