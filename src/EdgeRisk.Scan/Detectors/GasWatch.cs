using EdgeRisk.Model.Alarms;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Detectors;

/// <summary>Counts every group's vote and raises the gas alarms. Owned by the scan thread.</summary>
internal sealed class GasWatch(ScanState state, AlarmPanel alarms, EventRing events)
{
    private readonly int[][] _signalsOf = state.Program.Signals.OfGroup;
    private readonly GasVote[] _votes =
        [.. state.Program.Site.Detectors.Select((group, number) => new GasVote(group, state.Program.Signals.OfGroup[number], state.Program.Site.Hold))];

    /// <summary>Gas alarms do not wait for the other devices to start. True when a group's state changed.</summary>
    public bool Refresh(TimeSpan now, bool settled)
    {
        var changed = false;
        for (var group = 0; group < _votes.Length; group++)
        {
            var vote = _votes[group];
            var wasHealthy = vote.Healthy;
            vote.Count(state.Readings, now, settled);
            if (vote.State != state.Gas[group] || vote.Healthy != wasHealthy || vote.High != IsActive(AlarmKind.GasHigh, group)
                || (settled && vote.Blind != IsActive(AlarmKind.DetectorsOut, group)))
            {
                changed |= vote.State != state.Gas[group];
                state.Gas[group] = vote.State;
                Announce(group);
                alarms.Set(AlarmKind.DetectorsOut, group, settled ? vote.Blind : IsActive(AlarmKind.DetectorsOut, group));
            }

            // Suspected stays on under confirmed, so that gas which is clearing does not sound the horn anew.
            alarms.Set(AlarmKind.GasSuspected, group, vote.State >= GasState.Suspected);
            alarms.Set(AlarmKind.GasConfirmed, group, vote.State == GasState.Confirmed);
            alarms.Set(AlarmKind.GasHigh, group, vote.High);
        }

        return changed;
    }

    /// <summary>Picks the votes up where the restored alarms left them.</summary>
    public void Resume()
    {
        for (var group = 0; group < _votes.Length; group++)
        {
            var gas = IsActive(AlarmKind.GasConfirmed, group) ? GasState.Confirmed : IsActive(AlarmKind.GasSuspected, group) ? GasState.Suspected : GasState.Clear;
            _votes[group].Resume(gas, IsActive(AlarmKind.GasHigh, group));
        }
    }

    public void TakeOver(GasWatch old) => Array.ForEach(_votes, vote => vote.TakeOver(old._votes));

    public void Announce()
    {
        for (var group = 0; group < _votes.Length; group++)
        {
            Announce(group);
        }
    }

    private bool IsActive(AlarmKind kind, int group) => state.Alarms[state.AlarmPoints.Of(kind, group)].IsActive;

    private void Announce(int group)
    {
        foreach (var signal in _signalsOf[group])
        {
            events.Push(signal, state.Readings[signal]);
        }

        events.Push(ScanEventKind.Gas, group, (byte)state.Gas[group]);
    }
}
