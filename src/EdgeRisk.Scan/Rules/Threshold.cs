using System.Runtime.CompilerServices;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Model.Rules;
using EdgeRisk.Model.Signals;

namespace EdgeRisk.Scan.Rules;

/// <summary>The usual rule, one signal against one number with no delay, in the form "sign x value &lt; limit".</summary>
/// <param name="Release">The limit while the rule holds: further out by the deadband.</param>
internal readonly record struct Threshold(int Rule, int Signal, double Sign, double Limit, double Release)
{
    /// <summary>A sum, since a branch on the value would often be mispredicted. The findings are numbered to fit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Finding Find(Reading reading)
    {
        var value = reading.Value * Sign;
        return reading.IsGood ? (Finding)((value < Release ? 1 : 0) + (value < Limit ? 1 : 0))
            : reading.IsAwaited ? Finding.Awaited
            : Finding.Missing;
    }

    /// <summary>Null for a rule of any other form.</summary>
    public static Threshold? Of(CompiledRule compiled, int number, RiskProgram program)
    {
        var rule = compiled.Rule;
        if (rule.Delay > TimeSpan.Zero || rule.When.Terms[0].Operation != Operation.Signal)
        {
            return null;
        }

        var signal = compiled.Test.Signals[0];
        var isBit = program.Site.Wiring.Signals[signal].IsBit;
        return rule.When.Terms switch
        {
            [_] when isBit => Compare(Operation.Greater, 0.5, 0),
            [_, { Operation: Operation.Not }] when isBit => Compare(Operation.Less, 0.5, 0),
            [_, { Operation: Operation.Number } limit, { Operation: >= Operation.Less and <= Operation.GreaterOrEqual } comparison] =>
                Compare(comparison.Operation, limit.Number, rule.Deadband),
            _ => null,
        };

        Threshold Compare(Operation operation, double limit, double deadband)
        {
            var sign = operation is Operation.Less or Operation.LessOrEqual ? 1 : -1;
            var (trip, release) = (sign * limit, (sign * limit) + deadband);
            return operation is Operation.Less or Operation.Greater
                ? new Threshold(number, signal, sign, trip, release)
                : new Threshold(number, signal, sign, Math.BitIncrement(trip), Math.BitIncrement(release));
        }
    }
}
