using EdgeRisk.Model.Alarms;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Detectors;

/// <summary>Counts every group's vote and raises the gas alarms. Owned by the scan thread.</summary>
internal sealed class GasWatch(ScanState state, AlarmPanel alarms, EventRing events)
{
    // The gravest first.
    private static readonly AlarmKind[] GasAlarms = [AlarmKind.GasConfirmed, AlarmKind.GasHigh, AlarmKind.GasSuspected];

    private readonly GasVote[] _votes = [.. state.Program.Site.Detectors.Select((_, number) => new GasVote(state, number))];
    private readonly bool[] _released = new bool[state.Gas.Length];

    /// <summary>True when something changed that a release may rest on.</summary>
    public bool Refresh(TimeSpan now)
    {
        var anyChanged = false;
        for (var group = 0; group < _votes.Length; group++)
        {
            var (vote, lastAnnunciation) = (_votes[group], alarms.LastAnnunciation);
            var changed = vote.Count(now) | (vote.State != state.Gas[group]);
            state.Gas[group] = vote.State;
            SetGasAlarms(group, vote);
            changed |= SoundForMoreGas(group);
            SetDetectorsOut(group, vote);
            changed |= _released[group] != state.ProvesRelease(group);
            _released[group] = state.ProvesRelease(group);

            // An alarm quotes the readings of its own scan.
            if (changed || alarms.LastAnnunciation != lastAnnunciation)
            {
                Announce(group);
            }

            anyChanged |= changed;
        }

        return anyChanged;
    }

    /// <summary>Picks the votes up where the restored alarms left them.</summary>
    public void Resume() => Array.ForEach(_votes, vote => vote.Resume());

    public void TakeOver(GasWatch old)
    {
        foreach (var vote in _votes)
        {
            var same = Array.Find(old._votes, other => other.Group.Id == vote.Group.Id) ?? Array.Find(old._votes, other => other.Group.Signals.SequenceEqual(vote.Group.Signals));
            if (same is not null)
            {
                vote.TakeOver(same);
            }
        }
    }

    public void Announce()
    {
        for (var group = 0; group < _votes.Length; group++)
        {
            Announce(group);
        }
    }

    // Suspected stays on under confirmed, so that gas which is clearing does not sound the horn anew.
    private void SetGasAlarms(int group, GasVote vote)
    {
        alarms.Set(AlarmKind.GasSuspected, group, vote.State >= GasState.Suspected);
        alarms.Set(AlarmKind.GasConfirmed, group, vote.State == GasState.Confirmed);
        alarms.Set(AlarmKind.GasHigh, group, vote.High);
    }

    // A further detector, or a higher level, sounds the gravest alarm again, unless it has just raised one of its own.
    private bool SoundForMoreGas(int group)
    {
        var (gravest, justRaised, shelved) = ((AlarmKind?)null, false, false);
        foreach (var kind in GasAlarms)
        {
            var alarm = state.AlarmOf(kind, group);
            gravest ??= alarm.IsActive ? kind : null;
            justRaised |= alarm.IsSounding && alarm.RaisedAt == state.Now.Monotonic;
            shelved |= alarm.IsShelved;
        }

        var (more, changed) = (false, false);
        foreach (ref var detector in state.Detectors[group].AsSpan())
        {
            more |= detector.Level > detector.Heard;
            var heard = shelved && detector.Heard > detector.Level ? detector.Heard : detector.Level;
            changed |= heard != detector.Heard;
            detector.Heard = heard;
        }

        if (more && !justRaised && gravest is { } again && !state.AlarmOf(again, group).IsSounding)
        {
            alarms.SoundAgain(again, group);
        }

        return changed;
    }

    private void SetDetectorsOut(int group, GasVote vote)
    {
        if (vote.Blind is not { } blind)
        {
            return;
        }

        var lostDevice = vote.BlindForGood ? null : state.LostDeviceBehind(state.Program.Signals.OfGroup[group]);
        alarms.Set(AlarmKind.DetectorsOut, group, blind, assumed: lostDevice is not null, lostDevice);
        if (blind && vote.BlindForGood && state.AlarmOf(AlarmKind.DetectorsOut, group).Has(AlarmMarks.Assumed))
        {
            alarms.SoundAgain(AlarmKind.DetectorsOut, group);
        }
    }

    private void Announce(int group)
    {
        var signals = state.Program.Signals.OfGroup[group];
        for (var place = 0; place < signals.Length; place++)
        {
            events.Push(signals[place], state.Readings[signals[place]]);
            events.PushValue(ScanEventKind.Detector, place, state.Detectors[group][place].Code, state.Detectors[group][place].LastGood);
        }

        events.Push(ScanEventKind.Gas, group, (byte)state.Gas[group]);
    }
}
