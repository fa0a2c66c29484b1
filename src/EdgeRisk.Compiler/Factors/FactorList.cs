using EdgeRisk.Compiler.Signals;
using EdgeRisk.Engine.Tapes;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Model.Rules;

namespace EdgeRisk.Compiler.Factors;

/// <summary>Gives each factor its input slot and its rules while a site compiles.</summary>
internal sealed class FactorList(TapeBuilder tape, SignalIndex signals)
{
    private readonly Dictionary<int, int> _bySlot = [];

    public List<Factor> Factors { get; } = [];

    public List<CompiledRule> Rules { get; } = [];

    /// <summary>Gives the new factor's number.</summary>
    public int Add(FactorKind kind, string id, string? name, double design, IReadOnlyList<Rule> rules)
    {
        var number = Factors.Count;
        Factors.Add(new Factor(kind, id, name, tape.Input(design), design, Rules.Count, rules.Count));
        var keys = new HashSet<string>();
        foreach (var rule in rules)
        {
            var effect = rule.Event is not null ? 0 : kind == FactorKind.Barrier ? Confidence.PfdOf(rule.Effect) : rule.Effect;
            var lowers = kind != FactorKind.Barrier && effect < (kind == FactorKind.Condition ? design : 1);

            // Rules that differ only in their delay or deadband are told apart by their place.
            var key = $"{Factors[number].Key}/{rule.Event}{rule.Effect}/{rule.When.Text}";
            Rules.Add(new CompiledRule(rule, number, signals.Compile(rule.When), effect, lowers, keys.Add(key) ? key : $"{key}#{Rules.Count - Factors[number].FirstRule}"));
        }

        _bySlot[SlotOf(number)] = number;
        return number;
    }

    public int SlotOf(int factor) => Factors[factor].Slot;

    /// <summary>The factors among some slots. The other slots hold numbers written in place.</summary>
    public IEnumerable<int> Among(IEnumerable<int> slots) => slots.Where(_bySlot.ContainsKey).Select(slot => _bySlot[slot]);
}
