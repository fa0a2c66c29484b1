using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Compiler.Cascades;

/// <param name="Escalated">Per item, the weight of the stories in which a link fails it.</param>
/// <param name="Credited">Events that the case leaves undecided, and whose probabilities are already in <paramref name="Escalated"/>.</param>
internal sealed record SolvedCase(Gate Holds, Bounds[] Escalated, HashSet<Gate> Credited)
{
    /// <summary>
    /// A path of an event tree, with every credited event taken to go the path's way. A barrier that has had its credit on
    /// a link may be the very one that failed there, so it cannot have it again.
    /// </summary>
    public Gate AtWorst(Gate path, Circuit circuit)
    {
        var formula = circuit[path];
        if (Credited.Count == 0 || formula.Inputs.Length == 0)
        {
            return Credited.Contains(path.Plain) ? Gate.True : path;
        }

        // Event trees are made of and, or and not, and an or is a negated and.
        var inputs = Array.ConvertAll(formula.Inputs, input => AtWorst(input.NegatedIf(path.IsNegated), circuit));
        return path.IsNegated ? circuit.Or(inputs) : circuit.And(inputs);
    }
}
