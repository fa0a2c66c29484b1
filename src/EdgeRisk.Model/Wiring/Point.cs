namespace EdgeRisk.Model.Wiring;

/// <summary>Where on its device a signal is found.</summary>
internal abstract record Point;

/// <param name="Address">Zero-based, as on the wire.</param>
/// <param name="Bit">One bit of the value, 0 being the least significant.</param>
internal sealed record ModbusPoint(ModbusTable Table, int Address, RegisterType Type = RegisterType.Uint16, ByteOrder Order = ByteOrder.Abcd, int? Bit = null) : Point
{
    /// <summary>How many addresses the value takes.</summary>
    public int Width => Type switch
    {
        RegisterType.Uint16 or RegisterType.Int16 => 1,
        RegisterType.Float64 => 4,
        _ => 2,
    };
}

internal sealed record GpioPoint(int Line, Pull Pull = Pull.None, TimeSpan Debounce = default) : Point;

internal sealed record AdcPoint(int Channel, double ShuntOhms) : Point;

internal enum Pull
{
    None,
    Up,
    Down,
}
