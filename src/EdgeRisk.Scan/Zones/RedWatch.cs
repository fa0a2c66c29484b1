using System.Runtime.CompilerServices;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Zones;

/// <summary>Raises the red alarms, and sounds one again when it gets worse than it stood when it was answered. Owned by the scan thread.</summary>
internal sealed class RedWatch
{
    // What is left over is checked in the scans that follow, so that no scan holds up the next alarm for long.
    private const int MostTapeRunsInAScan = 32;

    private readonly ScanState _state;
    private readonly StartingScenarios _starting;
    private readonly CoverCheck _check;
    private readonly AlarmPanel _alarms;
    private readonly EventRing _events;

    // Only a red that is silent, or sounds on an assumption, has anything to be watched for.
    private readonly bool[] _watched;
    private readonly ulong[] _checkedAt;
    private readonly TimeSpan?[] _betterSince;
    private bool _mustLook;

    public RedWatch(ScanState state, LiveEvaluation evaluation, StartingScenarios starting, AlarmPanel alarms, EventRing events)
    {
        (_state, _starting, _alarms, _events, Covers) = (state, starting, alarms, events, new RedCovers(state.Program));
        _check = new CoverCheck(state, evaluation, Covers);
        (_watched, _checkedAt, _betterSince) = (new bool[state.Zones.Length], new ulong[state.Zones.Length], new TimeSpan?[state.Zones.Length]);
        alarms.RedShown += CoverAsShown;
    }

    public RedCovers Covers { get; }

    /// <param name="moved">The scenarios whose zone has just changed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Refresh(ReadOnlySpan<int> moved, bool recomputed)
    {
        foreach (var scenario in moved)
        {
            if (_state.Zones[scenario] == Zone.Red)
            {
                Raise(scenario);
            }
            else
            {
                _alarms.Set(AlarmKind.Red, scenario, active: false);
            }
        }

        if (recomputed || _mustLook)
        {
            LookAtAll();
        }
    }

    /// <summary>Goes on from alarms and covers that have just been restored.</summary>
    public void Resume()
    {
        Array.Fill(_watched, true);
        Array.Clear(_checkedAt);
    }

    public void Announce()
    {
        for (var scenario = 0; scenario < _watched.Length; scenario++)
        {
            if (_state.AlarmOf(AlarmKind.Red, scenario).State != AlarmState.Normal)
            {
                Announce(scenario);
            }
        }
    }

    private void Raise(int scenario)
    {
        var assumed = !_check.IsReal(scenario);
        _alarms.Set(AlarmKind.Red, scenario, active: true, assumed, assumed ? _state.LostDeviceUnder(FactorsOf(scenario)) : null);
        if (_state.AlarmOf(AlarmKind.Red, scenario).IsSounding)
        {
            _check.Cover(scenario);
            _watched[scenario] = assumed;
        }
    }

    // One that is not red at this moment stays covered as it sounded. So a red that comes and goes can be shelved.
    private void CoverAsShown(int scenario)
    {
        if (_check.HasRedFigure(scenario))
        {
            _check.Cover(scenario);
        }

        (_watched[scenario], _betterSince[scenario], _checkedAt[scenario]) = (true, null, 0);
        Announce(scenario);
    }

    private void LookAtAll()
    {
        var lastRun = _check.TapeRuns + MostTapeRunsInAScan;
        _mustLook = false;
        for (var scenario = Array.IndexOf(_watched, true); scenario >= 0; scenario = Array.IndexOf(_watched, true, scenario + 1))
        {
            if (_check.TapeRuns >= lastRun)
            {
                _mustLook = true;
                return;
            }

            Look(scenario);
        }
    }

    private void Look(int scenario)
    {
        var alarm = _state.AlarmOf(AlarmKind.Red, scenario);
        _watched[scenario] = alarm.IsSounding ? alarm.Has(AlarmMarks.Assumed) : alarm.State != AlarmState.Normal;
        if (!_watched[scenario] || !alarm.IsActive || !_check.HasRedFigure(scenario))
        {
            _betterSince[scenario] = null;
            return;
        }

        // What is only assumed is not judged until the scenario's signals have had their time to be read.
        var judgesAssumed = !alarm.IsSounding && !_starting.Waits(scenario);
        if (double.IsNaN(Covers.Figures[scenario].Figure))
        {
            // An alarm that release 0.1 stored has no cover, and takes the first state that is settled.
            if (judgesAssumed)
            {
                CoverAsShown(scenario);
            }
        }
        else if (!SoundsAgain(scenario, judgesAssumed) && judgesAssumed && !alarm.IsShelved)
        {
            Narrow(scenario);
        }
    }

    private bool SoundsAgain(int scenario, bool judgesAssumed)
    {
        var fingerprint = _check.Fingerprint(scenario) + (judgesAssumed ? 1UL : 0);
        if (fingerprint == _checkedAt[scenario])
        {
            return false;
        }

        _checkedAt[scenario] = fingerprint;
        var really = _check.ReallyWorse(scenario);
        var assumed = really.How == Worse.No;
        var worsening = !assumed ? really : judgesAssumed ? _check.WorseAsShown(scenario) : default;
        if (worsening.How == Worse.No)
        {
            return false;
        }

        // A barrier that is really lost is news of its own, even in a red that a lost device has brought about.
        // That is not so for an older loss that only comes to matter as the device goes.
        var behind = assumed ? _state.LostDeviceUnder(FactorsOf(scenario)) : null;
        var justLost = behind is { } device && _state.AlarmOf(AlarmKind.DeviceLost, device).RaisedAt == _state.Now.Monotonic;
        var isOwnNews = !justLost && worsening.Barrier is { } barrier && _state.LostDeviceUnder(barrier) is null;
        var lostDevice = isOwnNews ? null : behind;
        _state.Worsenings[scenario] = worsening;
        _events.Push(ScanEventKind.Worsening, scenario, (byte)worsening.How, worsening.Barrier ?? -1);
        _alarms.SoundAgain(AlarmKind.Red, scenario, assumed, lostDevice);
        _check.Cover(scenario);
        return true;
    }

    // What has been better for the hold time leaves the cover, so that losing it again sounds.
    private void Narrow(int scenario)
    {
        _betterSince[scenario] = _check.IsBetter(scenario) ? _betterSince[scenario] ?? _state.Now.Monotonic : null;
        if (_state.Now.Monotonic - _betterSince[scenario] >= _state.Program.Site.Hold)
        {
            _check.Narrow(scenario);
            _betterSince[scenario] = null;
            Announce(scenario);
        }

        _mustLook |= _betterSince[scenario] is not null;
    }

    private int[] FactorsOf(int scenario) => _state.Program.Scenarios[scenario].Factors;

    private void Announce(int scenario)
    {
        _events.PushValue(ScanEventKind.CoveredFigure, scenario, 0, Covers.Figures[scenario].Figure);
        _events.PushValue(ScanEventKind.CoveredKnownFigure, scenario, 0, Covers.Figures[scenario].KnownFigure);
        var losses = Covers.LossesOf(scenario);
        for (var place = 0; place < losses.Length; place++)
        {
            if (losses[place] != Loss.None)
            {
                _events.Push(ScanEventKind.CoveredLoss, scenario, (byte)losses[place], place);
            }
        }
    }
}
