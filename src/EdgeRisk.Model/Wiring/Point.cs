using EdgeRisk.Model.Words;

namespace EdgeRisk.Model.Wiring;

/// <summary>Where on its device a signal is found.</summary>
internal abstract record Point
{
    /// <summary>Its value is 0 or 1.</summary>
    public abstract bool IsBit { get; }

    /// <summary>In the words of the site file, such as "coil 3".</summary>
    public abstract string Where { get; }
}

/// <param name="Address">Zero-based, as on the wire.</param>
/// <param name="Bit">One bit of the value, 0 being the least significant.</param>
internal sealed record ModbusPoint(ModbusTable Table, int Address, RegisterType Type = RegisterType.Uint16, ByteOrder Order = ByteOrder.Abcd, int? Bit = null) : Point
{
    /// <summary>How many addresses the value takes.</summary>
    public int Width => Type.Width();

    public override bool IsBit => Table.HoldsBits() || Bit is not null;

    public override string Where => $"{Table.Word()} {Address}{(Bit is null ? "" : $" bit {Bit}")}";
}

internal sealed record GpioPoint(int Line, Pull Pull = Pull.AsIs, TimeSpan Debounce = default) : Point
{
    public override bool IsBit => true;

    public override string Where => $"line {Line}";
}

internal sealed record AdcPoint(int Channel, double ShuntOhms) : Point
{
    public override bool IsBit => false;

    public override string Where => $"channel {Channel}";
}

internal enum Pull
{
    /// <summary>Whatever the board has set.</summary>
    AsIs,
    None,
    Up,
    Down,
}
