using EdgeRisk.Files.Yaml;

namespace EdgeRisk.Files.Sites.Ids;

/// <summary>Orders ids so that each comes after those it depends on, and reports the cycles that prevent it.</summary>
/// <param name="graph">Per id, what it depends on and where the file says so. Ids that are no key depend on nothing.</param>
/// <param name="relation">The words between two ids in a message, such as "needs".</param>
internal sealed class DependencyOrder(IReadOnlyDictionary<string, (Node Place, IReadOnlyList<string> On)> graph, string relation)
{
    public const int LongestChain = 100;

    private readonly OrderedDictionary<string, int> _heights = [];
    private readonly List<string> _path = [];

    public IEnumerable<string> Sort()
    {
        foreach (var id in graph.Keys)
        {
            Visit(id);
        }

        return _heights.Keys;
    }

    private int Visit(string id)
    {
        if (!graph.TryGetValue(id, out var node) || _heights.ContainsKey(id))
        {
            return _heights.GetValueOrDefault(id);
        }

        if (_path.IndexOf(id) is >= 0 and var start)
        {
            graph[_path[^1]].Place.Error($"a cycle: {string.Join($" {relation} ", _path.Skip(start).Append(id))}; remove one of these links");
            return 0;
        }

        _path.Add(id);
        var height = _path.Count > LongestChain ? _path.Count : 1 + node.On.Select(Visit).DefaultIfEmpty().Max();
        _path.RemoveAt(_path.Count - 1);
        if (height > LongestChain)
        {
            node.Place.Error($"a chain in which each {relation} the next is at most {LongestChain} long");
            height = 0;
        }

        return _heights[id] = height;
    }
}
