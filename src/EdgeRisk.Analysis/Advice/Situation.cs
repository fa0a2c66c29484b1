using EdgeRisk.Analysis.Causes;
using EdgeRisk.Compiler;
using EdgeRisk.Compiler.BowTies;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Advice;

/// <summary>The state that advice starts from. It only reads the scan's state.</summary>
internal sealed class Situation
{
    private readonly bool[] _unknown;

    private Situation(ScanState state, bool live)
    {
        (State, IsLive, Reasons) = (state, live, new Reasons(state));
        _unknown = [.. Program.Factors.Select((factor, number) => factor.RuleCount > 0 && Reasons.IsUnknown(number))];
        Views = _unknown.Contains(true) ? [state.Factors, Resolve(state, RuleState.Holds)] : [state.Factors];
    }

    public ScanState State { get; }

    public bool IsLive { get; }

    public Reasons Reasons { get; }

    public RiskProgram Program => State.Program;

    /// <summary>
    /// The factors as they stand and, while a rule is undecided, also as they last were known. As in the scan, a zone
    /// is the worst of these, so that advice never finds comfort in missing data.
    /// </summary>
    public IReadOnlyList<double[]> Views { get; }

    /// <exception cref="FailureException">The scan has no figures yet.</exception>
    public static Situation Live(ScanState state) => state.Zone != Zone.Starting ? new Situation(state, live: true)
        : throw new FailureException("the service is starting: some device has not answered yet, so there is nothing to advise on; try again in a few seconds");

    public static Situation Design(RiskProgram program) => new(new Scanner(program).State, live: false);

    /// <summary>The factors that a state's rules, overrides, proof tests and gas votes give.</summary>
    public static double[] Resolve(ScanState state, RuleState counted)
    {
        var resolver = new FactorResolver(state);
        var factors = new double[state.Factors.Length];
        resolver.Resolve(factors, counted);
        return factors;
    }

    /// <summary>For a what-if: a changed copy of this state, in which some factors are then set outright.</summary>
    public Situation With(ScanState changed, IReadOnlyDictionary<int, double> set)
    {
        Resolve(changed, RuleState.Holds | RuleState.Undecided).CopyTo(changed.Factors, 0);
        var after = new Situation(changed, IsLive);
        foreach (var (factor, value) in set)
        {
            after._unknown[factor] = false;
            foreach (var view in after.Views)
            {
                view[factor] = value;
            }
        }

        return after;
    }

    public bool IsUnknown(int factor) => _unknown[factor];

    public bool IsOffDesign(int factor) => _unknown[factor] || State.Factors[factor] != Program.Factors[factor].Design;

    public bool IsRelease(int factor) => Program.Factors[factor].Kind == FactorKind.Release && State.Factors[factor] == 1;

    public bool IsAssumed(CompiledScenario scenario) => scenario.Factors.Any(IsUnknown);

    public bool IsGivenRelease(CompiledScenario scenario) => Program.BowTies[scenario.BowTie].Release is { } release && IsRelease(release);

    public Basis BasisOf(IReadOnlyList<CompiledScenario> scenarios) =>
        new(Program.Site.Name, IsLive, IsLive ? State.Now.Wall : null, scenarios.Any(IsAssumed), scenarios.Any(IsGivenRelease));

    /// <summary>Every scenario's outlook.</summary>
    public Outlook[] Outlooks()
    {
        var values = Views.Select(Program.Evaluate).ToList();
        return [.. Program.Scenarios.Select(scenario => Outlook.Of(Program, scenario, values[0][scenario.Slot], values[^1][scenario.Slot]))];
    }
}
