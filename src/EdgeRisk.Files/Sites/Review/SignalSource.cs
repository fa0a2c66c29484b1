using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Review;

/// <summary>The bits that a signal is read from, whichever device entry it is reached through.</summary>
/// <param name="Space">Equal for two sources that count their bits in the same table of one unit, or on one channel.</param>
/// <param name="Noun">What the plant calls it.</param>
internal readonly record struct SignalSource(object Space, int FirstBit, int Bits, string Noun)
{
    private const int RegisterBits = 16;

    public static SignalSource Of(Link link, Point point) => (link, point) switch
    {
        (ModbusLink unit, ModbusPoint modbus) => OfModbus(unit, modbus),
        (_, AdcPoint adc) => new((link, adc.Channel), 0, 1, "channel"),

        // Only what is written alike is known to be the same. Two signals on one GPIO line are refused as a mistake.
        _ => new((link, point), 0, 1, "input"),
    };

    public bool Overlaps(SignalSource other) =>
        Space.Equals(other.Space) && FirstBit < other.FirstBit + other.Bits && other.FirstBit < FirstBit + Bits;

    private static SignalSource OfModbus(ModbusLink unit, ModbusPoint point)
    {
        var bus = unit.Bus is TcpBus tcp ? tcp with { Host = tcp.Host.ToUpperInvariant() } : unit.Bus;
        var space = (bus, unit.UnitId, point.Table);
        if (point.Table.HoldsBits())
        {
            return new(space, point.Address, 1, point.Table == ModbusTable.Coil ? "coil" : "discrete input");
        }

        if (point.Bit is not { } bit)
        {
            return new(space, point.Address * RegisterBits, point.Width * RegisterBits, "register");
        }

        // The byte order says where on the wire a value's bit lies.
        var (word, bitOfWord) = Math.DivRem(bit, RegisterBits);
        var register = point.Address + (point.Order is ByteOrder.Cdab or ByteOrder.Dcba ? word : point.Width - 1 - word);
        var bitOfRegister = point.Order is ByteOrder.Badc or ByteOrder.Dcba ? (bitOfWord + 8) % RegisterBits : bitOfWord;
        return new(space, (register * RegisterBits) + bitOfRegister, 1, "register bit");
    }
}
