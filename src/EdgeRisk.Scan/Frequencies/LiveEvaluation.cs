using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Frequencies;

/// <summary>Reruns the tape for the state's factors. Owned by the scan thread.</summary>
internal sealed class LiveEvaluation
{
    private readonly ScanState _state;
    private readonly FactorResolver _resolver;
    private readonly double[] _values;
    private readonly (int Factor, int Slot)[] _inputs;
    private readonly (int Slot, ConsequenceClass Class)[] _scenarios;
    private readonly double[] _lastKnownFactors;
    private readonly double[] _lastKnownFrequencies;
    private readonly Zone[] _lastKnownZones;

    public LiveEvaluation(ScanState state, FactorResolver resolver)
    {
        (_state, _resolver) = (state, resolver);
        var program = state.Program;
        _values = program.Tape.NewValues();
        _inputs = [.. program.Factors.Index().Where(factor => factor.Item.CanChange).Select(factor => (factor.Index, factor.Item.Slot))];
        _scenarios = [.. program.Scenarios.Select(scenario => (scenario.Slot, scenario.Class))];
        _lastKnownFactors = new double[program.Factors.Length];
        _lastKnownFrequencies = new double[_scenarios.Length];
        _lastKnownZones = new Zone[_scenarios.Length];
        Zones = new Zone[_scenarios.Length];
    }

    /// <summary>Each scenario's zone by the matrix, before any hold time.</summary>
    public Zone[] Zones { get; }

    public void Run()
    {
        _resolver.Resolve(_state.Factors);
        Evaluate(_state.Factors, _state.Frequencies, Zones);
        if (!MemoryMarshal.AsBytes(_state.Rules.AsSpan()).ContainsAnyExceptInRange((byte)RuleState.Off, (byte)RuleState.Holds))
        {
            return;
        }

        // Taking a barrier as failed empties the branch on which it works. Losing a signal must not turn that
        // branch green, so a zone is the worse of this and what the rules said when they could last be decided.
        _resolver.Resolve(_lastKnownFactors, counted: RuleState.Holds);
        Evaluate(_lastKnownFactors, _lastKnownFrequencies, _lastKnownZones);
        for (var s = 0; s < Zones.Length; s++)
        {
            Zones[s] = _lastKnownZones[s] > Zones[s] ? _lastKnownZones[s] : Zones[s];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Evaluate(double[] factors, double[] frequencies, Zone[] zones)
    {
        var (values, scenarios, matrix) = (_values, _scenarios, _state.Program.Site.Matrix);
        foreach (var (factor, slot) in _inputs)
        {
            values[slot] = factors[factor];
        }

        _state.Program.Tape.Evaluate(values);
        for (var s = 0; s < scenarios.Length; s++)
        {
            zones[s] = matrix[scenarios[s].Class].ZoneOf(frequencies[s] = values[scenarios[s].Slot]);
        }
    }
}
