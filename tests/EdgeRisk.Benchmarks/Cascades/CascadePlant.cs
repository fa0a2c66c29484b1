namespace EdgeRisk.Benchmarks.Cascades;

/// <summary>A generated plant. Every deluge is LC2 and needs the one fire water supply.</summary>
/// <param name="Strongest">Links have random probabilities up to this; 0 for no link.</param>
/// <param name="Deluges">Items are shared evenly among so many.</param>
/// <param name="BowTies">Each item takes its frequency from a bow-tie of its own, and feeds it.</param>
internal sealed record CascadePlant(string Name, int Items, Func<int, int, double> Strongest, int Deluges, bool BowTies = false)
{
    public static CascadePlant[] All { get; } =
    [
        new("13 fully linked", 13, (_, _) => 0.5, 0),
        new("13 fully linked, one deluge", 13, (_, _) => 0.5, 1),
        new("13 fully linked, 4 deluges", 13, (_, _) => 0.5, 4),
        new("13 fully linked, a deluge each", 13, (_, _) => 0.5, 13),
        new("13 fully linked, one deluge, a bow-tie each", 13, (_, _) => 0.5, 1, BowTies: true),
        new("100 fully linked, weakly", 100, (_, _) => 0.01, 0),
        new("100 fully linked, strongly", 100, (_, _) => 0.5, 1),
        new("100 fully linked, a deluge each", 100, (_, _) => 0.02, 100),
        new("100 in a grid", 100, Grid, 0),
        new("100 in a grid, one deluge", 100, Grid, 1),
        new("100 in a grid, 10 deluges", 100, Grid, 10),
        new("100 in a grid, a deluge each", 100, Grid, 100),
        new("100 in a grid, one deluge, a bow-tie each", 100, Grid, 1, BowTies: true),
        new("100 in a grid, a deluge and a bow-tie each", 100, Grid, 100, BowTies: true),
    ];

    public string Write()
    {
        var random = new Random(1);
        var items = Enumerable.Range(0, Items).ToList();
        return string.Join('\n', [
            "edgerisk: 1",
            "matrix: {C1: {yellow: 1e-4, red: 1e-2}, C2: {yellow: 1e-5, red: 1e-3}, C3: {yellow: 1e-6, red: 1e-4}, C4: {yellow: 1e-7, red: 1e-5}}",
            "conditions: {ignites: {probability: 0.1}}",
            "barriers:",
            "  water: {lc: 3}",
            .. Enumerable.Range(0, Deluges).Select(deluge => $"  d{deluge}: {{lc: 2, needs: [water]}}"),
            "bowties:",
            .. items.Where(_ => BowTies).Select(item =>
                $"  t{item}: {{causes: {{frequency: 1e-4}}, consequences: {{chance: ignites, then: {{scenario: fire, class: C2}}, else: {{scenario: cloud, class: C3}}}}}}"),
            "domino:",
            "  items:",
            .. items.Select(item => $"    i{item}: {{{(BowTies ? $"scenarios: [t{item}/fire], feeds: t{item}" : "frequency: 1e-5")}{(Deluges > 0 ? $", barriers: [d{item * Deluges / Items}]" : "")}}}"),
            "  links:",
            .. from source in items
               from target in items
               where source != target && Strongest(source, target) > 0
               select $"    - {{from: i{source}, to: i{target}, probability: {Strongest(source, target) * random.NextDouble()}}}",
        ]);
    }

    // Ten by ten, each item linked to its eight neighbours.
    private static double Grid(int a, int b) => Math.Abs((a / 10) - (b / 10)) <= 1 && Math.Abs((a % 10) - (b % 10)) <= 1 ? 0.3 : 0;
}
