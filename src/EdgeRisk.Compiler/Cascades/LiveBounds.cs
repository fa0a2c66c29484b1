using EdgeRisk.Compiler.Cascades.Solving;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Engine.Formulas;
using EdgeRisk.Engine.Tapes;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>
/// Bounds for a case that still has undecided barriers, written on the tape so that they follow those barriers' signals.
/// The arguments are those of <see cref="UpperBound"/> and <see cref="LowerBound"/>.
/// </summary>
internal sealed class LiveBounds
{
    private const int MostSweeps = 3;
    private const int StepsPerLink = 2;
    private const int LinksPerLowerBound = 3;

    private readonly TapeBuilder _tape;
    private readonly Network _unprotected;
    private readonly UpperBound _worst;
    private readonly Inlet[][] _inlets;

    public LiveBounds(Case open, SiteEvents events, Sharing sharing)
    {
        _tape = events.Tape;
        _unprotected = open.NetworkOf(open.Links);
        _worst = new UpperBound(_unprotected);
        var guards = open.Links.ToLookup(link => link.Link, link => link.Guard, (IEqualityComparer<DominoLink>)ReferenceEqualityComparer.Instance);
        var credits = open.Left.ToDictionary(guard => guard.Key, guard => Array.FindAll(guard.Value, clause => !clause.Any(sharing.IsEntangled)));
        Credited = [.. credits.Values.SelectMany(clauses => clauses).SelectMany(clause => clause)];
        var slots = credits.Keys.Zip(events.Probabilities([.. credits.Values.Select(clauses => Guard.AllOf(clauses, events.Circuit))])).ToDictionary();
        _inlets = [.. _unprotected.In.Select(edges => edges.GroupBy(edge => guards[edge.Link].First()).Select(group => InletOf(group.Key, [.. group])).ToArray())];

        Inlet InletOf(Guard guard, Edge[] edges) => new(
            edges,
            credits[guard].Length == 0 ? 1 : Term.At(slots[guard]),
            Shared: credits[guard].Any(clause => clause.Any(sharing.ProtectsSeveral)),
            FullyCredited: credits[guard].Length == open.Left[guard].Length);
    }

    /// <summary>The undecided events whose probabilities the bounds use.</summary>
    public HashSet<Gate> Credited { get; }

    /// <summary>Per item, the weight of the stories in which a link fails it.</summary>
    /// <param name="steps">About how many steps of the tape it may take.</param>
    public Bounds[] Escalated(FirstWave[] firstWaves, double steps)
    {
        var sweeps = (int)Math.Min(MostSweeps, steps / (firstWaves.Length * StepsPerLink * (1.0 + _unprotected.In.Sum(edges => edges.Count))));
        var sums = new Bounds[_unprotected.Count];
        foreach (var firstWave in firstWaves)
        {
            var (order, likeliest) = _unprotected.ByLikeliestChain(firstWave);
            var (lower, upper) = (Below(firstWave, order, likeliest), Above(firstWave, order, sweeps));
            order.ForEach(item => sums[item] = sums[item].Plus(_tape, firstWave.Weight * (1 - firstWave.Damage[item]), new Bounds(lower[item], upper[item])));
        }

        return sums;
    }

    // Starts from the figures with every undecided barrier failed. Each pass credits one more barrier along a chain, and is a bound in itself.
    private Term[] Above(FirstWave firstWave, List<int> order, int sweeps)
    {
        Term[] worst = [.. _worst.Escalated(firstWave).Select((escalated, item) => (Term)(firstWave.Damage[item] + escalated))];
        var (hit, fails) = (new Term[worst.Length], worst.ToArray());
        var targets = order.FindAll(item => firstWave.Damage[item] < 1);
        for (var sweep = 0; sweep <= sweeps; sweep++)
        {
            foreach (var item in targets)
            {
                hit[item] = 0;
                foreach (var inlet in _inlets[item])
                {
                    // A barrier that may already have failed further up the chain earns its credit only against the worst figures.
                    var sources = sweep == 0 || inlet.Shared ? worst : fails;
                    hit[item] = EitherOrBoth(hit[item], inlet.Opens, AnyLinkActs(inlet, sources));
                }

                fails[item] = FailsOf(firstWave, item, hit[item]);
            }
        }

        return hit;
    }

    private Term AnyLinkActs(Inlet inlet, Term[] fails)
    {
        Term any = 0;
        foreach (var edge in inlet.Edges)
        {
            any = EitherOrBoth(any, edge.Most, fails[edge.From]);
        }

        return any;
    }

    // Counts the likeliest open links into each item, and after them those behind one guard.
    private Term[] Below(FirstWave firstWave, List<int> order, double[] likeliest)
    {
        var (hit, fails) = (new Term[likeliest.Length], new Term[likeliest.Length]);
        foreach (var item in order)
        {
            var usable = _inlets[item].Where(inlet => inlet.FullyCredited).ToList();
            var guarded = usable.Where(inlet => inlet.Opens.Slot is not null).MaxBy(inlet => inlet.Edges.Max(Worth));
            var behindGuard = guarded is null ? 0 : _tape.Times(guarded.Opens, FirstThatActs(guarded.Edges, otherwise: 0));
            var open = usable.Where(inlet => inlet.Opens.Slot is null).SelectMany(inlet => inlet.Edges);
            hit[item] = FirstThatActs(open, otherwise: behindGuard);
            fails[item] = FailsOf(firstWave, item, hit[item]);
        }

        return hit;

        double Worth(Edge edge) => fails[edge.From] == 0 ? 0 : likeliest[edge.From] * edge.Least;

        // The first link that would act decides: the item is hit if that link's source has failed.
        Term FirstThatActs(IEnumerable<Edge> edges, Term otherwise)
        {
            var best = edges.Where(edge => Worth(edge) > 0).OrderByDescending(Worth).Take(LinksPerLowerBound);
            foreach (var edge in best.Reverse())
            {
                otherwise = _tape.Blend(edge.Least, fails[edge.From], otherwise);
            }

            return otherwise;
        }
    }

    private Term FailsOf(FirstWave firstWave, int item, Term hit) => _tape.Blend(firstWave.Damage[item], then: 1, otherwise: hit);

    // The probability of a, or of both b and c: a (1 - bc) + bc.
    private Term EitherOrBoth(Term a, Term b, Term c)
    {
        if (a == 0)
        {
            return _tape.Times(b, c);
        }

        var minusB = _tape.Times(-1, b);
        var notBoth = _tape.PlusProduct(1, minusB, c);
        return _tape.TwoProducts(a, notBoth, b, c);
    }

    /// <summary>The links into one item that have the same guard.</summary>
    /// <param name="Opens">At least the probability that the guard opens; exactly that when <paramref name="FullyCredited"/>.</param>
    /// <param name="Shared">It also guards links into other items.</param>
    private sealed record Inlet(Edge[] Edges, Term Opens, bool Shared, bool FullyCredited);
}
