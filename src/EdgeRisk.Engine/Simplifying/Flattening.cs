using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>
/// Merges an and-gate into its only parent of the same kind, and uses what a gate already requires in the branches that belong to it alone:
/// in <c>a and (b or (a and c))</c> the inner a is true.
/// </summary>
internal sealed class Flattening(Graph source) : Rewriting(source)
{
    // For each literal, the region in which it is known to hold. A shared gate starts a region of its own, where nothing is known.
    private readonly int[] _holdsIn = new int[source.Count * 2];

    protected override Gate RewriteAnd(int node) => Rewrite(node, region: node);

    private Gate Rewrite(int node, int region)
    {
        var inputs = new List<Gate>();
        Gather(node, inputs);
        var copies = new Gate[inputs.Count];
        var outer = new int[inputs.Count];
        for (var i = 0; i < copies.Length; i++)
        {
            var input = inputs[i];
            if (!IsOwnAnd(input))
            {
                copies[i] = _holdsIn[input.Literal] == region ? Gate.True : _holdsIn[(!input).Literal] == region ? Gate.False : Copy(input);
            }

            (outer[i], _holdsIn[input.Literal]) = (_holdsIn[input.Literal], region);
        }

        for (var i = 0; i < copies.Length; i++)
        {
            if (IsOwnAnd(inputs[i]))
            {
                copies[i] = !Rewrite(inputs[i].Node, region);
            }
        }

        for (var i = copies.Length - 1; i >= 0; i--)
        {
            _holdsIn[inputs[i].Literal] = outer[i];
        }

        return Named(Target.And(copies), node);
    }

    private void Gather(int node, List<Gate> inputs)
    {
        foreach (var input in Source[node].Inputs)
        {
            if (!input.IsNegated && IsOwnAnd(input))
            {
                Gather(input.Node, inputs);
            }
            else
            {
                inputs.Add(input);
            }
        }
    }

    private bool IsOwnAnd(Gate gate) => Source.Uses[gate.Node] == 1 && Source[gate.Node].Kind == GateKind.And;
}
