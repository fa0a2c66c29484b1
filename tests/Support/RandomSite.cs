namespace EdgeRisk.Tests.Support;

/// <summary>
/// The text of a small site, from a seed, in which barriers and conditions recur on both sides of each bow-tie.
/// Barrier <c>bN</c> drops to LC0 while signal <c>sN</c> is 1. It has few enough events to enumerate.
/// </summary>
internal sealed class RandomSite
{
    public const int Barriers = 5;

    private const int Conditions = 3;
    private const int NumbersPerBowTie = 3;

    private readonly Random _random;
    private int _numbersLeft;

    private RandomSite(int seed) => _random = new Random(seed);

    public static string Text(int seed) => new RandomSite(seed).Write();

    private static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(i => $"  {line(i)}"));

    private string Write() => $$"""
        edgerisk: 1
        {{GeneratedSite.Matrix}}
        devices:
          plc: {modbus-tcp: "127.0.0.1:5020"}
        signals:
        {{Lines(Barriers, i => $"s{i}: {{device: plc, coil: {i}}}")}}
        barriers:
        {{Lines(Barriers, BarrierLine)}}
        conditions:
        {{Lines(Conditions, i => $"c{i}: {{probability: {Probability()}}}")}}
        bowties:
        {{Lines(_random.Next(1, 3), BowTieLine)}}
        """;

    private string BarrierLine(int i)
    {
        var rating = _random.Next(8) switch { 0 => "pfd: 0", 1 => $"pfd: {Probability()}", 2 => $"lc: {_random.NextDouble() * 5}", _ => $"lc: {_random.Next(1, 4)}" };
        var needs = i > 0 && _random.Next(3) == 0 ? $", needs: [b{_random.Next(i)}]" : "";
        return $"b{i}: {{{rating}{needs}, rules: [{{when: s{i}, lc: 0}}]}}";
    }

    private string BowTieLine(int i)
    {
        _numbersLeft = NumbersPerBowTie;
        return $"t{i}: {{causes: {Frequency(3)}, consequences: {Outcome(4)}}}";
    }

    private string Frequency(int depth) => Guarded(_random.Next(depth == 0 ? 1 : 4) switch
    {
        0 => $"frequency: {Math.Pow(10, -4 * _random.NextDouble())}",
        1 => $"all: [{Chance(depth - 1)}, {Frequency(depth - 1)}]",
        _ => $"any: [{Several(() => Frequency(depth - 1))}]",
    });

    private string Chance(int depth) => Guarded(_random.Next(depth == 0 ? 3 : 6) switch
    {
        0 when _numbersLeft-- > 0 => $"probability: {Probability()}",
        0 or 1 => $"condition: c{_random.Next(Conditions)}",
        2 => $"failed: b{_random.Next(Barriers)}",
        3 => $"any: [{Several(() => Chance(depth - 1))}]",
        4 => $"all: [{Several(() => Chance(depth - 1))}]",
        _ => $"at-least: {_random.Next(1, 4)}, of: [{Chance(depth - 1)}, {Chance(depth - 1)}, {Chance(depth - 1)}]",
    });

    private string Outcome(int depth)
    {
        var scenario = _random.Next(4);
        return _random.Next(depth == 0 ? 1 : 6) switch
        {
            0 => $"{{scenario: d{scenario}, class: C{scenario + 1}}}",
            1 => $"{{all: [{Several(() => Outcome(depth - 1))}]}}",
            2 or 3 => $"{{barrier: b{_random.Next(Barriers)}{Branch("works", depth)}{Branch("fails", depth)}}}",
            _ => $"{{chance: {(_random.Next(3) == 0 && _numbersLeft-- > 0 ? Probability() : $"c{_random.Next(Conditions)}")}{Branch("then", depth)}{Branch("else", depth)}}}",
        };
    }

    private string Branch(string key, int depth) => _random.Next(6) == 0 ? "" : $", {key}: {Outcome(depth - 1)}";

    private string Guarded(string node) =>
        _random.Next(2) == 0 ? $"{{{node}}}" : $"{{{node}, barriers: [{string.Join(", ", new[] { _random.Next(Barriers), _random.Next(Barriers) }.Distinct().Select(b => $"b{b}"))}]}}";

    private string Several(Func<string> item) => string.Join(", ", Enumerable.Range(0, _random.Next(2, 4)).Select(_ => item()));

    private string Probability() => $"{_random.Next(10) switch { 0 => 0, 1 => 1, 2 => 1e-7, _ => _random.NextDouble() }}";
}
