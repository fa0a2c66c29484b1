namespace EdgeRisk.Model.Rules;

/// <summary>A parsed test over signals, in postfix order.</summary>
internal sealed record Expression(string Text, IReadOnlyList<Term> Terms)
{
    public bool Equals(Expression? other) => Text == other?.Text;

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);
}

/// <param name="Name">The signal or detector group that the term reads.</param>
/// <param name="Offset">Where the term stands in the text.</param>
internal readonly record struct Term(Operation Operation, int Offset, double Number = 0, string? Name = null);
