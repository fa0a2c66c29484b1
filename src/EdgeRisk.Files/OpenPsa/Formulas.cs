using EdgeRisk.Engine.Formulas;
using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>Turns Boolean formulas into gates of a circuit.</summary>
internal sealed class Formulas(Circuit circuit, BasicEvents events, Trail trail, ProblemList problems)
{
    public Gate Defined(Definition gate, Element reference, HouseSettings houses)
    {
        if (!houses.Gates.TryGetValue(gate, out var built))
        {
            trail.Enter(gate, reference);
            houses.Gates[gate] = built = Build(gate.Element.Children[0], houses);
            trail.Leave();
            circuit.Name(built, gate.Id);
        }

        return built;
    }

    public Gate Build(Element formula, HouseSettings houses)
    {
        trail.Step(formula);
        if (formula.Target is { } target)
        {
            return target.Kind switch
            {
                "gate" => Defined(target, formula, houses),
                "house-event" => Gate.False.NegatedIf(houses.IsOn(target)),
                _ => events.GateOf(target) ?? RefuseUnquantified(target),
            };
        }

        var inputs = new Gate[formula.Children.Count];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = Build(formula.Children[i], houses);
        }

        return Connect(formula, inputs);
    }

    private Gate Connect(Element formula, Gate[] inputs) => formula.Tag switch
    {
        "constant" => Gate.False.NegatedIf(formula.IsTrue),
        "and" => circuit.And(inputs),
        "or" => circuit.Or(inputs),
        "not" or "nand" => !circuit.And(inputs),
        "nor" => !circuit.Or(inputs),
        "xor" => inputs.Aggregate(circuit.Xor),
        "iff" => !circuit.Xor(inputs[0], inputs[1]),
        "imply" => circuit.Or(!inputs[0], inputs[1]),
        "atleast" => circuit.AtLeast(int.Parse(formula["min"]!), inputs),
        "cardinality" => circuit.And(circuit.AtLeast(int.Parse(formula["min"]!), inputs), !circuit.AtLeast(int.Parse(formula["max"]!) + 1, inputs)),
        _ => throw new ArgumentOutOfRangeException(nameof(formula), formula.Tag, "The grammar allows a connective that has no meaning here."),
    };

    private Gate RefuseUnquantified(Definition basicEvent)
    {
        problems.Error(basicEvent.Element.Place, $"basic event '{basicEvent.Id}' has no probability; give it one, such as <float value=\"1e-3\"/>");
        return Gate.True;
    }
}
