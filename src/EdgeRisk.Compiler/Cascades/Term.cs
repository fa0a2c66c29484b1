using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>A number known now, or a slot that the scan will fill. Arithmetic on known numbers costs the scan nothing.</summary>
internal readonly record struct Term(double Value, int? Slot)
{
    public static implicit operator Term(double value) => new(value, null);

    public static Term At(int slot) => new(0, slot);

    public int On(TapeBuilder tape) => Slot ?? tape.Constant(Value);
}
