using EdgeRisk.Core.Logic;

namespace EdgeRisk.Core.Cascades.Compiling;

/// <summary>A number known now, or a slot that the scan will fill. Arithmetic on known numbers costs the scan nothing.</summary>
internal readonly record struct Term(double Value, int? Slot)
{
    public static implicit operator Term(double value) => new(value, null);

    public static Term At(int slot) => new(0, slot);

    /// <summary>a * b + c * d.</summary>
    public static Term Sum(TapeBuilder tape, Term a, Term b, Term c, Term d)
    {
        var (left, right) = (Known(a, b), Known(c, d));
        if (left is { } x && right is { } y)
        {
            return x + y;
        }

        return At(tape.SumOfProducts(
            left is { } first ? tape.Constant(first) : a.On(tape), left is null ? b.On(tape) : tape.One,
            right is { } second ? tape.Constant(second) : c.On(tape), right is null ? d.On(tape) : tape.One));
    }

    public int On(TapeBuilder tape) => Slot ?? tape.Constant(Value);

    private static double? Known(Term a, Term b) => a == 0 || b == 0 ? 0 : a.Slot is null && b.Slot is null ? a.Value * b.Value : null;
}
