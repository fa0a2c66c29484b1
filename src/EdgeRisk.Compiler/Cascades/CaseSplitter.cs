using EdgeRisk.Engine.Formulas;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>
/// Links that share a barrier are not independent, but they are once it is known to work or to fail. So an origin's
/// stories are split into cases that exclude each other; only the probabilities of the cases are live.
/// </summary>
internal static class CaseSplitter
{
    /// <summary>Cases that leave nothing undecided, or null when they would be more than <paramref name="most"/>.</summary>
    public static List<Case>? Fully(Case whole, int most)
    {
        // Barriers on different links of the first step double the cases each, which is known without trying.
        var separate = whole.Pending.Select(link => link.Guard.Clauses[0][0]).Distinct().Count();
        if (separate > Math.Log2(most))
        {
            return null;
        }

        var cases = Partly(whole, most, _ => 1);
        return cases.TrueForAll(one => one.Pending.Count == 0) ? cases : null;
    }

    /// <param name="urgency">How much it matters to decide an event; 0 leaves it undecided.</param>
    public static List<Case> Partly(Case whole, int most, Func<Gate, double> urgency)
    {
        var (done, pending) = (new List<Case>(), new Queue<Case>([whole]));
        while (done.Count + pending.Count < most && pending.TryDequeue(out var next))
        {
            if (MostUrgent(next, urgency) is { } gate)
            {
                pending.Enqueue(next.With(gate, happens: true));
                pending.Enqueue(next.With(gate, happens: false));
            }
            else
            {
                done.Add(next);
            }
        }

        return [.. done, .. pending];
    }

    private static Gate? MostUrgent(Case open, Func<Gate, double> urgency) =>
        open.Pending.CountBy(link => link.Guard)
            .SelectMany(guard => open.Left[guard.Key].SelectMany(clause => clause).Select(gate => (Gate: gate, Weight: guard.Value * urgency(gate))))
            .AggregateBy(use => use.Gate, 0.0, (sum, use) => sum + use.Weight)
            .Where(use => use.Value > 0)
            .OrderByDescending(use => use.Value)
            .Select(use => (Gate?)use.Key)
            .FirstOrDefault();
}
