using System.Runtime.InteropServices;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Zones;

/// <summary>
/// A scenario has no zone while a signal that it rests on has not had its time to be read. It does not wait to be red:
/// not if it was red before, and not if it is red both as last known and with those signals missing. Owned by the scan thread.
/// </summary>
internal sealed class StartingScenarios(ScanState state, LiveEvaluation evaluation)
{
    private readonly bool[] _factorWaits = new bool[state.Factors.Length];
    private readonly bool[] _waits = new bool[state.Zones.Length];
    private readonly Zone[] _zones = new Zone[state.Zones.Length];
    private readonly (int Group, int Factor)[] _releases = state.Program.Releases;
    private bool _anyWaits;

    public bool Waits(int scenario) => _anyWaits && _waits[scenario];

    /// <summary>The state's outlooks, or <see cref="Zone.Starting"/> in their place. Call after each evaluation.</summary>
    public Zone[] Zones()
    {
        _anyWaits = MarkFactors();
        if (!_anyWaits && state.Remembers)
        {
            return state.Outlook;
        }

        state.Outlook.CopyTo(_zones, 0);
        TakeTheBetter(evaluation.ZonesIf(Counting.AwaitedLowerNothing));
        TakeTheBetter(evaluation.ZonesIf(Counting.AwaitedHold));
        for (var s = 0; s < _zones.Length; s++)
        {
            _waits[s] = _anyWaits && RestsOnWaitingFactor(s);
            var isRed = _waits[s] ? state.Zones[s] == Zone.Red || _zones[s] == Zone.Red : state.Outlook[s] == Zone.Red;
            _zones[s] = isRed ? Zone.Red : _waits[s] || !state.Remembers ? Zone.Starting : state.Outlook[s];
        }

        return _zones;
    }

    private void TakeTheBetter(Zone[] zones)
    {
        for (var s = 0; s < zones.Length; s++)
        {
            _zones[s] = zones[s] < _zones[s] ? zones[s] : _zones[s];
        }
    }

    private bool MarkFactors()
    {
        var any = MemoryMarshal.AsBytes(state.Rules.AsSpan()).ContainsAnyInRange((byte)RuleState.Awaited, byte.MaxValue);
        foreach (var (group, _) in _releases)
        {
            any |= ReleaseWaits(group);
        }

        if (any)
        {
            for (var factor = 0; factor < _factorWaits.Length; factor++)
            {
                _factorWaits[factor] = state.AnyRuleHas(factor, RuleState.Awaited);
            }

            foreach (var (group, factor) in _releases)
            {
                _factorWaits[factor] |= ReleaseWaits(group);
            }
        }

        return any;
    }

    private bool ReleaseWaits(int group) => !state.ProvesRelease(group) && Array.Exists(state.Detectors[group], static detector => detector.Health == DetectorHealth.Awaited);

    private bool RestsOnWaitingFactor(int scenario)
    {
        var any = false;
        foreach (var factor in state.Program.Scenarios[scenario].Factors)
        {
            any |= _factorWaits[factor];
        }

        return any;
    }
}
