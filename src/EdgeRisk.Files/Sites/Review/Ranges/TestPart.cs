using EdgeRisk.Model.Rules;

namespace EdgeRisk.Files.Sites.Review.Ranges;

/// <summary>A test as a tree: one term with its operands.</summary>
internal sealed record TestPart(Term Term, TestPart? Left = null, TestPart? Right = null)
{
    public bool IsComparison => Term.Operation is >= Operation.Less and <= Operation.NotEqual;

    public static TestPart Of(Expression test)
    {
        var operands = new Stack<TestPart>();
        foreach (var term in test.Terms)
        {
            var right = term.Operation > Operation.Not ? operands.Pop() : null;
            var left = term.Operation > Operation.Healthy ? operands.Pop() : null;
            operands.Push(new TestPart(term, left, right));
        }

        return operands.Pop();
    }

    /// <summary>The test "this and not the other".</summary>
    public TestPart Without(TestPart other) => new(new Term(Operation.And, 0), this, new TestPart(new Term(Operation.Not, 0), other));

    /// <summary>This part and all below it, in the order of the text.</summary>
    public List<TestPart> All()
    {
        List<TestPart> parts = [];
        AddTo(parts);
        return parts;
    }

    /// <summary>The terms whose value comes from the plant: signals and counts of healthy detectors, each once.</summary>
    public List<Term> Inputs() =>
    [
        .. All().Select(part => part.Term)
            .Where(term => term.Operation is Operation.Signal or Operation.Healthy)
            .DistinctBy(term => (term.Operation, term.Name)),
    ];

    /// <param name="rangeOf">Given each of the <see cref="Inputs"/>.</param>
    /// <param name="deadband">Moves every comparison this far in the direction that keeps the whole test true, as the scan does.</param>
    public ValueRange Range(Func<Term, ValueRange> rangeOf, double deadband = 0) => Term.Operation switch
    {
        Operation.Number => ValueRange.Exactly(Term.Number),
        Operation.Signal or Operation.Healthy => rangeOf(Term),
        Operation.Good => ValueRange.OnOrOff,
        Operation.Negate => Left!.Range(rangeOf, deadband).Negated(),
        Operation.Abs => Left!.Range(rangeOf, deadband).Abs(),
        Operation.Not => Left!.Range(rangeOf, -deadband).Not(),
        _ => Combine(Left!.Range(rangeOf, deadband), Right!.Range(rangeOf, deadband), ValueRange.Exactly(deadband)),
    };

    private ValueRange Combine(ValueRange left, ValueRange right, ValueRange slack) => Term.Operation switch
    {
        Operation.Add => left.Plus(right),
        Operation.Subtract => left.Plus(right.Negated()),
        Operation.Multiply => left.Times(right),
        Operation.Divide => left.DividedBy(right),
        Operation.Less => left.Below(right.Plus(slack)),
        Operation.LessOrEqual => right.Plus(slack).Below(left).Not(),
        Operation.Greater => right.Plus(slack.Negated()).Below(left),
        Operation.GreaterOrEqual => left.Below(right.Plus(slack.Negated())).Not(),
        Operation.Equal => left.EqualTo(right),
        Operation.NotEqual => left.EqualTo(right).Not(),
        Operation.And => left.And(right),
        Operation.Or => left.Or(right),
        _ => ValueRange.Unknown,
    };

    private void AddTo(List<TestPart> parts)
    {
        Left?.AddTo(parts);
        parts.Add(this);
        Right?.AddTo(parts);
    }
}
