using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Cascades;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Cascades;

/// <summary>The JSON of <c>cascades</c> and GET /api/cascades. It allocates freely, so it never runs on the scan thread.</summary>
/// <param name="Error">The most by which any total can be too high, as a share of that total.</param>
internal sealed record CascadeReport(string Site, bool Exact, double Error, IReadOnlyList<DominoStatus> Domino, IReadOnlyList<LinkStatus> Links, IReadOnlyList<RaisedClass> Raised)
{
    public const int UsualStories = 3;
    public const int MostStories = 20;

    /// <param name="stories">How many of its likeliest stories each item gets.</param>
    public static CascadeReport Of(RiskProgram program, IReadOnlyList<double> factors, int stories = UsualStories, Func<int, bool>? isUnknown = null)
    {
        var values = program.Evaluate(factors);
        var items = DominoStatus.Of(program, values, isUnknown).Zip(new StoryFinder(program, values).Likeliest(stories), (item, found) => item with { Stories = found }).ToList();
        return new CascadeReport(
            program.Site.Name, items.TrueForAll(item => item.Exact), items.Where(item => !item.Exact).Max(item => 1 - (item.Lower / item.Total)) ?? 0,
            items, [.. program.Cascade.Links.Select(link => LinkStatus.Of(link, program, values))], program.Cascade.Raised);
    }

    /// <summary>For a copy of the scan's state.</summary>
    public static CascadeReport Of(ScanState state)
    {
        var shown = AwaitedData.Assumed(state);
        var report = Of(state.Program, shown.Factors, UsualStories, new Reasons(shown).IsUnknown);
        return report with { Domino = [.. report.Domino.Select((item, number) => AwaitedData.ItemWaits(state, number) ? item.Starting() : item)] };
    }
}
