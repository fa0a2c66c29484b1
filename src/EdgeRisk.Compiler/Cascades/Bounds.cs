using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>A figure lies between these. While it is exact they are one term, and the scan computes it once.</summary>
internal readonly record struct Bounds(Term Lower, Term Upper)
{
    public static Bounds Exactly(Term figure) => new(figure, figure);

    /// <summary>This plus <paramref name="weight"/> times <paramref name="more"/>.</summary>
    public Bounds Plus(TapeBuilder tape, Term weight, Bounds more)
    {
        var upper = Add(Upper, more.Upper);
        return new Bounds(Lower == Upper && more.Lower == more.Upper ? upper : Add(Lower, more.Lower), upper);

        Term Add(Term sum, Term term) => tape.PlusProduct(sum, weight, term);
    }
}
