using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Compiler;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Logs every rule that starts or stops holding, whether or not a level moves, and stores rules' states.</summary>
internal sealed class RuleLog(ScanState state, LogBook book)
{
    private readonly RiskProgram _program = state.Program;
    private readonly Reasons _reasons = new(state);
    private readonly SortedSet<int> _touched = [];

    public void Touch(int rule) => _touched.Add(rule);

    public void Tell(bool announced)
    {
        if (announced && state.Remembers)
        {
            FollowEdits();
        }

        // A rule that is waited for stays stored as it was.
        foreach (var number in _touched.Where(rule => !state.Rules[rule].Has(RuleState.Awaited)))
        {
            var key = MemoryKey.Rule + _program.Rules[number].Key;
            var (from, to) = (Word((RuleState)(book.Recall<StoredRule>(key)?.State ?? 0)), Word(state.Rules[number]));
            book.Remember(key, StoredRule.Of(number, state));
            if (from != to)
            {
                var cause = state.Rules[number].Has(RuleState.Holds | RuleState.Undecided) ? _reasons.Holding(number, inSentence: false) : _reasons.Cleared(number);
                Write(_program.Factors[_program.Rules[number].Factor].Id, _program.Rules[number].Rule.When.Text, from, to, cause);
            }
        }

        _touched.Clear();
    }

    private static string Word(RuleState flags) => flags.Has(RuleState.Undecided) ? "unknown" : flags.Has(RuleState.Holds) ? "holds" : "off";

    private void Write(string factor, string when, string from, string to, string cause) => book.Write(book.Entry(LogKind.Rule, factor, from, to, cause) with { When = when });

    // What was stored for an edited rule goes to its heir, as its state has done in the scan.
    private void FollowEdits()
    {
        foreach (var key in book.Ids(MemoryKey.FirstReleaseRule))
        {
            book.Remember(MemoryKey.FirstReleaseRule + key, null);
            if (Array.FindIndex(_program.Rules, rule => rule.Key == key) is >= 0 and var number)
            {
                book.Remember(MemoryKey.Rule + key, StoredRule.Of(number, _program, RuleStates.Remembered | RuleState.Counts, _program.Rules[number].Rule.Delay));
            }
        }

        var stored = book.Ids(MemoryKey.Rule).ToDictionary(key => key, key => book.Recall<StoredRule>(MemoryKey.Rule + key)!);
        var heirs = StoredRule.Heirs(stored, _program);
        foreach (var (heir, key) in heirs.Where(pair => _program.Rules[pair.Key].Key != pair.Value))
        {
            var (flags, delay) = stored[key].For(heir, _program);
            book.Remember(MemoryKey.Rule + key, null);
            book.Remember(MemoryKey.Rule + _program.Rules[heir].Key, StoredRule.Of(heir, _program, flags, delay));
        }

        foreach (var key in stored.Keys.Except(heirs.Values))
        {
            var gone = stored[key];
            book.Remember(MemoryKey.Rule + key, null);
            if (Word((RuleState)gone.State) is not "off" and var from)
            {
                Write(gone.Factor[(gone.Factor.IndexOf('/') + 1)..], gone.When, from, "off", "the rule is no longer in the site file");
            }
        }
    }
}
