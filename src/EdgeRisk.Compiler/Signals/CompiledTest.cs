using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Compiler.Signals;

/// <summary>
/// An expression as flat steps over signal numbers. Logic is three-valued: 1 is true, 0 is false, and NaN, which is
/// also what a missing reading holds, is "cannot be decided".
/// </summary>
internal sealed class CompiledTest
{
    private readonly Step[] _steps;
    private readonly int[][] _groups;
    private readonly int _stackDepth;

    /// <param name="groups">The signals of each detector group, by its id.</param>
    public CompiledTest(Expression expression, IReadOnlyDictionary<string, int> signals, IReadOnlyDictionary<string, int[]> groups)
    {
        var terms = expression.Terms;
        _steps = new Step[terms.Count];
        _groups = [.. terms.Select(term => term.Operation == Operation.Healthy ? groups[term.Name!] : [])];
        var operandStarts = new Stack<int>();
        for (var i = 0; i < terms.Count; i++)
        {
            var operation = terms[i].Operation;
            _steps[i] = new Step(operation, operation is Operation.Signal or Operation.Good ? signals[terms[i].Name!] : -1, terms[i].Number, Lean: 1);
            if (operation < Operation.Negate)
            {
                operandStarts.Push(i);
            }
            else if (operation > Operation.Not)
            {
                operandStarts.Pop();
            }
            else if (operation == Operation.Not)
            {
                for (var inner = operandStarts.Peek(); inner < i; inner++)
                {
                    _steps[inner] = _steps[inner] with { Lean = -_steps[inner].Lean };
                }
            }

            _stackDepth = Math.Max(_stackDepth, operandStarts.Count);
        }

        Signals = [.. _steps.SelectMany((step, i) => step.Signal >= 0 ? [step.Signal] : _groups[i]).Distinct()];
        ReadsQuality = terms.Any(term => term.Operation is Operation.Good or Operation.Healthy);
    }

    /// <summary>Every signal that the test reads, also through a detector group.</summary>
    public int[] Signals { get; }

    /// <summary>It uses <c>good</c> or <c>healthy</c>, so a missing reading can decide it.</summary>
    public bool ReadsQuality { get; }

    public static double Truth(double value) => double.IsNaN(value) ? value : value != 0 ? 1 : 0;

    /// <param name="deadband">Moves every comparison this far in the direction that keeps the whole test true.</param>
    public double Evaluate(ReadOnlySpan<Reading> readings, double deadband = 0, CountsAsGood counts = CountsAsGood.Good)
    {
        Span<double> stack = stackalloc double[_stackDepth];
        var top = -1;
        for (var i = 0; i < _steps.Length; i++)
        {
            var step = _steps[i];
            switch (step.Operation)
            {
                case Operation.Number: stack[++top] = step.Number; break;
                case Operation.Signal: stack[++top] = readings[step.Signal].Value; break;
                case Operation.Good: stack[++top] = Goodness(readings[step.Signal], counts); break;
                case Operation.Healthy: stack[++top] = CountGood(_groups[i], readings, counts); break;
                case Operation.Negate: stack[top] = -stack[top]; break;
                case Operation.Abs: stack[top] = Math.Abs(stack[top]); break;
                case Operation.Not: stack[top] = 1 - Truth(stack[top]); break;
                default:
                    top--;
                    stack[top] = Combine(step.Operation, stack[top], stack[top + 1], deadband * step.Lean);
                    break;
            }
        }

        return Truth(stack[0]);
    }

    private static double Combine(Operation operation, double a, double b, double slack)
    {
        if (double.IsNaN(a) || double.IsNaN(b))
        {
            // One side can settle 'and' and 'or' alone. Nothing else is settled without both.
            var known = Truth(double.IsNaN(a) ? b : a);
            return (operation, known) is (Operation.And, 0) or (Operation.Or, 1) ? known : double.NaN;
        }

        var result = operation switch
        {
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a / b,
            _ => Holds(operation, a, b, slack) ? 1 : 0,
        };
        return double.IsFinite(result) ? result : double.NaN;
    }

    private static bool Holds(Operation operation, double a, double b, double slack) => operation switch
    {
        Operation.Less => a < b + slack,
        Operation.LessOrEqual => a <= b + slack,
        Operation.Greater => a > b - slack,
        Operation.GreaterOrEqual => a >= b - slack,
        Operation.Equal => a == b,
        Operation.NotEqual => a != b,
        Operation.And => a != 0 && b != 0,
        _ => a != 0 || b != 0,
    };

    // A signal that has not had its time to be read is not yet known to be good or otherwise.
    private static double Goodness(Reading reading, CountsAsGood counts) =>
        reading.IsGood || counts == CountsAsGood.All || (counts == CountsAsGood.SilentToo && reading.IsSilent) ? 1 : reading.IsAwaited ? double.NaN : 0;

    private static double CountGood(int[] signals, ReadOnlySpan<Reading> readings, CountsAsGood counts)
    {
        var good = 0.0;
        foreach (var signal in signals)
        {
            good += Goodness(readings[signal], counts);
        }

        return good;
    }

    /// <param name="Lean">-1 under an odd number of 'not', where a comparison keeps the test true by being false.</param>
    private readonly record struct Step(Operation Operation, int Signal, double Number, int Lean);
}

/// <summary>What <c>good</c> and <c>healthy</c> count. The wider choices show whether a test's answer comes from missing data.</summary>
internal enum CountsAsGood
{
    Good,
    SilentToo,
    All,
}
