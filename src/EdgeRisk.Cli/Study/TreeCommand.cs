using System.CommandLine;
using EdgeRisk.Cli.Terminal;
using EdgeRisk.Files.Sites;
using EdgeRisk.Model;
using EdgeRisk.Model.BowTies;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Cli.Study;

internal static class TreeCommand
{
    public static Command Create()
    {
        var (file, json) = (CommonOptions.Site(), CommonOptions.Json());
        var id = new Argument<string?>("BOWTIE") { Description = "The id of one bow-tie; all of them when left out", Arity = ArgumentArity.ZeroOrOne };
        var command = new Command("tree", "Print event trees, with generic ones expanded, at their design values") { file, id, json };
        command.SetAction(parsed =>
        {
            var site = SiteFile.Load(parsed.GetRequiredValue(file));
            var (view, bowTies) = (new TreeView(site), Choose(site, parsed.GetValue(id)));
            if (parsed.GetValue(json))
            {
                Screen.Json(new { Bowties = bowTies.Select(bowTie => new { bowTie.Id, bowTie.Name, Nodes = view.Flatten(bowTie.Consequences) }) });
                return;
            }

            if (bowTies.Count == 0)
            {
                Screen.Message("the site has no bow-ties; 'edgerisk cascades' shows its domino items");
            }

            foreach (var bowTie in bowTies)
            {
                Screen.Line(Cell.Bold(bowTie.Id), bowTie.Name is null ? "" : $": {bowTie.Name}");
                Print(view.Flatten(bowTie.Consequences));
            }
        });
        return command;
    }

    private static IReadOnlyList<BowTie> Choose(Site site, string? id) =>
        id is null ? site.BowTies
        : site.BowTies.FirstOrDefault(bowTie => bowTie.Id == id.Normalize()) is { } found ? [found]
        : throw new BadInputException($"unknown bow-tie '{id}'; {Nearest.Hint(id, site.BowTies.Select(bowTie => bowTie.Id))}");

    private static void Print(IReadOnlyList<TreeNode> nodes)
    {
        var lastChild = nodes.Where(node => node.Parent is not null).GroupBy(node => node.Parent).Select(siblings => siblings.Last().Number).ToHashSet();
        var indents = new string[nodes.Count];
        foreach (var node in nodes)
        {
            var (above, last) = (node.Parent is { } parent ? indents[parent] : null, lastChild.Contains(node.Number));
            indents[node.Number] = above is null ? "" : above + (last ? "   " : "│  ");
            var side = node.Branch is null ? "" : $"{node.Branch} {Figures.Probability(node.Probability!.Value)}: ";
            Screen.Line(Cell.Dim(above is null ? "" : above + (last ? "└─ " : "├─ ")), side, Label(node));
        }

        Screen.Line();
    }

    private static Cell Label(TreeNode node) => node.Kind switch
    {
        TreeNodeKind.Scenario => Cell.Bold($"{node.Id} {node.Class}"),
        TreeNodeKind.Barrier => $"barrier {node.Id}",
        TreeNodeKind.Chance => node.Id is null ? $"{node.Name ?? "chance"}?" : $"condition {node.Id}?",
        TreeNodeKind.All => node.Name ?? "all of",
        _ => Cell.Dim("no scenario"),
    };
}
