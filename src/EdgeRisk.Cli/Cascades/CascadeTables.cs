using EdgeRisk.Analysis.Cascades;
using EdgeRisk.Analysis.Status;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Compiler.Cascades;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Cascades;

/// <summary>Cascades for people. <c>evaluate</c> and <c>status</c> show the items too.</summary>
internal static class CascadeTables
{
    public const int UsualLinks = 30;

    public static void Print(CascadeReport report, string state, bool allLinks)
    {
        if (report.Domino.Count == 0)
        {
            Screen.Line(Cell.Bold(report.Site), " has no cascades: its file has no 'domino' section.");
            return;
        }

        Screen.Line(Cell.Bold(report.Site), $" {state}: {Figures.Count(report.Domino.Count, "item")}, {Figures.Count(report.Links.Count, "link")}. ",
            report.Domino[0].Total is null ? "Waiting for the first readings."
            : report.Exact ? "The totals are exact."
            : $"The totals are upper bounds, and the true figures at most {Math.Ceiling(report.Error * 1000) / 10}% lower.");
        Screen.Line();
        Items(report.Domino);
        Stories(report.Domino);
        if (allLinks || report.Links.Count <= UsualLinks)
        {
            Links(report.Links);
        }
        else
        {
            Screen.Line(Cell.Dim("--links lists the links."));
        }

        Raised(report.Raised);
    }

    public static void Items(IEnumerable<DominoStatus> items)
    {
        var table = new Listing("Domino item", "Initiating", "Total", "Design", "Increase", "Note");
        foreach (var item in Ranked(items))
        {
            string?[] notes =
            [
                .. item.GivenRelease.Select(given => $"probability {Figures.Probability(given.Probability)} given the release of {given.Bowtie}"),
                item is { Exact: false, Lower: { } lower } ? $"upper bound; at least {Figures.Frequency(lower)}" : null,
                item.Assumed ? "assumed" : null,
            ];
            table.Row(
                item.Id, PerYear(item.Initiating), item.Total > item.DesignTotal ? Cell.Warning(PerYear(item.Total)) : PerYear(item.Total), PerYear(item.DesignTotal),
                item.Increase is { } increase ? Figures.Percent(increase) : "-", string.Join(", ", notes.OfType<string>()));
        }

        table.Print();
    }

    public static void Raised(IEnumerable<RaisedClass> raised)
    {
        foreach (var raise in raised)
        {
            Screen.Line($"{raise.Scenario} is {raise.To} instead of {raise.From}, as it can set off {raise.By}.");
        }
    }

    private static IEnumerable<DominoStatus> Ranked(IEnumerable<DominoStatus> items) => items.OrderByDescending(item => item.Total);

    private static string PerYear(double? frequency) => frequency is { } known ? Figures.Frequency(known) : "-";

    private static void Stories(IEnumerable<DominoStatus> items)
    {
        var table = new Listing("Item", "Per year", "Likeliest stories");
        foreach (var item in Ranked(items))
        {
            foreach (var (rank, story) in (item.Stories ?? []).Index())
            {
                var chain = string.Join(" > ", story.Items);
                table.Row(rank == 0 ? item.Id : "", Figures.Frequency(story.Frequency), story.Origin is { } origin ? $"{origin}: {chain}" : story.Items.Count == 1 ? $"{chain} by itself" : chain);
            }
        }

        table.Print();
    }

    private static void Links(IEnumerable<LinkStatus> links)
    {
        var table = new Listing("From", "To", "Probability", "Unprotected", "Barriers", "Note");
        foreach (var link in links)
        {
            string?[] notes =
            [
                link.Basis,
                link.Condition is null ? null : $"if {link.Condition}",
                .. link.After.Select(change => $"{Figures.Probability(change.Unprotected)} after {change.Event}"),
                link.OnlyAfter.Count == 0 ? null : $"only after {string.Join(" or ", link.OnlyAfter)}",
                link.NotAfter.Count == 0 ? null : $"not after {string.Join(" or ", link.NotAfter)}",
            ];
            var probability = Figures.Probability(link.Probability);
            table.Row(
                link.From, link.To, link.Probability > link.DesignProbability ? Cell.Warning(probability) : probability, Figures.Probability(link.Unprotected),
                string.Join(", ", link.Barriers), string.Join("; ", notes.OfType<string>()));
        }

        table.Print();
    }
}
