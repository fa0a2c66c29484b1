using EdgeRisk.Compiler;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Memory;

/// <summary>A rule's state, with enough of the rule to know it again after an edit.</summary>
/// <param name="Factor">The key of its barrier, condition or cause.</param>
/// <param name="State">The flags of <see cref="RuleState"/>.</param>
internal sealed record StoredRule(string Factor, string When, double Effect, string? Event, string? Reason, IReadOnlyList<string> Signals, bool Lowers, byte State, double DelaySeconds)
{
    /// <summary>Null when there is nothing to remember.</summary>
    public static StoredRule? Of(int number, ScanState state) =>
        state.Rules[number] == RuleState.Off && state.Delays[number] == TimeSpan.Zero && !state.Program.Rules[number].Lowers
            ? null
            : Of(number, state.Program, state.Rules[number], state.Delays[number]);

    public static StoredRule Of(int number, RiskProgram program, RuleState flags, TimeSpan delay)
    {
        var (compiled, rule) = (program.Rules[number], program.Rules[number].Rule);
        string[] signals = [.. compiled.Test.Signals.Select(signal => program.Site.Wiring.Signals[signal].Id).Order(StringComparer.Ordinal)];
        return new(program.Factors[compiled.Factor].Key, rule.When.Text, rule.Effect, rule.Event, rule.Reason, signals, compiled.Lowers, (byte)flags, delay.TotalSeconds);
    }

    /// <summary>
    /// Finds the heir of each stored rule: the rule itself, else the most alike of the new rules on the same factor, else the
    /// same test on a new factor if the old one is gone.
    /// </summary>
    /// <returns>By the heir's number, the stored rule's key.</returns>
    public static Dictionary<int, string> Heirs(IReadOnlyDictionary<string, StoredRule> stored, RiskProgram program)
    {
        var heirs = program.Rules.Index().Where(rule => stored.ContainsKey(rule.Item.Key)).ToDictionary(rule => rule.Index, rule => rule.Item.Key);
        var orphans = stored.Keys.Except(heirs.Values).ToHashSet();
        if (orphans.Count == 0)
        {
            return heirs;
        }

        var free = Enumerable.Range(0, program.Rules.Length).Where(rule => !heirs.ContainsKey(rule)).Select(rule => (Number: rule, Rule: Of(rule, program, default, default))).ToList();
        var (byFactor, byTest) = (free.ToLookup(heir => heir.Rule.Factor), free.ToLookup(heir => heir.Rule.When));
        var factors = program.Factors.Select(factor => factor.Key).ToHashSet();
        var claims =
            from key in orphans
            let old = stored[key]
            from heir in factors.Contains(old.Factor) ? byFactor[old.Factor] : byTest[old.When]
            let likeness = old.LikenessTo(heir.Rule)
            where likeness > 0
            orderby likeness descending, heir.Number
            select (key, heir.Number);

        foreach (var (key, heir) in claims.ToList())
        {
            if (orphans.Contains(key) && heirs.TryAdd(heir, key))
            {
                orphans.Remove(key);
            }
        }

        return heirs;
    }

    /// <summary>Time in which nothing was watched breaks the delay of a rule that lowers.</summary>
    public StoredRule AfterAGap() => Lowers ? this with { DelaySeconds = 0 } : this;

    /// <summary>Its state, as it goes to its heir.</summary>
    public (RuleState State, TimeSpan Delay) For(int heir, RiskProgram program)
    {
        var (rule, state) = (program.Rules[heir].Rule, (RuleState)State);

        // A deadband belongs to the signal that crossed it.
        var crossed = state.Has(RuleState.Holds | RuleState.Crossed) && Signals.SequenceEqual(Of(heir, program, default, default).Signals);
        var hadRunOut = state.Has(RuleState.Holds) || (!Lowers && state.Has(RuleState.Counts));
        var run = TimeSpan.FromSeconds(DelaySeconds);
        return (crossed ? state | RuleState.Crossed : state & ~RuleState.Crossed, hadRunOut || run > rule.Delay ? rule.Delay : run);
    }

    // Credit that a rule has earned goes only to one that reads the same signals.
    private int LikenessTo(StoredRule heir)
    {
        var sameSignals = Signals.SequenceEqual(heir.Signals);
        var sameReason = Reason is not null && Reason == heir.Reason;
        var related = Lowers == heir.Lowers && Event == heir.Event && (sameSignals || (!Lowers && (sameReason || Effect == heir.Effect || Signals.Intersect(heir.Signals).Any())));
        return related ? 1 + (When == heir.When ? 16 : 0) + (sameSignals ? 8 : 0) + (sameReason ? 4 : 0) + (Effect == heir.Effect ? 2 : 0) : 0;
    }
}
