using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>Arithmetic on terms. An operation on known numbers is done at once; any other is one step of the tape.</summary>
internal static class TermArithmetic
{
    public static Term Plus(this TapeBuilder tape, Term a, Term b) => tape.TwoProducts(a, 1, b, 1);

    public static Term Times(this TapeBuilder tape, Term a, Term b) => tape.TwoProducts(a, b, 0, 0);

    /// <summary>sum + a * b.</summary>
    public static Term PlusProduct(this TapeBuilder tape, Term sum, Term a, Term b) => tape.TwoProducts(sum, 1, a, b);

    /// <summary>The sum plus each term times its weight.</summary>
    public static Term PlusWeighted(this TapeBuilder tape, Term sum, IEnumerable<Term> terms, IEnumerable<Term> weights)
    {
        foreach (var (term, weight) in terms.Zip(weights))
        {
            sum = tape.PlusProduct(sum, term, weight);
        }

        return sum;
    }

    /// <summary>The average of two terms, when the first applies with the given chance.</summary>
    public static Term Blend(this TapeBuilder tape, double chance, Term then, Term otherwise) => tape.TwoProducts(chance, then, 1 - chance, otherwise);

    /// <summary>a * b + c * d.</summary>
    public static Term TwoProducts(this TapeBuilder tape, Term a, Term b, Term c, Term d)
    {
        if (KnownProduct(a, b) is { } left && KnownProduct(c, d) is { } right)
        {
            return left + right;
        }

        var (first, second) = SlotsOfProduct(tape, a, b);
        var (third, fourth) = SlotsOfProduct(tape, c, d);
        return Term.At(tape.SumOfProducts(first, second, third, fourth));
    }

    private static (int, int) SlotsOfProduct(TapeBuilder tape, Term a, Term b) =>
        KnownProduct(a, b) is { } product ? (tape.Constant(product), tape.One) : (a.On(tape), b.On(tape));

    private static double? KnownProduct(Term a, Term b) => a == 0 || b == 0 ? 0 : a.Slot is null && b.Slot is null ? a.Value * b.Value : null;
}
