using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Words;

namespace EdgeRisk.Files.Sites.Domino;

/// <summary>The ids of the <c>domino</c> section, numbered as the events of a story: items, earthquakes, floods.</summary>
internal sealed class DominoNames
{
    private readonly Dictionary<string, int> _numbers = [];

    public DominoNames(Node? items, Node? earthquakes, Node? floods)
    {
        (Items, Earthquakes, Floods) = (new Names("domino item", items), new Names("natural hazard", earthquakes), new Names("natural hazard", floods));
        foreach (var (number, entry) in Items.Entries.Concat(Earthquakes.Entries).Concat(Floods.Entries).Index())
        {
            if (!_numbers.TryAdd(entry.Name, number))
            {
                entry.Key.Error($"'{entry.Name}' already names an item or an earthquake; give this its own id");
            }
        }
    }

    public Names Items { get; }

    public Names Earthquakes { get; }

    public Names Floods { get; }

    public int? Item(Node? reference) => Items.Resolve(reference) is { } id ? _numbers[id] : null;

    /// <summary>An item's failure or an earthquake: what a link can be conditioned on.</summary>
    public int? Event(Node reference)
    {
        if (reference.Text() is not { } id)
        {
            return null;
        }

        if (Items.Contains(id) || Earthquakes.Contains(id))
        {
            return _numbers[id];
        }

        reference.Error(Floods.Contains(id)
            ? $"'{id}' is a flood, and no link acts in a flood; if it can escalate, put it under 'earthquakes'"
            : $"unknown item or earthquake '{id}'; {Nearest.Hint(id, Items.Entries.Concat(Earthquakes.Entries).Select(entry => entry.Name))}");
        return null;
    }

    public int[] Events(Node? references)
    {
        if (references is { Items: [] })
        {
            references.Error($"{references.Label} is empty; name an item or an earthquake, or leave it out");
        }

        return [.. (references?.List() ?? []).Select(Event).OfType<int>()];
    }
}
