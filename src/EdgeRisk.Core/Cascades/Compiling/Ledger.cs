using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Logic;

namespace EdgeRisk.Core.Cascades.Compiling;

/// <summary>Sums the solved cases on the tape, each weighed by how often it happens: into items, and into the bow-ties that they feed.</summary>
internal sealed class Ledger(DominoLogic logic, SiteEvents events)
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
        // The first wave is a case too, and one that always holds.
        var struck = Enumerable.Range(0, logic.Count).Select(item => Bounds.Exactly(origin.Blows.Sum(blow => blow.Weight * blow.Damage[item])));
        List<SolvedCase> ways = [new(origin.Given, [.. struck], []), .. cases.Select(one => one with { Holds = _circuit.And(origin.Given, one.Holds) })];
        var holds = ways.ConvertAll(way => way.Holds);
        var weights = Frequencies(origin, holds);
        HashSet<Gate> involved = [.. EventsUnder([.. origin.Gates, .. holds]), .. cases.SelectMany(one => one.Credited)];
        foreach (var item in Enumerable.Range(0, logic.Count).Where(item => ways.Exists(way => way.Escalated[item].Upper != 0)))
        {
            var initiating = Term.Sum(_tape, weights[0], ways[0].Escalated[item].Upper, 0, 0);
            var escalated = ways.Zip(weights).Skip(1).Aggregate(default(Bounds), (sum, way) => sum.Plus(_tape, way.Second, way.First.Escalated[item]));
            (Initiating[item], Escalated[item]) = (Plus(Initiating[item], initiating), Escalated[item].Plus(_tape, 1, escalated));
            if (_fed.TryGetValue(item, out var fed) && fed.BowTie != origin.BowTie)
            {
                var frequency = Plus(initiating, escalated.Upper);
                fed.Frequency = Plus(fed.Frequency, frequency);
                if (fed.Events.Overlaps(involved))
                {
                    AddJointly(fed, item, origin, ways.FindAll(way => way.Escalated[item].Upper != 0));
                }
                else
                {
                    fed.Apart = Plus(fed.Apart, frequency);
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
        return (fed.Frequency, [.. events.Probabilities(fed.BowTie.Reached).Zip(fed.Jointly, (reached, jointly) => Term.Sum(_tape, fed.Apart, Term.At(reached), jointly, 1))]);
    }

    // The event tree shares events with the story so far: a deluge that failed on the link has failed in the tree too.
    private void AddJointly(FedSums fed, int item, Origin origin, List<SolvedCase> ways)
    {
        var weights = Frequencies(origin, [.. fed.BowTie.Reached.SelectMany(reached => ways.Select(way => _circuit.And(way.Holds, way.AtWorst(reached, _circuit))))]);
        for (var scenario = 0; scenario < fed.Jointly.Length; scenario++)
        {
            fed.Jointly[scenario] = Weigh(fed.Jointly[scenario], ways.Select(way => way.Escalated[item].Upper), weights.Skip(scenario * ways.Count));
        }
    }

    private void AddRelease(int bowTie, List<SolvedCase> ways)
    {
        GivenRelease.TryAdd(bowTie, new Term[logic.Count]);
        var (sums, chances) = (GivenRelease[bowTie], events.Probabilities(ways.ConvertAll(way => way.Holds)));
        for (var item = 0; item < sums.Length; item++)
        {
            sums[item] = Weigh(sums[item], ways.Select(way => way.Escalated[item].Upper), chances.Select(Term.At));
        }
    }

    // Per gate, how often the origin happens with it. Causes that share no event with the gates are summed once for all.
    private Term[] Frequencies(Origin origin, IReadOnlyList<Gate> gates)
    {
        var under = EventsUnder(gates);
        var sharing = origin.Causes.ToLookup(cause => under.Overlaps(EventsUnder([cause.Passes])));
        var (linked, apart) = (sharing[true].ToList(), sharing[false].ToList());
        var apartFrequency = Weigh(0, apart.Select(cause => Term.At(cause.Slot)), events.Probabilities([.. apart.Select(cause => cause.Passes)]).Select(Term.At));
        var slots = events.Probabilities([.. gates.SelectMany(gate => linked.Select(cause => _circuit.And(cause.Passes, gate)).Prepend(gate))]);
        return [.. slots.Chunk(1 + linked.Count).Select(chances => Weigh(0, linked.Select(cause => Term.At(cause.Slot)).Prepend(apartFrequency), chances.Select(Term.At)))];
    }

    private Term Plus(Term a, Term b) => Term.Sum(_tape, a, 1, b, 1);

    private Term Weigh(Term sum, IEnumerable<Term> terms, IEnumerable<Term> weights) =>
        terms.Zip(weights).Aggregate(sum, (total, pair) => Term.Sum(_tape, total, 1, pair.First, pair.Second));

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
