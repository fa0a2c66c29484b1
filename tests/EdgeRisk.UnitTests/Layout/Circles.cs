namespace EdgeRisk.UnitTests.Layout;

/// <param name="Why">Where to look: the type or the file that makes the use.</param>
internal sealed record Use(string From, string To, string Why);

internal static class Circles
{
    /// <summary>The shortest circle through each part that lies on one, with the use behind each step.</summary>
    public static List<string> In(IEnumerable<Use> uses)
    {
        var usesOf = uses.Where(use => use.From != use.To).DistinctBy(use => (use.From, use.To)).ToLookup(use => use.From);
        var circles = new List<string>();
        var named = new HashSet<string>();
        foreach (var part in usesOf.Select(group => group.Key).Order(StringComparer.Ordinal))
        {
            if (!named.Contains(part) && ShortestCircle(part, usesOf) is { } circle)
            {
                named.UnionWith(circle.Select(use => use.From));
                var route = string.Join(" -> ", circle.Select(use => use.From).Append(part));
                circles.Add(route + string.Concat(circle.Select(use => $"\n  {use.Why}")));
            }
        }

        return circles;
    }

    private static Use[]? ShortestCircle(string start, ILookup<string, Use> usesOf)
    {
        var reached = new HashSet<string>();
        var routes = new Queue<Use[]>(usesOf[start].Select(use => new[] { use }));
        while (routes.TryDequeue(out var route))
        {
            var end = route[^1].To;
            if (end == start)
            {
                return route;
            }

            if (reached.Add(end))
            {
                foreach (var next in usesOf[end])
                {
                    routes.Enqueue([.. route, next]);
                }
            }
        }

        return null;
    }
}
