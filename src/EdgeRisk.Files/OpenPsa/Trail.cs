using EdgeRisk.Files.Problems;

namespace EdgeRisk.Files.OpenPsa;

/// <summary>The definitions being expanded, outermost first. It refuses a cycle, and an expansion that would not end in reasonable time.</summary>
internal sealed class Trail(ProblemList problems)
{
    public const int MostSteps = 5_000_000;

    private const int MostListed = 10;

    private readonly List<Definition> _order = [];
    private readonly HashSet<Definition> _open = [];
    private int _steps;

    /// <summary>Counts one element. Shared branches, rules and house-event settings make some count many times.</summary>
    public void Step(Element element)
    {
        if (++_steps > MostSteps)
        {
            throw problems.Fatal(element.Place, $"the model expands to more than the limit of {MostSteps:N0} elements; use fewer event-tree paths or smaller common-cause groups");
        }
    }

    public void Enter(Definition definition, Element reference)
    {
        if (!_open.Add(definition))
        {
            var cycle = _order.SkipWhile(open => open != definition).Select(open => open.Id).ToList();
            var names = string.Join(" -> ", cycle.Count > MostListed ? [.. cycle.Take(MostListed), "..."] : cycle);
            throw problems.Fatal(reference.Place, $"'{definition.Id}' depends on itself: {names} -> {definition.Id}; remove one of these references");
        }

        _order.Add(definition);
    }

    public void Leave()
    {
        _open.Remove(_order[^1]);
        _order.RemoveAt(_order.Count - 1);
    }
}
