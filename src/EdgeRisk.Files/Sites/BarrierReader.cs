using EdgeRisk.Files.Problems;
using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Sites.References;
using EdgeRisk.Files.Text;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Barriers;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Files.Sites;

internal static class BarrierReader
{
    public static IReadOnlyList<Barrier> ReadAll(SiteNames names, double siteIndex, ProblemList problems)
    {
        var trees = new BarrierTreeReader(names, problems);
        Barrier[] barriers = [.. names.Barriers.Entries.Select(entry => Read(entry, names, siteIndex, trees))];
        var needs = barriers.Zip(names.Barriers.Entries).Where(pair => pair.First.Needs.Count > 0)
            .ToDictionary(pair => pair.First.Id, pair => (pair.Second.Value.Fields()["needs"]!, pair.First.Needs));
        new DependencyOrder(needs, "needs").Sort();
        return barriers;
    }

    private static Barrier Read(Entry entry, SiteNames names, double siteIndex, BarrierTreeReader trees)
    {
        using var fields = entry.Value.Fields();
        var rating = fields.OneOf("lc", "pfd", "open-psa");
        var (tree, eventRules) = rating is ("open-psa", var model) ? trees.Read(entry.Name, model) : (null, []);
        var pfd = rating switch
        {
            ("lc", var lc) => ReadLc(lc) is { } level ? Confidence.PfdOf(level) : null,
            ("pfd", var value) => value.Probability(),
            _ => tree?.DesignProbability(),
        };
        var barrier = new Barrier(entry.Name, pfd ?? 0.1)
        {
            Name = fields["name"]?.Text(),
            Action = fields["action"]?.Text(),
            Needs = names.Barriers.ResolveAll(fields["needs"]),
            Rules = [.. RuleReader.ReadAll(fields["rules"], names, "lc", ReadLc), .. eventRules],
            Tree = tree,
            ManagementIndex = fields["management-index"]?.Probability() ?? siteIndex,
            Effectiveness = ReadEffectiveness(fields),
            ResponseTime = ReadResponseTime(fields),
        };
        if (barrier.Shortfall is { } shortfall)
        {
            entry.Key.Warn($"{entry.Name} earns no credit. {shortfall}");
        }

        return barrier with { ProofTest = fields["proof-test"] is { } test ? ReadProofTest(test, Confidence.LcOf(barrier.DesignPfd)) : null };
    }

    private static double? ReadLc(Node node) => node.Number(0, Confidence.HighestLc);

    private static (double, double)? ReadEffectiveness(Fields fields)
    {
        var required = fields["required-effectiveness"];
        var achieved = required is null ? fields["effectiveness"] : fields.Required("effectiveness");
        var least = required?.Probability() ?? 1;
        return achieved?.Probability() is { } effectiveness ? (effectiveness, least) : null;
    }

    private static (TimeSpan, TimeSpan)? ReadResponseTime(Fields fields) =>
        (fields["response-time"], fields["required-time"]) is not (null, null)
        && (fields.Required("response-time")?.Duration(), fields.Required("required-time")?.Duration()) is ({ } achieved, { } required)
            ? (achieved, required)
            : null;

    private static ProofTest ReadProofTest(Node node, double designLc)
    {
        using var fields = node.Fields();
        var overdue = fields["overdue-lc"] is { } given ? ReadLc(given) : null;
        if (overdue >= designLc && designLc > 0)
        {
            fields["overdue-lc"]!.Error($"'overdue-lc' must be below the barrier's own LC of {designLc:0.##}, or an overdue test would change nothing");
        }

        // One level down; a barrier taken as perfect has no level to go down from.
        var lowered = double.IsFinite(designLc) ? Math.Max(0, designLc - 1) : 0;
        return new ProofTest(fields.Required("every")?.Duration(least: TimeSpan.FromSeconds(1)) ?? default, ReadDate(fields["last"]), overdue ?? lowered);
    }

    private static DateTimeOffset? ReadDate(Node? node)
    {
        if (node?.Text() is not { } text)
        {
            return null;
        }

        var date = TimeText.Read(text, () => null, TimeZoneInfo.Utc, after: null, out var why);
        if (date is null)
        {
            node.Error(why);
        }
        else if (Moment.IsSet(DateTimeOffset.UtcNow) && date > DateTimeOffset.UtcNow.AddDays(1))
        {
            node.Warn($"the last proof test, {text}, lies in the future; check the date and the clock");
        }

        return date;
    }
}
