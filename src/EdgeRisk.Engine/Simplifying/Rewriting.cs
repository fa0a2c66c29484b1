using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>One pass that copies a graph from its roots down. Each pass has its own way with and-gates, which stand for or-gates too.</summary>
internal abstract class Rewriting(Graph source)
{
    private readonly Gate?[] _copies = new Gate?[source.Count];

    protected Graph Source => source;

    protected Circuit Target { get; } = new();

    public Graph Run() => new(Target, Array.ConvertAll(source.Roots, Copy));

    protected Gate Copy(Gate gate)
    {
        if (_copies[gate.Node] is not { } copy)
        {
            var formula = source[gate.Node];
            copy = formula.Kind == GateKind.And ? RewriteAnd(gate.Node) : Target.Like(formula, Array.ConvertAll(formula.Inputs, Copy));
            _copies[gate.Node] = Named(copy, gate.Node);
        }

        return copy.NegatedIf(gate.IsNegated);
    }

    protected Gate Named(Gate copy, int node)
    {
        if (source.NameOf(node) is { } name)
        {
            Target.Name(copy, name);
        }

        return copy;
    }

    protected abstract Gate RewriteAnd(int node);
}
