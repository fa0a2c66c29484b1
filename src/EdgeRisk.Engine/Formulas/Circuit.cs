using System.Diagnostics.CodeAnalysis;

namespace EdgeRisk.Engine.Formulas;

/// <summary>Boolean formulas over independent events. Equal formulas are one gate, and a gate is numbered after its inputs.</summary>
internal sealed class Circuit
{
    // Up to here, searching a gate's inputs is quicker than hashing them.
    private const int FewInputs = 32;

    private readonly List<Formula> _formulas = [new(GateKind.Constant, 0, [])];
    private readonly Dictionary<Formula, Gate> _known = [];
    private readonly Dictionary<int, string> _names = [];

    /// <summary>The number of nodes, the constant included.</summary>
    public int Count => _formulas.Count;

    public Formula this[Gate gate] => _formulas[gate.Node];

    [SuppressMessage("Performance", "CA1822", Justification = "Reads like And and Or at the call.")]
    public Gate Not(Gate gate) => !gate;

    /// <summary>A new event, independent of every other, even of one that reads the same slot.</summary>
    public Gate Event(int probabilitySlot) => Append(new Formula(GateKind.Event, probabilitySlot, []));

    public Gate And(params ReadOnlySpan<Gate> inputs) => Conjunction(inputs, negateInputs: false);

    public Gate Or(params ReadOnlySpan<Gate> inputs) => !Conjunction(inputs, negateInputs: true);

    public Gate Xor(Gate a, Gate b)
    {
        var plain = a.Node == b.Node ? Gate.False
            : a.IsConstant ? b.Plain
            : b.IsConstant ? a.Plain
            : Intern(new Formula(GateKind.Xor, 0, [a.Plain, b.Plain]));
        return plain.NegatedIf(a.IsNegated != b.IsNegated);
    }

    /// <summary>An input given twice counts twice.</summary>
    public Gate AtLeast(int k, params ReadOnlySpan<Gate> inputs)
    {
        var open = Array.FindAll(inputs.ToArray(), input => !input.IsConstant);
        k -= inputs.Count(Gate.True);
        return k <= 0 ? Gate.True
            : k > open.Length ? Gate.False
            : k == 1 ? Or(open)
            : k == open.Length ? And(open)
            : Intern(new Formula(GateKind.AtLeast, k, open));
    }

    /// <summary>A gate like <paramref name="formula"/>, over other inputs.</summary>
    public Gate Like(Formula formula, ReadOnlySpan<Gate> inputs) => formula.Kind switch
    {
        GateKind.And => And(inputs),
        GateKind.Xor => Xor(inputs[0], inputs[1]),
        GateKind.AtLeast => AtLeast(formula.Number, inputs),
        GateKind.Event => Event(formula.Number),
        _ => Gate.False,
    };

    /// <summary>Copies formulas from another circuit, with their names. <paramref name="replace"/> is asked once for each event, by its slot.</summary>
    public Gate[] Import(Circuit source, IReadOnlyList<Gate> roots, Func<int, Gate> replace)
    {
        var copies = new Dictionary<int, Gate>();
        foreach (var gate in source.Under(roots))
        {
            var formula = source[gate];
            var copy = copies[gate.Node] = formula.Kind == GateKind.Event ? replace(formula.Number) : Like(formula, Array.ConvertAll(formula.Inputs, CopyOf));
            if (source.NameOf(gate) is { } name)
            {
                Name(copy, name);
            }
        }

        return [.. roots.Select(CopyOf)];

        Gate CopyOf(Gate gate) => copies[gate.Node].NegatedIf(gate.IsNegated);
    }

    /// <summary>What a refusal calls the gate. The first name given stays.</summary>
    public void Name(Gate gate, string name) => _names.TryAdd(gate.Node, name);

    public string? NameOf(Gate gate) => _names.GetValueOrDefault(gate.Node);

    /// <summary>The probability slots of the events under a gate.</summary>
    public IReadOnlyCollection<int> Support(Gate gate) =>
        Under([gate]).Select(node => this[node]).Where(formula => formula.Kind == GateKind.Event).Select(formula => formula.Number).ToHashSet();

    /// <summary>The roots and every node under them, not negated, each after its inputs. The cost does not depend on the rest of the circuit.</summary>
    public List<Gate> Under(IReadOnlyList<Gate> roots)
    {
        var seen = new HashSet<int>();
        var nodes = new List<int>();
        foreach (var root in roots)
        {
            Reach(root);
        }

        for (var i = 0; i < nodes.Count; i++)
        {
            foreach (var input in _formulas[nodes[i]].Inputs)
            {
                Reach(input);
            }
        }

        nodes.Sort();
        return nodes.ConvertAll(Gate.Of);

        void Reach(Gate gate)
        {
            if (seen.Add(gate.Node))
            {
                nodes.Add(gate.Node);
            }
        }
    }

    private Gate Conjunction(ReadOnlySpan<Gate> inputs, bool negateInputs)
    {
        var kept = new Gate[inputs.Length];
        var count = 0;
        var seen = inputs.Length > FewInputs ? new HashSet<int>() : null;
        foreach (var given in inputs)
        {
            var input = given.NegatedIf(negateInputs);
            if (input == Gate.False || IsKept(!input))
            {
                return Gate.False;
            }

            if (input != Gate.True && !IsKept(input))
            {
                kept[count++] = input;
                seen?.Add(input.Literal);
            }
        }

        return count == 0 ? Gate.True : count == 1 ? kept[0] : Intern(new Formula(GateKind.And, 0, count == kept.Length ? kept : kept[..count]));

        bool IsKept(Gate gate) => seen?.Contains(gate.Literal) ?? kept.AsSpan(0, count).Contains(gate);
    }

    private Gate Intern(Formula formula)
    {
        if (!_known.TryGetValue(formula, out var gate))
        {
            _known[formula] = gate = Append(formula);
        }

        return gate;
    }

    private Gate Append(Formula formula)
    {
        _formulas.Add(formula);
        return Gate.Of(_formulas.Count - 1);
    }
}
