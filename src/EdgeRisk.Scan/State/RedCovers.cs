using System.Runtime.CompilerServices;
using EdgeRisk.Compiler;

namespace EdgeRisk.Scan.State;

/// <summary>How far a barrier has gone. The numbers are stored.</summary>
[Flags]
internal enum Loss : byte
{
    None = 0,
    Impaired = 1,
    Failed = 2,

    /// <summary>The same two, by the last known data instead of what is assumed.</summary>
    KnownImpaired = 4,
    KnownFailed = 8,
    Assumed = Impaired | Failed,
    Known = KnownImpaired | KnownFailed,
}

/// <param name="Figure">NaN for an alarm from a release that kept none: it covers the first state that is seen.</param>
/// <param name="KnownFigure">With undecided rules as they last were.</param>
internal readonly record struct CoveredFigures(double Figure, double KnownFigure);

/// <summary>Each red alarm as it stood when it sounded or was answered. An acknowledgement or a shelf covers that and nothing worse.</summary>
internal sealed class RedCovers
{
    private readonly int[] _first;
    private readonly int[] _barriers;
    private readonly Loss[] _losses;

    public RedCovers(RiskProgram program)
    {
        var barriers = new List<int>();
        _first = new int[program.Scenarios.Length + 1];
        foreach (var (number, scenario) in program.Scenarios.Index())
        {
            barriers.AddRange(scenario.Factors.Where(factor => factor < program.Site.Barriers.Count));
            _first[number + 1] = barriers.Count;
        }

        (_barriers, _losses, Figures) = ([.. barriers], new Loss[barriers.Count], new CoveredFigures[program.Scenarios.Length]);
    }

    public CoveredFigures[] Figures { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BarriersOf(int scenario) => _barriers.AsSpan(_first[scenario], _first[scenario + 1] - _first[scenario]);

    /// <summary>In the order of <see cref="BarriersOf"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Loss> LossesOf(int scenario) => _losses.AsSpan(_first[scenario], _first[scenario + 1] - _first[scenario]);
}
