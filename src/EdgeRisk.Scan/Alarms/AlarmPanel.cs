using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Points;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Alarms;

/// <summary>Moves alarms through their states. Owned by the scan thread.</summary>
internal sealed class AlarmPanel(ScanState state, EventRing events)
{
    private readonly Alarm[] _alarms = state.Alarms;
    private readonly AlarmPoints _points = state.AlarmPoints;
    private readonly bool[] _latching = [.. Enum.GetValues<AlarmKind>().Select(kind => state.Program.Site.Alarms.Settings[kind].Latch)];
    private TimeSpan _nextUnshelving = TimeSpan.MaxValue;
    private int _lastAnnunciation;
    private int _redAnnunciation;
    private int _sounding;
    private int _reds;
    private int _faults;

    public int LastAnnunciation => _lastAnnunciation;

    /// <summary>Shelving silences the horn. It does not put out the beacon or the fault lamp, which tell the plant's state.</summary>
    public Annunciators Demand =>
        (_sounding > 0 ? Annunciators.Horn : 0) | (_reds > 0 ? Annunciators.Beacon : 0) | (_faults > 0 ? Annunciators.Fault : 0);

    /// <summary>Ends the shelvings that have run out. Scenarios that turn red from here on are a new annunciation.</summary>
    public void BeginScan()
    {
        _redAnnunciation = 0;
        if (state.Now.Monotonic < _nextUnshelving)
        {
            return;
        }

        _nextUnshelving = TimeSpan.MaxValue;
        for (var point = 0; point < _alarms.Length; point++)
        {
            if (_alarms[point].IsShelved && state.Now.Monotonic >= _alarms[point].ShelvedUntil)
            {
                Unshelve(point, by: null);
            }
            else
            {
                WatchShelf(_alarms[point]);
            }
        }
    }

    public void Set(AlarmKind kind, int subject, bool active)
    {
        var point = _points.Of(kind, subject);
        ref readonly var alarm = ref _alarms[point];
        if (alarm.IsActive != active)
        {
            Change(point, kind, !active || alarm.IsShelved ? alarm with { Marks = alarm.Marks ^ AlarmMarks.Active } : Raised(kind));
        }
    }

    /// <summary>Silences an alarm, and resets it if its cause has gone. False when there was nothing to do.</summary>
    public bool Acknowledge(int point, OperatorAction by)
    {
        var alarm = _alarms[point];
        var marks = alarm.Marks & ~AlarmMarks.Unacknowledged & ~(alarm.IsActive ? 0 : AlarmMarks.Latched);
        if (marks != alarm.Marks)
        {
            Change(point, alarm with { Marks = marks }, by);
        }

        return marks != alarm.Marks;
    }

    public void AcknowledgeAll(OperatorAction by)
    {
        for (var point = 0; point < _alarms.Length; point++)
        {
            Acknowledge(point, by);
        }
    }

    public void Shelve(int point, TimeSpan until, OperatorAction by) =>
        Change(point, _alarms[point] with { Marks = (_alarms[point].Marks & AlarmMarks.Active) | AlarmMarks.Shelved, ShelvedUntil = until }, by);

    /// <summary>An alarm whose cause is still there sounds again.</summary>
    public void Unshelve(int point, OperatorAction? by) =>
        Change(point, _alarms[point].IsActive ? Raised(_points.All[point].Kind) : _alarms[point] with { Marks = AlarmMarks.None }, by);

    public void Restore(int point, Alarm alarm)
    {
        _lastAnnunciation = Math.Max(_lastAnnunciation, alarm.Annunciation);
        Change(point, alarm);
    }

    /// <summary>Keeps numbers rising over a restart, so that a page from before it cannot acknowledge a new alarm.</summary>
    public void NumberAfter(int annunciation) => _lastAnnunciation = Math.Max(_lastAnnunciation, annunciation);

    public void Announce()
    {
        for (var point = 0; point < _alarms.Length; point++)
        {
            events.Push(point, _alarms[point], by: null);
        }
    }

    private Alarm Raised(AlarmKind kind)
    {
        var shared = kind == AlarmKind.Red;
        var annunciation = shared && _redAnnunciation != 0 ? _redAnnunciation : ++_lastAnnunciation;
        _redAnnunciation = shared ? annunciation : _redAnnunciation;
        var marks = AlarmMarks.Active | AlarmMarks.Unacknowledged | (_latching[(int)kind] ? AlarmMarks.Latched : 0);
        return new Alarm(marks, annunciation, state.Now.Monotonic, default);
    }

    private void Change(int point, Alarm alarm, OperatorAction? by = null) => Change(point, _points.All[point].Kind, alarm, by);

    // The kind is passed in, since in a storm looking it up would be a cache miss for each alarm.
    private void Change(int point, AlarmKind kind, Alarm alarm, OperatorAction? by = null)
    {
        var was = _alarms[point];
        var activated = (alarm.IsActive ? 1 : 0) - (was.IsActive ? 1 : 0);
        _sounding += (alarm.IsSounding ? 1 : 0) - (was.IsSounding ? 1 : 0);
        _reds += kind.Lamp() == Annunciators.Beacon ? activated : 0;
        _faults += kind.Lamp() == Annunciators.Fault ? activated : 0;
        _alarms[point] = alarm;
        WatchShelf(alarm);
        events.Push(point, alarm, by);
    }

    private void WatchShelf(Alarm alarm) =>
        _nextUnshelving = alarm.IsShelved && alarm.ShelvedUntil < _nextUnshelving ? alarm.ShelvedUntil : _nextUnshelving;
}
