using System.Runtime.CompilerServices;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Causes;

/// <summary>
/// How much of some scenarios' risk each impairment adds. It averages what the impairment adds when it comes first and when it
/// comes last, so two that each hide the other are both named. That is quick enough for every alarm; <c>explain</c> is exact.
/// </summary>
internal sealed class RiskShares
{
    private static readonly ConditionalWeakTable<RiskProgram, RiskShares> OfProgram = [];

    private readonly Lock _turn = new();
    private readonly RiskProgram _program;
    private readonly FactorDependencies _dependencies;
    private readonly double[] _now;
    private readonly double[] _design;
    private readonly double[] _frequencies;

    private RiskShares(RiskProgram program) =>
        (_program, _dependencies, _now, _design, _frequencies) = (program, new(program), program.DesignFactors(), program.DesignFactors(), new double[program.Scenarios.Length]);

    /// <returns>The factors that add risk, the greatest share first, and the scenario that is furthest into red.</returns>
    public static (List<(int Factor, double Share)> Shares, int Worst) Of(ScanState state, IReadOnlyList<int> scenarios)
    {
        var shares = OfProgram.GetValue(state.Program, program => new RiskShares(program));
        lock (shares._turn)
        {
            return shares.Weigh(state.Factors, scenarios);
        }
    }

    /// <summary>How far a scenario is into red: 1 on the edge.</summary>
    public static double RiskOf(RiskProgram program, int scenario, double[] frequencies) =>
        frequencies[scenario] / program.Site.Matrix[program.Scenarios[scenario].Class].Red;

    private (List<(int, double)>, int) Weigh(double[] factors, IReadOnlyList<int> scenarios)
    {
        var (added, total, worst) = (new Dictionary<int, double>(), 0.0, (Risk: -1.0, Scenario: 0));
        foreach (var bowTie in scenarios.GroupBy(scenario => _program.Scenarios[scenario].BowTie))
        {
            // A release changes what the figures mean, so it belongs to the baseline.
            foreach (var factor in _dependencies.SliceOf(bowTie.Key).Factors)
            {
                _now[factor] = factors[factor];
                _design[factor] = _program.Factors[factor].Kind == FactorKind.Release ? factors[factor] : _program.Factors[factor].Design;
            }

            var (baseline, now) = (Risk(bowTie, _design), Risk(bowTie, _now));
            var furthest = bowTie.MaxBy(RiskOf);
            worst = RiskOf(furthest) > worst.Risk ? (RiskOf(furthest), furthest) : worst;
            total += now;

            var parts = _dependencies.SliceOf(bowTie.Key).Factors.Where(factor => _now[factor] != _design[factor])
                .ToList().ConvertAll(factor => (Factor: factor, Part: Math.Max(0, FirstAndLast(bowTie, factor, baseline, now))));
            var sum = parts.Sum(part => part.Part);
            foreach (var (factor, part) in parts.Where(part => part.Part > 0))
            {
                added[factor] = added.GetValueOrDefault(factor) + (part / sum * Math.Max(0, now - baseline));
            }
        }

        return ([.. added.Where(part => part.Value > 0).Select(part => (part.Key, part.Value / total)).OrderByDescending(part => part.Item2)], worst.Scenario);
    }

    private double FirstAndLast(IGrouping<int, int> bowTie, int factor, double baseline, double now)
    {
        (_now[factor], _design[factor]) = (_design[factor], _now[factor]);
        var (alone, without) = (Risk(bowTie, _design), Risk(bowTie, _now));
        (_now[factor], _design[factor]) = (_design[factor], _now[factor]);
        return alone - baseline + (now - without);
    }

    private double Risk(IGrouping<int, int> bowTie, double[] factors)
    {
        _dependencies.SliceOf(bowTie.Key).Evaluate(factors, _frequencies);
        return bowTie.Sum(RiskOf);
    }

    private double RiskOf(int scenario) => RiskOf(_program, scenario, _frequencies);
}
