namespace EdgeRisk.Core.Logic;

/// <summary>Turns formulas into the arithmetic of their exact probabilities.</summary>
internal static class DiagramCompiler
{
    public const int DefaultNodeLimit = 16_000_000;

    /// <summary>Returns the slot that holds each root's probability.</summary>
    /// <exception cref="ModelTooLargeException">A diagram needs more than <paramref name="nodeLimit"/> nodes.</exception>
    public static int[] Compile(Circuit circuit, IReadOnlyList<Gate> roots, TapeBuilder tape, int nodeLimit = DefaultNodeLimit)
    {
        var diagram = new Diagram { Budget = nodeLimit };
        var events = new List<int>();
        var edges = new Dictionary<int, int> { [0] = Diagram.False };
        var slots = new Dictionary<int, int> { [Diagram.False] = tape.Zero, [Diagram.True] = tape.One };
        return DeepStack.Run(circuit.Under(roots).Count, () => roots.Select(root => Slot(Edge(root))).ToArray());

        int Edge(Gate gate)
        {
            if (!edges.TryGetValue(gate.Node, out var edge))
            {
                edges[gate.Node] = edge = Build(circuit[gate]);
            }

            return edge < 0 ? throw new ModelTooLargeException(circuit.NameOf(gate) ?? roots.Select(circuit.NameOf).FirstOrDefault(name => name is not null), nodeLimit)
                : gate.IsNegated ? Diagram.Not(edge) : edge;
        }

        int Build(Formula formula)
        {
            var inputs = Array.ConvertAll(formula.Inputs, Edge);
            switch (formula.Kind)
            {
                case GateKind.Event:
                    events.Add(formula.Number);
                    return diagram.Variable(events.Count - 1);
                case GateKind.And:
                    return inputs.Aggregate(diagram.And);
                case GateKind.Xor:
                    return diagram.Xor(inputs[0], inputs[1]);
                default:
                    var reached = new int[formula.Number + 1];
                    reached[0] = Diagram.True;
                    foreach (var input in inputs)
                    {
                        for (var k = formula.Number; k > 0; k--)
                        {
                            reached[k] = diagram.Or(reached[k], diagram.And(input, reached[k - 1]));
                        }
                    }

                    return reached[^1];
            }
        }

        int Slot(int edge)
        {
            if (!slots.TryGetValue(edge, out var slot))
            {
                var (level, low, high) = diagram.Split(edge);
                var p = events[level];
                slots[edge] = slot = tape.SumOfProducts(p, Slot(high), low == Diagram.False ? tape.Zero : tape.Complement(p), Slot(low));
            }

            return slot;
        }
    }
}
