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

    public void Add(Origin origin, List<(Gate Holds, Bounds[] Escalated)> cases)
    {
        double[] struck = [.. Enumerable.Range(0, logic.Count).Select(item => origin.Blows.Sum(blow => blow.Weight * blow.Damage[item]))];
        var holds = cases.ConvertAll(one => _circuit.And(origin.Given, one.Holds));
        var weights = Frequencies(origin, [origin.Given, .. holds]);
        var under = EventsUnder([.. origin.Gates, .. holds]);
        foreach (var item in Enumerable.Range(0, logic.Count).Where(item => struck[item] > 0 || cases.Exists(one => one.Escalated[item].Upper != 0)))
        {
            Initiating[item] = Term.Sum(_tape, Initiating[item], 1, weights[0], struck[item]);
            var escalated = cases.Index().Aggregate(default(Bounds), (sum, one) => sum.Plus(_tape, weights[1 + one.Index], one.Item.Escalated[item]));
            Escalated[item] = Escalated[item].Plus(_tape, 1, escalated);
            if (_fed.TryGetValue(item, out var fed) && fed.BowTie != origin.BowTie)
            {
                var frequency = Term.Sum(_tape, weights[0], struck[item], 1, escalated.Upper);
                fed.Frequency = Term.Sum(_tape, fed.Frequency, 1, frequency, 1);
                if (fed.Events.Overlaps(under))
                {
                    AddJointly(fed, origin, Ways(item));
                }
                else
                {
                    fed.Apart = Term.Sum(_tape, fed.Apart, 1, frequency, 1);
                }
            }
        }

        if (origin.BowTie is { Compiled.Release: not null } released)
        {
            GivenRelease.TryAdd(released.Number, new Term[logic.Count]);
            var (sums, chances) = (GivenRelease[released.Number], events.Probabilities([origin.Given, .. holds]));
            for (var item = 0; item < sums.Length; item++)
            {
                sums[item] = Weigh(sums[item], Shares(item), chances.Select(Term.At));
            }
        }

        // What an item takes from the origin itself, then from each case.
        IEnumerable<Term> Shares(int item) => cases.Select(one => one.Escalated[item].Upper).Prepend(struck[item]);

        List<(Gate Holds, Term Share)> Ways(int item) => [.. holds.Prepend(origin.Given).Zip(Shares(item)).Where(way => way.Second != 0)];
    }

    /// <summary>What cascades add to the bow-tie that an item feeds: to its critical event, and to each scenario.</summary>
    public (Term Frequency, Term[] Scenarios) Into(int item)
    {
        var fed = _fed[item];
        return (fed.Frequency, [.. events.Probabilities(fed.BowTie.Reached).Zip(fed.Jointly, (reached, jointly) => Term.Sum(_tape, fed.Apart, Term.At(reached), jointly, 1))]);
    }

    // The event tree shares events with the story so far: a deluge that failed on the link has failed in the tree too.
    private void AddJointly(FedSums fed, Origin origin, List<(Gate Holds, Term Share)> ways)
    {
        var weights = Frequencies(origin, [.. fed.BowTie.Reached.SelectMany(reached => ways.Select(way => _circuit.And(way.Holds, reached)))]);
        for (var scenario = 0; scenario < fed.Jointly.Length; scenario++)
        {
            fed.Jointly[scenario] = Weigh(fed.Jointly[scenario], ways.Select(way => way.Share), weights.Skip(scenario * ways.Count));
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
