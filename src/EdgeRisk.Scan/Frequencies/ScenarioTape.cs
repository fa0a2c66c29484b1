using System.Runtime.CompilerServices;
using EdgeRisk.Compiler;
using EdgeRisk.Model.Zones;

namespace EdgeRisk.Scan.Frequencies;

/// <summary>Runs the site's tape for one set of factors after another, without allocating. One thread owns it.</summary>
internal sealed class ScenarioTape(RiskProgram program)
{
    private readonly double[] _values = program.Tape.NewValues();
    private readonly (int Factor, int Slot)[] _inputs = [.. program.Factors.Index().Where(factor => factor.Item.CanChange).Select(factor => (factor.Index, factor.Item.Slot))];
    private readonly (int Slot, ConsequenceClass Class)[] _scenarios = [.. program.Scenarios.Select(scenario => (scenario.Slot, scenario.Class))];

    /// <summary>For a what-if: a factor that no rule can move.</summary>
    public void Fix(int factor, double value) => _values[program.Factors[factor].Slot] = value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(double[] factors, double[] frequencies, Zone[] zones)
    {
        var (values, scenarios, matrix) = (_values, _scenarios, program.Site.Matrix);
        foreach (var (factor, slot) in _inputs)
        {
            values[slot] = factors[factor];
        }

        program.Tape.Evaluate(values);
        for (var s = 0; s < scenarios.Length; s++)
        {
            zones[s] = matrix[scenarios[s].Class].ZoneOf(frequencies[s] = values[scenarios[s].Slot]);
        }
    }
}
