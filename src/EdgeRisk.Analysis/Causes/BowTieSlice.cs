using EdgeRisk.Compiler;
using EdgeRisk.Engine.Tapes;

namespace EdgeRisk.Analysis.Causes;

/// <summary>The part of the tape that one bow-tie's scenarios need.</summary>
internal sealed class BowTieSlice
{
    private readonly Tape _tape;
    private readonly double[] _values;
    private readonly (int Factor, int Slot)[] _inputs;
    private readonly (int Scenario, int Slot)[] _outputs;

    public BowTieSlice(RiskProgram program, int[] scenarios, IReadOnlyDictionary<int, int> factorOfSlot)
    {
        var slice = new TapeSlice(program.Tape, scenarios.Select(scenario => program.Scenarios[scenario].Slot));
        (_tape, _values) = (slice.Tape, slice.Tape.NewValues());
        _inputs = [.. slice.Inputs.Where(factorOfSlot.ContainsKey).Select(slot => (factorOfSlot[slot], slice.SlotOf(slot)))];
        _outputs = [.. scenarios.Select(scenario => (scenario, slice.SlotOf(program.Scenarios[scenario].Slot)))];
    }

    /// <summary>Those that its scenarios rest on.</summary>
    public IEnumerable<int> Factors => _inputs.Select(input => input.Factor);

    /// <summary>The work of one evaluation, in steps.</summary>
    public int Cost => _values.Length + _outputs.Length;

    /// <summary>Writes its own scenarios' figures into <paramref name="frequencies"/>, which has a place for each of the site's.</summary>
    public void Evaluate(double[] factors, double[] frequencies)
    {
        foreach (var (factor, slot) in _inputs)
        {
            _values[slot] = factors[factor];
        }

        _tape.Evaluate(_values);
        foreach (var (scenario, slot) in _outputs)
        {
            frequencies[scenario] = _values[slot];
        }
    }

    /// <summary>How fast a scenario's figure rises with each factor, at the values last evaluated.</summary>
    public IEnumerable<(int Factor, double Slope)> Slopes(int scenario)
    {
        var slopes = new double[_values.Length];
        _tape.Differentiate(_values, _outputs.First(output => output.Scenario == scenario).Slot, slopes);
        return _inputs.Select(input => (input.Factor, slopes[input.Slot]));
    }
}
