using System.Runtime.CompilerServices;
using EdgeRisk.Compiler.Factors;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Rules;

/// <summary>Decides every rule from the readings. Owned by the scan thread.</summary>
internal sealed class RuleTable
{
    private readonly ScanState _state;
    private readonly EventRing _events;
    private readonly CompiledRule[] _rules;
    private readonly Threshold[] _thresholds;
    private readonly int[] _general;
    private readonly TimeSpan?[] _trueSince;
    private readonly int[] _changedThresholds;

    public RuleTable(ScanState state, EventRing events)
    {
        (_state, _events, _rules) = (state, events, state.Program.Rules);
        var thresholds = _rules.Select((rule, number) => Threshold.Of(rule, number, state.Program)).ToList();
        _thresholds = [.. thresholds.OfType<Threshold>()];
        _general = [.. Enumerable.Range(0, _rules.Length).Where(number => thresholds[number] is null)];
        _trueSince = new TimeSpan?[_rules.Length];
        _changedThresholds = new int[_thresholds.Length];
    }

    /// <summary>True when a rule's state changed.</summary>
    public bool Refresh(TimeSpan now)
    {
        var changed = RefreshThresholds();
        foreach (var number in _general)
        {
            var was = _state.Rules[number];
            _state.Rules[number] = Decide(number, was, now);
            if (_state.Rules[number] != was)
            {
                Announce(number);
                changed = true;
            }
        }

        return changed;
    }

    /// <summary>When a rule's test became true, also while its delay still runs.</summary>
    public TimeSpan? TrueSince(int rule) => _trueSince[rule];

    public void Restore(int rule, RuleState state, TimeSpan? trueSince) => (_state.Rules[rule], _trueSince[rule]) = (state, trueSince);

    public void Announce()
    {
        for (var number = 0; number < _rules.Length; number++)
        {
            Announce(number);
        }
    }

    // No branch here depends on a reading, so a scan in which everything changes costs no mispredictions.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RefreshThresholds()
    {
        var (thresholds, readings, states, changed) = (_thresholds, _state.Readings, _state.Rules, _changedThresholds);
        var count = 0;
        for (var i = 0; i < thresholds.Length; i++)
        {
            ref readonly var threshold = ref thresholds[i];
            var (value, was) = (readings[threshold.Signal].Value * threshold.Sign, (int)states[threshold.Rule]);
            var undecided = double.IsNaN(value) ? 1 : 0;
            var holds = (value < threshold.Limit ? 1 : 0) | ((value < threshold.Release ? 1 : 0) & (was != 0 ? 1 : 0));
            var state = holds | (undecided & was) | (undecided << 1);
            states[threshold.Rule] = (RuleState)state;
            changed[count] = i;
            count += state != was ? 1 : 0;
        }

        foreach (var i in changed.AsSpan(0, count))
        {
            ref readonly var threshold = ref thresholds[i];
            _events.Push(threshold.Signal, readings[threshold.Signal]);
            _events.Push(ScanEventKind.Rule, threshold.Rule, (byte)states[threshold.Rule]);
        }

        return count > 0;
    }

    private RuleState Decide(int number, RuleState was, TimeSpan now)
    {
        var rule = _rules[number];
        var truth = rule.Test.Evaluate(_state.Readings, was != RuleState.Off || _trueSince[number] is not null ? rule.Rule.Deadband : 0);
        if (truth == 0)
        {
            _trueSince[number] = null;
            return RuleState.Off;
        }

        _trueSince[number] ??= now;
        return was == RuleState.Off && now - _trueSince[number] < rule.Rule.Delay ? RuleState.Off
            : truth == 1 ? RuleState.Holds
            : was | RuleState.Undecided;
    }

    private void Announce(int number)
    {
        foreach (var signal in _rules[number].Test.Signals)
        {
            _events.Push(signal, _state.Readings[signal]);
        }

        _events.Push(ScanEventKind.Rule, number, (byte)_state.Rules[number]);
    }
}
