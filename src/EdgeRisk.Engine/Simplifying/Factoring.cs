using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Engine.Simplifying;

/// <summary>Pulls out what several branches of a gate have in common: <c>(a or b) and (a or c)</c> becomes <c>a or (b and c)</c>.</summary>
internal sealed class Factoring(Graph source) : Rewriting(source)
{
    protected override Gate RewriteAnd(int node)
    {
        var inputs = Source[node].Inputs;
        var copies = Array.ConvertAll(inputs, Copy);
        foreach (var holders in Holders(inputs))
        {
            // A branch that has been merged into an earlier one has left True in its place.
            holders.RemoveAll(i => copies[i] != Copy(inputs[i]));
            if (holders.Count > 1)
            {
                var merged = Merge(holders.ConvertAll(i => Source[inputs[i].Node].Inputs));
                holders.ForEach(i => copies[i] = Gate.True);
                copies[holders[0]] = merged;
            }
        }

        return Target.And(copies);
    }

    // For each literal that several branches hold, the positions of those branches; the most widely held first.
    private IEnumerable<List<int>> Holders(Gate[] inputs)
    {
        var holders = new Dictionary<int, List<int>>();
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i].IsNegated && Source.Uses[inputs[i].Node] == 1 && Source[inputs[i].Node] is { Kind: GateKind.And } branch)
            {
                foreach (var part in branch.Inputs)
                {
                    if (Source.Uses[part.Node] > 1)
                    {
                        holders.TryAdd(part.Literal, []);
                        holders[part.Literal].Add(i);
                    }
                }
            }
        }

        return holders.Count == 0 ? [] : holders.Values.Where(positions => positions.Count > 1).OrderByDescending(positions => positions.Count);
    }

    private Gate Merge(List<Gate[]> branches)
    {
        var common = branches[0].ToHashSet();
        branches.ForEach(common.IntersectWith);
        var rests = branches.ConvertAll(branch => Target.And(Array.ConvertAll(Array.FindAll(branch, part => !common.Contains(part)), Copy)));
        return !Target.And([.. Array.ConvertAll(Array.FindAll(branches[0], common.Contains), Copy), Target.Or([.. rests])]);
    }
}
