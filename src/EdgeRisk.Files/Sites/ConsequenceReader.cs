using EdgeRisk.Core.Model;
using EdgeRisk.Core.Zones;
using EdgeRisk.Files.Yaml;

namespace EdgeRisk.Files.Sites;

/// <summary>Reads the event tree of one bow-tie.</summary>
internal sealed class ConsequenceReader(SiteNames names)
{
    private readonly Dictionary<string, (ConsequenceClass Class, int Line)> _classes = [];

    /// <summary>Null for a branch that is left out, and so ends safely.</summary>
    public Consequence? Read(Node? node)
    {
        if (node is null)
        {
            return null;
        }

        using var fields = node.Fields();
        var name = fields["name"]?.Text();
        Consequence? consequence = fields.OneOf("chance", "barrier", "all", "scenario") switch
        {
            ("chance", var value) => new ChanceFork(ReadChance(value, name), Read(fields["then"]), Read(fields["else"])),
            ("barrier", var value) => new BarrierFork(names.Barriers.Resolve(value) ?? "", Read(fields["works"]), Read(fields["fails"])),
            ("all", var value) => new Together([.. value.List().Select(Read).OfType<Consequence>()]),
            ("scenario", var value) => ReadLeaf(value, fields.Required("class")),
            _ => ReadBranchesOnly(fields),
        };
        return consequence is null ? null : consequence with { Name = name ?? consequence.Name };
    }

    /// <summary>A number, or the id of a condition.</summary>
    public Chance ReadChance(Node value, string? name) =>
        !names.Conditions.Contains(value.Scalar ?? "") && value.Scalar is [>= '0' and <= '9' or '.' or '-' or '+', ..]
            ? new FixedChance(value.Probability() ?? 0, name)
            : new ConditionChance(names.Conditions.Resolve(value) ?? "");

    private ScenarioLeaf? ReadLeaf(Node scenario, Node? classNode)
    {
        Names.CheckId(scenario, "scenario");
        if ((scenario.Text(), classNode?.Choice<ConsequenceClass>()) is not ({ } id, { } consequence))
        {
            return null;
        }

        if (!_classes.TryAdd(id, (consequence, classNode!.Place.Line)) && _classes[id] is var first && first.Class != consequence)
        {
            classNode.Error($"scenario '{id}' has two classes: {consequence} here and {first.Class} on line {first.Line}; give it one, or give this leaf its own id");
        }

        return new ScenarioLeaf(id, consequence);
    }

    // The node's kind is missing or misspelt, but what hangs below it can still be checked.
    private Consequence? ReadBranchesOnly(Fields fields)
    {
        fields.Allow("class");
        Array.ForEach(["then", "else", "works", "fails"], branch => Read(fields[branch]));
        return null;
    }
}
