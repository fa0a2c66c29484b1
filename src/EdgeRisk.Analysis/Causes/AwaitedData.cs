using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Causes;

/// <summary>What to show of things whose signals have not had their time to be read.</summary>
internal static class AwaitedData
{
    /// <summary>A barrier must not look healthy for lack of a first reading, so for show its awaited rules are taken to hold.</summary>
    public static ScanState Assumed(ScanState state)
    {
        if (!Array.Exists(state.Rules, rule => rule.Has(RuleState.Awaited)))
        {
            return state;
        }

        var assumed = state.Clone();
        new FactorResolver(assumed).Resolve(assumed.Factors, Counting.AwaitedHold);
        return assumed;
    }

    /// <summary>An item has no figure while something that it rests on is waited for.</summary>
    public static bool ItemWaits(ScanState state, int item) =>
        !state.Remembers || state.Program.Cascade.Items[item].Factors.Any(factor => state.AnyRuleHas(factor, RuleState.Awaited));
}
