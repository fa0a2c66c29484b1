using System.Runtime.CompilerServices;

namespace EdgeRisk.Core.Logic;

/// <summary>Compiled arithmetic. It never changes, so threads may share it, each with its own values.</summary>
internal sealed class Tape(double[] initial, Step[] steps)
{
    /// <summary>The number of steps in one evaluation.</summary>
    public int Length => steps.Length;

    /// <summary>A value for every slot, with the inputs at their initial values.</summary>
    public double[] NewValues() => [.. initial];

    /// <summary>Recomputes every step from the inputs. Allocates nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public unsafe void Evaluate(double[] values)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, initial.Length);
        fixed (double* v = values)
        {
            foreach (ref readonly var step in steps.AsSpan())
            {
                v[step.Target] = (v[step.A] * v[step.B]) + (v[step.C] * v[step.D]);
            }
        }
    }
}
