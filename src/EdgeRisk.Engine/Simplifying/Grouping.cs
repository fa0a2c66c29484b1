using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>Gives inputs that only ever appear together a gate of their own. Where they are events or modules, that gate is a new module.</summary>
internal sealed class Grouping : Rewriting
{
    private const int Alone = -1;

    // Nodes of one class have the same parents, all of them and-gates, and each node has one sign in all of them.
    private readonly int[] _classOf;

    public Grouping(Graph source)
        : base(source)
    {
        _classOf = new int[source.Count];
        var firstUse = new Gate?[source.Count];
        var classes = 0;
        var splits = new Dictionary<int, int>();
        for (var node = 0; node < source.Count; node++)
        {
            splits.Clear();
            foreach (var input in source[node].Inputs)
            {
                ref var known = ref _classOf[input.Node];
                if (known == Alone || source[node].Kind != GateKind.And || (firstUse[input.Node] ??= input) != input)
                {
                    known = Alone;
                }
                else
                {
                    known = splits.TryGetValue(known, out var split) ? split : splits[known] = ++classes;
                }
            }
        }

        var isModule = Modules.Find(source);
        for (var node = 0; node < source.Count; node++)
        {
            _classOf[node] = source.Uses[node] == 1 && !isModule[node] ? Alone : _classOf[node];
        }

        Array.ForEach(source.Roots, root => _classOf[root.Node] = Alone);
    }

    protected override Gate RewriteAnd(int node)
    {
        var groups = new List<List<Gate>>();
        var byClass = new Dictionary<int, List<Gate>>();
        foreach (var input in Source[node].Inputs)
        {
            if (_classOf[input.Node] == Alone || !byClass.TryGetValue(_classOf[input.Node], out var group))
            {
                groups.Add(byClass[_classOf[input.Node]] = group = []);
            }

            group.Add(Copy(input));
        }

        return Target.And([.. groups.ConvertAll(group => Target.And([.. group]))]);
    }
}
