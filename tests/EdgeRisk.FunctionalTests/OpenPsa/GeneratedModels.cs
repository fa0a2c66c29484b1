namespace EdgeRisk.FunctionalTests.OpenPsa;

/// <summary>Fault trees in Open-PSA XML. Their names are private, so one file can hold many.</summary>
internal static class GeneratedModels
{
    public static string FaultTree(int seed)
    {
        var random = new Random(seed);
        var (events, gates) = (random.Next(20, 60), random.Next(20, 120));
        var parts = Enumerable.Range(0, events).Select(i => Event($"e{i}", Number(Math.Pow(10, -0.3 - (2 * random.NextDouble()))))).ToList();

        // Each gate takes some that have no parent yet, which keeps the top gates few.
        var unused = new Queue<string>();
        for (var g = 0; g < gates; g++)
        {
            var inputs = new HashSet<string>();
            for (var wanted = random.Next(3, 5); inputs.Count < wanted;)
            {
                inputs.Add(unused.Count > Math.Min(5, (gates - g) / 3) ? unused.Dequeue() : g > 0 && random.Next(6) == 0 ? $"g{random.Next(g)}" : $"e{random.Next(events)}");
            }

            var references = inputs.Select(name => random.Next(12) == 0 ? $"<not><event name='{name}'/></not>" : $"<event name='{name}'/>").ToArray();
            parts.Add(Gate($"g{g}", random.Next(12) switch
            {
                0 => $"<xor>{references[0]}{references[1]}</xor>",
                1 or 2 => $"<atleast min='2'>{string.Concat(references)}</atleast>",
                < 6 => $"<and>{string.Concat(references)}</and>",
                _ => $"<or>{string.Concat(references)}</or>",
            }));
            unused.Enqueue($"g{g}");
        }

        return Tree($"T{seed}", string.Join('\n', parts));
    }

    public static IEnumerable<string> Expressions()
    {
        double[] times = [50, 120, 125, 840, 900, 8760];
        string[] expressions =
        [
            .. times.SelectMany(time => new[]
            {
                Call("exponential", 1e-4, time),
                Call("GLM", 0.02, 1e-4, 0.01, time),
                Call("Weibull", 5000, 1.7, 100, time),
                Call("periodic-test", 1e-4, 720, 120, time),
                Call("periodic-test", 1e-4, 0.02, 720, 120, time),
                Call("periodic-test", 0.002, 0.002, 720, 120, time),
                Call("periodic-test", 1e-4, 3e-4, 0.02, 720, 120, 0.01, 10, 1, 0.9, 0.05, time),
                Call("periodic-test", 1e-4, 3e-4, 0.02, 720, 120, 0.01, 10, 0, 0.9, 0.05, time),
            }),
            .. "abs acos asin atan cos cosh sin sinh tan tanh sqrt ceil floor exp log log10 neg".Split(' ').Select(function => Scaled(Call(function, 0.6))),
            .. "add sub mul div mod min max mean pow".Split(' ').Select(function => Scaled(Call(function, 3, 2))),
            .. "eq df lt gt leq geq and or".Split(' ').Select(test => $"<ite>{Call(test, 0, 2)}{Number(0.1)}{Number(0.2)}</ite>"),
            Call("beta-deviate", 2, 200), Call("gamma-deviate", 2, 0.001),
            Call("uniform-deviate", 0.1, 0.2), Call("normal-deviate", 0.1, 0.001), Call("lognormal-deviate", 1e-3, 3, 0.95), Call("lognormal-deviate", -7, 0.5),
            $"<histogram>{Number(0.1)}{Call("bin", 0.2, 3)}{Call("bin", 0.5, 1)}</histogram>",
            $"<switch>{Call("case", 0, 0.1)}{Call("case", 1, 0.2)}{Number(0.3)}</switch>",
        ];
        return expressions.Select((expression, i) => Tree($"T{i}", Gate("top", "<event name='e'/>") + Event("e", expression)));
    }

    public static IEnumerable<string> CommonCauseGroups()
    {
        (string Model, int FirstLevel, double[] Factors)[] groups =
        [
            ("beta-factor", 4, [0.1]),
            ("MGL", 2, [0.1, 0.3, 0.5]),
            ("MGL", 2, [0.1, 0.3]),
            ("alpha-factor", 1, [0.9, 0.06, 0.03, 0.01]),
            ("phi-factor", 1, [0.9, 0.06, 0.03, 0.01]),
        ];
        return groups.Select((group, i) =>
        {
            var members = string.Concat(Enumerable.Range(0, 4).Select(member => $"<basic-event name='m{i}-{member}'/>"));
            var factors = string.Concat(group.Factors.Select((factor, level) => $"<factor level='{group.FirstLevel + level}'>{Number(factor)}</factor>"));
            return Tree($"T{i}", Gate("top", $"<atleast min='3'>{members}</atleast>")
                + $"<define-CCF-group name='G{i}' model='{group.Model}'><members>{members}</members>{Call("distribution", 0.02)}<factors>{factors}</factors></define-CCF-group>");
        });
    }

    private static string Tree(string name, string content) => $"<define-fault-tree name='{name}'>{content}</define-fault-tree>";

    private static string Gate(string name, string formula) => $"<define-gate name='{name}' role='private'>{formula}</define-gate>";

    private static string Event(string name, string expression) => $"<define-basic-event name='{name}' role='private'>{expression}</define-basic-event>";

    // Brings the whole range of a function between 0 and 1, as SCRAM demands of a probability.
    private static string Scaled(string expression) => $"<div><add>{expression}{Number(2)}</add>{Number(20)}</div>";

    private static string Number(double value) => $"<float value='{value}'/>";

    private static string Call(string function, params double[] arguments) => $"<{function}>{string.Concat(arguments.Select(Number))}</{function}>";
}
