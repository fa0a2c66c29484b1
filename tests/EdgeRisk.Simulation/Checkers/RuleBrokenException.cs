using EdgeRisk.Model.Words;

namespace EdgeRisk.Simulation.Checkers;

internal sealed class RuleBrokenException(int rule, Occasion occasion, string subject)
    : Exception($"Rule {rule} is broken for {subject}. Expected: {occasion.Word().Replace('-', ' ')}.")
{
    public int Rule => rule;

    public Occasion Occasion => occasion;
}
