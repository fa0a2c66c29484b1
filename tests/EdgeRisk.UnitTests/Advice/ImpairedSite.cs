using EdgeRisk.Analysis.Advice;
using EdgeRisk.Compiler;
using EdgeRisk.Model.Zones;
using EdgeRisk.Tests.Support;

namespace EdgeRisk.UnitTests.Advice;

/// <summary>A random site with some barriers failed, through the real scan, and its figures by enumeration.</summary>
internal sealed class ImpairedSite
{
    private readonly Dictionary<string, Dictionary<string, double>> _known = [];

    public ImpairedSite(int seed)
    {
        var (plant, random) = (new BenchPlant(RandomSite.Text(seed)), new Random(seed));
        Program = plant.Scanner.State.Program;
        var tripped = Enumerable.Range(0, RandomSite.Barriers).Where(_ => random.Next(5) < 3).ToList();
        tripped.ForEach(barrier => plant.Set($"s{barrier}", 1));
        Failed = [.. tripped.Where(barrier => Program.Factors[barrier].Design < 1).Select(barrier => $"b{barrier}")];
        (Now, Adviser) = (Situation.Live(plant.Scan().Scanner.State), new Adviser(Program));
    }

    public RiskProgram Program { get; }

    public Situation Now { get; }

    public Adviser Adviser { get; }

    public string[] Failed { get; }

    public static IEnumerable<ImpairedSite> Many(int count) => Enumerable.Range(1, count).Select(seed => new ImpairedSite(seed));

    public static IEnumerable<string[]> Subsets(string[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(set => items.Where((_, bit) => ((set >> bit) & 1) == 1).ToArray());

    public Dictionary<string, double> Figures(IEnumerable<string> failed, params (string Id, double Value)[] more)
    {
        var set = failed.ToDictionary(id => id, _ => 1.0);
        Array.ForEach(more, one => set[one.Id] = one.Value);
        var key = string.Join(',', set.OrderBy(pair => pair.Key, StringComparer.Ordinal));
        return _known.TryGetValue(key, out var figures) ? figures : _known[key] = BruteForce.Frequencies(Program.Site, set);
    }

    public HashSet<string> Red(IEnumerable<string> failed)
    {
        var figures = Figures(failed);
        return [.. Program.Scenarios.Where(scenario => Program.ZoneOf(scenario, figures[scenario.Id]) == Zone.Red).Select(scenario => scenario.Id)];
    }

    public double Index(Dictionary<string, double> figures) => Program.Scenarios.Sum(scenario => figures[scenario.Id] / Program.Site.Matrix[scenario.Class].Red);
}
