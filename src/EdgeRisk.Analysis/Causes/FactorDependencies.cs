using EdgeRisk.Compiler;

namespace EdgeRisk.Analysis.Causes;

/// <summary>Which scenarios each factor bears on, and the small tapes that recompute only those. One thread at a time may use it.</summary>
internal sealed class FactorDependencies
{
    private readonly ILookup<int, int> _scenariosOfFactor;
    private readonly ILookup<int, int> _scenariosOfBowTie;
    private readonly Dictionary<int, int> _factorOfSlot;
    private readonly Dictionary<int, BowTieSlice> _slices = [];

    public FactorDependencies(RiskProgram program)
    {
        Program = program;
        var scenarios = Enumerable.Range(0, program.Scenarios.Length).ToList();
        _scenariosOfFactor = scenarios.SelectMany(s => program.Scenarios[s].Factors, (s, factor) => (s, factor)).ToLookup(pair => pair.factor, pair => pair.s);
        _scenariosOfBowTie = scenarios.ToLookup(s => program.Scenarios[s].BowTie);
        _factorOfSlot = program.Factors.Index().ToDictionary(factor => factor.Item.Slot, factor => factor.Index);
    }

    public RiskProgram Program { get; }

    /// <summary>In the program's order, so those of one bow-tie come together.</summary>
    public IEnumerable<int> ScenariosOn(int factor) => _scenariosOfFactor[factor];

    public IEnumerable<int> ScenariosOf(int bowTie) => _scenariosOfBowTie[bowTie];

    public BowTieSlice SliceOf(int bowTie) =>
        _slices.TryGetValue(bowTie, out var slice) ? slice : _slices[bowTie] = new BowTieSlice(Program, [.. ScenariosOf(bowTie)], _factorOfSlot);
}
