using EdgeRisk.Compiler.Factors;
using EdgeRisk.Engine.Formulas;
using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>Sums the solved cases on the tape, each weighed by how often it happens: into items, and into the bow-ties that they feed.</summary>
internal sealed class CascadeSums(DominoLogic logic, SiteEvents events)
{
    private readonly TapeBuilder _tape = events.Tape;
    private readonly Circuit _circuit = events.Circuit;
    private readonly Dictionary<int, FedSums> _fed = logic.Fed.ToDictionary(fed => fed.Item, fed => new FedSums(fed.BowTie, events.Circuit));

    public Term[] Initiating { get; } = new Term[logic.Count];

    public Bounds[] Escalated { get; } = new Bounds[logic.Count];

    /// <summary>By the number of a bow-tie that detectors watch: per item, at most the probability that the release fails it.</summary>
    public SortedDictionary<int, Term[]> GivenRelease { get; } = [];

    public void Add(Origin origin, List<SolvedCase> cases)
    {
        List<SolvedCase> ways = [FirstWaveOf(origin), .. cases.Select(one => one with { Holds = _circuit.And(origin.Given, one.Holds) })];
        var holds = ways.ConvertAll(way => way.Holds);
        var frequencies = Frequencies(origin, holds);
        HashSet<Gate> involved = [.. EventsUnder([.. origin.Gates, .. holds]), .. cases.SelectMany(one => one.Credited)];
        for (var item = 0; item < logic.Count; item++)
        {
            var failingIt = ways.FindAll(way => way.Escalated[item].Upper != 0);
            if (failingIt.Count == 0)
            {
                continue;
            }

            var (initiating, escalated) = AddToItem(item, ways, frequencies);
            if (_fed.TryGetValue(item, out var fed) && fed.BowTie != origin.BowTie)
            {
                var frequency = _tape.Plus(initiating, escalated.Upper);
                fed.Frequency = _tape.Plus(fed.Frequency, frequency);
                if (fed.Events.Overlaps(involved))
                {
                    AddJointly(fed, item, origin, failingIt);
                }
                else
                {
                    fed.Apart = _tape.Plus(fed.Apart, frequency);
                }
            }
        }

        if (origin.BowTie is { Compiled.Release: not null } watched)
        {
            AddRelease(watched.Number, ways);
        }
    }

    /// <summary>What cascades add to the bow-tie that an item feeds: to its critical event, and to each scenario.</summary>
    public (Term Frequency, Term[] Scenarios) Into(int item)
    {
        var fed = _fed[item];
        var reached = events.Probabilities(fed.BowTie.Reached);
        var scenarios = new Term[reached.Length];
        for (var scenario = 0; scenario < scenarios.Length; scenario++)
        {
            scenarios[scenario] = _tape.PlusProduct(fed.Jointly[scenario], fed.Apart, Term.At(reached[scenario]));
        }

        return (fed.Frequency, scenarios);
    }

    private static IEnumerable<Term> ChancesOfFailing(int item, List<SolvedCase> ways) => ways.Select(way => way.Escalated[item].Upper);

    // The first wave is a case too, and one that always holds.
    private SolvedCase FirstWaveOf(Origin origin)
    {
        var struck = new Bounds[logic.Count];
        for (var item = 0; item < struck.Length; item++)
        {
            struck[item] = Bounds.Exactly(origin.FirstWaves.Sum(wave => wave.Weight * wave.Damage[item]));
        }

        return new SolvedCase(origin.Given, struck, []);
    }

    // Gives this origin's own part. The first way is the first wave; the others are what links add to it.
    private (Term Initiating, Bounds Escalated) AddToItem(int item, List<SolvedCase> ways, Term[] frequencies)
    {
        var initiating = _tape.Times(frequencies[0], ways[0].Escalated[item].Upper);
        var escalated = default(Bounds);
        for (var way = 1; way < ways.Count; way++)
        {
            escalated = escalated.Plus(_tape, frequencies[way], ways[way].Escalated[item]);
        }

        Initiating[item] = _tape.Plus(Initiating[item], initiating);
        Escalated[item] = Escalated[item].Plus(_tape, 1, escalated);
        return (initiating, escalated);
    }

    // The event tree shares events with the story so far: a deluge that failed on the link has failed in the tree too.
    private void AddJointly(FedSums fed, int item, Origin origin, List<SolvedCase> ways)
    {
        var wayAndScenario = new List<Gate>();
        foreach (var reached in fed.BowTie.Reached)
        {
            wayAndScenario.AddRange(ways.Select(way => _circuit.And(way.Holds, way.AtWorst(reached, _circuit))));
        }

        var frequencies = Frequencies(origin, wayAndScenario);
        for (var scenario = 0; scenario < fed.Jointly.Length; scenario++)
        {
            var ofThisScenario = frequencies.Skip(scenario * ways.Count);
            fed.Jointly[scenario] = _tape.PlusWeighted(fed.Jointly[scenario], ChancesOfFailing(item, ways), ofThisScenario);
        }
    }

    private void AddRelease(int bowTie, List<SolvedCase> ways)
    {
        GivenRelease.TryAdd(bowTie, new Term[logic.Count]);
        var sums = GivenRelease[bowTie];
        var chancesOfWays = Probabilities(ways.Select(way => way.Holds));
        for (var item = 0; item < sums.Length; item++)
        {
            sums[item] = _tape.PlusWeighted(sums[item], ChancesOfFailing(item, ways), chancesOfWays);
        }
    }

    // Per gate, how often the origin happens with it. Causes that share no event with the gates are summed once for all.
    private Term[] Frequencies(Origin origin, IReadOnlyList<Gate> gates)
    {
        var under = EventsUnder(gates);
        var sharing = origin.Causes.ToLookup(cause => under.Overlaps(EventsUnder([cause.Passes])));
        var (linked, apart) = (sharing[true].ToList(), sharing[false].ToList());

        var apartPasses = Probabilities(apart.Select(cause => cause.Passes));
        var apartFrequency = _tape.PlusWeighted(0, apart.Select(cause => Term.At(cause.Slot)), apartPasses);
        Term[] causeFrequencies = [apartFrequency, .. linked.Select(cause => Term.At(cause.Slot))];

        // For each gate, a row that matches those frequencies: the gate alone, then with each linked cause passing.
        var rows = new List<Gate>();
        foreach (var gate in gates)
        {
            rows.Add(gate);
            rows.AddRange(linked.Select(cause => _circuit.And(cause.Passes, gate)));
        }

        return [.. Probabilities(rows).Chunk(causeFrequencies.Length).Select(row => _tape.PlusWeighted(0, causeFrequencies, row))];
    }

    private Term[] Probabilities(IEnumerable<Gate> gates) => Array.ConvertAll(events.Probabilities([.. gates]), Term.At);

    private HashSet<Gate> EventsUnder(IReadOnlyList<Gate> gates) => EventsUnder(_circuit, gates);

    private static HashSet<Gate> EventsUnder(Circuit circuit, IReadOnlyList<Gate> gates) => [.. circuit.Under(gates).Where(gate => circuit[gate].Kind == GateKind.Event)];

    private sealed class FedSums(LinkedBowTie bowTie, Circuit circuit)
    {
        public LinkedBowTie BowTie => bowTie;

        public HashSet<Gate> Events { get; } = EventsUnder(circuit, bowTie.Reached);

        public Term Frequency { get; set; }

        /// <summary>The part of the frequency that is independent of the event tree.</summary>
        public Term Apart { get; set; }

        /// <summary>Per scenario, what the rest brings it.</summary>
        public Term[] Jointly { get; } = new Term[bowTie.Reached.Length];
    }
}
