using EdgeRisk.Engine.Formulas;
using EdgeRisk.Model.Cascades;

namespace EdgeRisk.Compiler.Cascades;

/// <summary>What a link needs besides its own luck. Links with the same needs share one.</summary>
/// <param name="clauses">One event of each must happen: for a barrier, its own failure or that of something it needs.</param>
internal sealed class Guard(Gate[][] clauses, Circuit circuit)
{
    public Gate[][] Clauses => clauses;

    /// <summary>The link is open.</summary>
    public Gate Opens { get; } = AllOf(clauses, circuit);

    public static Gate AllOf(IEnumerable<Gate[]> clauses, Circuit circuit) => circuit.And([.. clauses.Select(clause => circuit.Or(clause))]);

    /// <summary>The clauses that a case leaves undecided: none when it opens the link, null when it closes it.</summary>
    public Gate[][]? Left(IReadOnlyDictionary<Gate, bool> decided)
    {
        Gate[][] left = [.. clauses.Where(clause => !clause.Any(decided.GetValueOrDefault)).Select(clause => Array.FindAll(clause, gate => !decided.ContainsKey(gate)))];
        return left.Any(clause => clause.Length == 0) ? null : left;
    }
}

internal sealed record GuardedLink(DominoLink Link, Guard Guard);
