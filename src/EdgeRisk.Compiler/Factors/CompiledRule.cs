using EdgeRisk.Compiler.Signals;
using EdgeRisk.Model.Rules;

namespace EdgeRisk.Compiler.Factors;

/// <param name="Effect">In its factor's unit: a PFD, a probability or a multiplier. 0 for a rule that acts through a basic event.</param>
/// <param name="Lowers">While it holds, its factor is below design. That is good news, so it needs good data.</param>
/// <param name="Key">Names it across restarts and reloads.</param>
internal sealed record CompiledRule(Rule Rule, int Factor, CompiledTest Test, double Effect, bool Lowers, string Key)
{
    public string Reason => Rule.Reason ?? Rule.When.Text;
}
