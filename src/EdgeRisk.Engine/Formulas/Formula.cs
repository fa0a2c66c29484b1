namespace EdgeRisk.Engine.Formulas;

/// <summary>One node of a circuit. Inputs keep the order they were written in, which guides the variable order, but compare in any order.</summary>
/// <param name="Number">An event's probability slot, or the k of an at-least gate.</param>
internal readonly record struct Formula(GateKind Kind, int Number, Gate[] Inputs)
{
    public bool Equals(Formula other) =>
        Kind == other.Kind && Number == other.Number && Inputs.Length == other.Inputs.Length
        && (Inputs.AsSpan().SequenceEqual(other.Inputs) || Sorted().AsSpan().SequenceEqual(other.Sorted()));

    public override int GetHashCode()
    {
        var sum = 0;
        foreach (var input in Inputs)
        {
            sum += HashCode.Combine(input.Literal);
        }

        return HashCode.Combine((int)Kind, Number, sum);
    }

    private int[] Sorted()
    {
        var literals = Array.ConvertAll(Inputs, input => input.Literal);
        Array.Sort(literals);
        return literals;
    }
}
