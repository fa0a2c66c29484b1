using System.Runtime.CompilerServices;

namespace EdgeRisk.Engine.Tapes;

/// <summary>
/// Finds what each event's failure or perfection would make of a result, all from one backward pass: an exact probability is
/// a straight line in each event's own. That holds only for a slot that a single event reads. One thread owns an analysis.
/// </summary>
internal sealed class ImportanceAnalysis(Tape tape)
{
    // Following the line down to less than this share of the result subtracts away too many digits, so the case is evaluated instead.
    private const double LeastTrustedShare = 1e-5;

    private readonly double[] _scratch = new double[tape.SlotCount];

    /// <summary>Evaluates the tape into <paramref name="values"/> and fills in an importance for each of <paramref name="inputs"/>. Allocates nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(double[] values, int output, ReadOnlySpan<int> inputs, Span<Importance> importances)
    {
        tape.Evaluate(values);
        tape.Differentiate(values, output, _scratch);
        var result = values[output];
        for (var i = 0; i < inputs.Length; i++)
        {
            var (p, slope) = (values[inputs[i]], _scratch[inputs[i]]);
            importances[i] = new Importance(p, result, result + ((1 - p) * slope), result - (p * slope), slope);
        }

        var leastTrusted = result * LeastTrustedShare;
        for (var i = 0; i < inputs.Length; i++)
        {
            ref var importance = ref importances[i];
            if (importance.IfWorks < leastTrusted)
            {
                importance = importance with { IfWorks = ResultWith(values, inputs[i], 0, output) };
            }

            if (importance.IfFails < leastTrusted)
            {
                importance = importance with { IfFails = ResultWith(values, inputs[i], 1, output) };
            }
        }
    }

    private double ResultWith(double[] values, int input, double probability, int output)
    {
        Array.Copy(values, _scratch, _scratch.Length);
        _scratch[input] = probability;
        tape.Evaluate(_scratch);
        return _scratch[output];
    }
}
