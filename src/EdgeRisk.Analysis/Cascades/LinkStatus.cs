using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Cascades;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Analysis.Cascades;

/// <param name="Probability">Given that its source has failed, with its barriers and condition as they are now, before any conditioning.</param>
/// <param name="Unprotected">The same if its barriers fail and its condition holds.</param>
internal sealed record LinkStatus(
    string From, string To, LinkKind Kind, double Probability, double DesignProbability, double Unprotected, IReadOnlyList<string> Barriers, string? Condition, string? Basis,
    IReadOnlyList<LinkStatus.Change> After, IReadOnlyList<string> OnlyAfter, IReadOnlyList<string> NotAfter)
{
    public static LinkStatus Of(CompiledLink compiled, RiskProgram program, IReadOnlyList<double> values)
    {
        var (link, domino) = (compiled.Model, program.Site.Domino);
        var (after, onlyAfter, notAfter) = link.Conditioning ?? new Conditioning([], [], []);
        return new LinkStatus(
            domino.Items[link.From].Id, domino.Items[link.To].Id, link.Kind, link.Probability * values[compiled.Slot], link.Probability * program.DesignValues[compiled.Slot],
            link.Probability, link.Barriers, link.Condition, link.Basis,
            [.. after.Select(change => new Change(domino.IdOfEvent(change.Event), change.Probability))], [.. onlyAfter.Select(domino.IdOfEvent)], [.. notAfter.Select(domino.IdOfEvent)]);
    }

    /// <param name="Unprotected">Takes the place of the link's own once the event has happened.</param>
    internal sealed record Change(string Event, double Unprotected);
}
