using EdgeRisk.Core.Cascades.Solving;
using EdgeRisk.Core.Compilation;
using EdgeRisk.Core.Logic;

namespace EdgeRisk.Core.Cascades.Compiling;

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
    public Bounds[] Escalated(Blow[] blows, double steps)
    {
        var sweeps = (int)Math.Min(MostSweeps, steps / (blows.Length * StepsPerLink * (1.0 + _unprotected.In.Sum(edges => edges.Count))));
        var sums = new Bounds[_unprotected.Count];
        foreach (var blow in blows)
        {
            var (order, likeliest) = _unprotected.ByLikeliestChain(blow);
            var (lower, upper) = (Below(blow, order, likeliest), Above(blow, order, sweeps));
            order.ForEach(item => sums[item] = sums[item].Plus(_tape, blow.Weight * (1 - blow.Damage[item]), new Bounds(lower[item], upper[item])));
        }

        return sums;
    }

    // Starts from the figures with every undecided barrier failed. Each pass credits one more barrier along a chain, and is a bound in itself.
    private Term[] Above(Blow blow, List<int> order, int sweeps)
    {
        Term[] worst = [.. _worst.Escalated(blow).Select((escalated, item) => (Term)(blow.Damage[item] + escalated))];
        var (hit, fails) = (new Term[worst.Length], worst.ToArray());
        var targets = order.FindAll(item => blow.Damage[item] < 1);
        for (var sweep = 0; sweep <= sweeps; sweep++)
        {
            foreach (var item in targets)
            {
                // A barrier that may already have failed further up the chain earns its credit only against the worst figures.
                hit[item] = _inlets[item].Aggregate((Term)0, (sum, inlet) => Either(sum, inlet.Opens, Through(inlet, sweep == 0 || inlet.Shared ? worst : fails)));
                fails[item] = FailsOf(blow, item, hit[item]);
            }
        }

        return hit;
    }

    private Term Through(Inlet inlet, Term[] fails) => inlet.Edges.Aggregate((Term)0, (sum, edge) => Either(sum, edge.Most, fails[edge.From]));

    // Counts the likeliest open links into each item, and after them those behind one guard.
    private Term[] Below(Blow blow, List<int> order, double[] likeliest)
    {
        var (hit, fails) = (new Term[likeliest.Length], new Term[likeliest.Length]);
        foreach (var item in order)
        {
            var usable = _inlets[item].Where(inlet => inlet.FullyCredited).ToList();
            var guarded = usable.Where(inlet => inlet.Opens.Slot is not null).MaxBy(inlet => inlet.Edges.Max(Worth));
            var behindGuard = guarded is null ? 0 : Term.Sum(_tape, guarded.Opens, First(guarded.Edges, 0), 0, 0);
            hit[item] = First(usable.Where(inlet => inlet.Opens.Slot is null).SelectMany(inlet => inlet.Edges), behindGuard);
            fails[item] = FailsOf(blow, item, hit[item]);
        }

        return hit;

        double Worth(Edge edge) => fails[edge.From] == 0 ? 0 : likeliest[edge.From] * edge.Least;

        Term First(IEnumerable<Edge> edges, Term otherwise) => edges.Where(edge => Worth(edge) > 0).OrderByDescending(Worth).Take(LinksPerLowerBound).Reverse()
            .Aggregate(otherwise, (others, edge) => Term.Sum(_tape, edge.Least, fails[edge.From], 1 - edge.Least, others));
    }

    private Term FailsOf(Blow blow, int item, Term hit) => Term.Sum(_tape, blow.Damage[item], 1, 1 - blow.Damage[item], hit);

    // The probability of a, or of both b and c: a (1 - bc) + bc.
    private Term Either(Term a, Term b, Term c)
    {
        if (a == 0)
        {
            return Term.Sum(_tape, b, c, 0, 0);
        }

        return Term.Sum(_tape, a, Term.Sum(_tape, 1, 1, Term.Sum(_tape, -1, b, 0, 0), c), b, c);
    }

    /// <summary>The links into one item that have the same guard.</summary>
    /// <param name="Opens">At least the probability that the guard opens; exactly that when <paramref name="FullyCredited"/>.</param>
    /// <param name="Shared">It also guards links into other items.</param>
    private sealed record Inlet(Edge[] Edges, Term Opens, bool Shared, bool FullyCredited);
}
