using EdgeRisk.Compiler;
using EdgeRisk.Compiler.Signals;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Points;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Barriers;
using EdgeRisk.Scan.Detectors;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.Facts;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.Rules;
using EdgeRisk.Scan.Signals;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;
using EdgeRisk.Scan.Zones;

namespace EdgeRisk.Scan;

/// <summary>
/// One scan: signals, rules, levels of confidence, frequencies, zones, alarms. It does no I/O, takes no lock and
/// allocates nothing, so neither a device, the disk nor a collection of its own making can hold up an alarm.
/// One thread owns it; others read <see cref="Events"/> and copies of <see cref="State"/>.
/// </summary>
internal sealed class Scanner
{
    private static readonly TimeSpan HeartbeatHalfPeriod = TimeSpan.FromSeconds(1);
    private static readonly OperatorAction Button = new("acknowledge button");

    private readonly SignalTable _signals;
    private readonly GasWatch _gas;
    private readonly FactorResolver _factors;
    private readonly LiveEvaluation _evaluation;
    private readonly ZoneTracker _zones;
    private readonly int _button;
    private bool _buttonReleased;
    private bool _live;
    private bool _mustEvaluate = true;
    private bool _mustAnnounce = true;

    /// <param name="feeds">One for each of the site's devices; new ones when left out.</param>
    public Scanner(RiskProgram program, IReadOnlyList<DeviceFeed>? feeds = null)
    {
        State = new ScanState(program, new AlarmPoints(program.Site));
        Events = new EventRing(RoomForEvents(State));
        Alarms = new AlarmPanel(State, Events);
        Rules = new RuleTable(State, Events);
        _factors = new FactorResolver(State);
        Facts = new FactBook(State, Events);
        Deadlines = new BarrierDeadlines(State, Alarms, Events);
        _signals = new SignalTable(State, feeds ?? [.. program.Signals.OfDevice.Select(signals => new DeviceFeed(signals.Length))], Alarms, Events);
        _gas = new GasWatch(State, Alarms, Events);
        _evaluation = new LiveEvaluation(State, _factors);
        _zones = new ZoneTracker(State, Alarms, Events);
        _button = program.Site.Alarms.Button is { } button ? program.Signals[button] : -1;
    }

    public ScanState State { get; }

    public EventRing Events { get; }

    public IReadOnlyList<DeviceFeed> Feeds => _signals.Feeds;

    public AlarmPanel Alarms { get; }

    public FactBook Facts { get; }

    public BarrierDeadlines Deadlines { get; }

    public RuleTable Rules { get; }

    /// <summary>True when the scan left events.</summary>
    public bool Scan(Moment now)
    {
        State.Now = now;
        State.Scans++;
        Alarms.BeginScan();
        WatchButton();
        _signals.Refresh(now.Monotonic);
        var changed = _gas.Refresh(now.Monotonic, _signals.Settled) | RefreshFacts(now);
        if (_signals.Settled)
        {
            changed |= Rules.Refresh(now.Monotonic) | _mustEvaluate;
            if (changed)
            {
                _evaluation.Run();
            }

            _zones.Refresh(_evaluation.Zones, changed, now.Monotonic);
            _mustAnnounce |= !_live;
            (_live, _mustEvaluate) = (true, false);
        }

        var beat = now.Monotonic.Ticks / HeartbeatHalfPeriod.Ticks % 2 == 0;
        State.Demand = Alarms.Demand | (_live ? 0 : Annunciators.Fault) | (beat ? Annunciators.Heartbeat : 0);
        return Finish(now);
    }

    /// <summary>Reports what is wrong with a part of the service, or null when it is well.</summary>
    public void SetFault(ServicePart part, string? problem)
    {
        if (State.Faults[(int)part] != problem)
        {
            State.Faults[(int)part] = problem;
            Events.Push(ScanEventKind.Fault, (int)part, problem);
        }

        Alarms.Set(AlarmKind.ServiceFault, (int)part, problem is not null);
    }

    /// <summary>Makes the next scan leave an event for everything, changed or not.</summary>
    public void Announce() => _mustAnnounce = true;

    /// <summary>Goes on from the alarms, overrides and proof tests that have just been restored.</summary>
    public void Resume()
    {
        _gas.Resume();
        (_mustEvaluate, _mustAnnounce) = (true, true);
    }

    /// <summary>For a reload, between two scans: carries on where a scanner of the old site file stopped.</summary>
    public void TakeOverTimers(Scanner old, Moment now)
    {
        _signals.TakeOver(old._signals, old.State.Program.Site.Wiring);
        _gas.TakeOver(old._gas);
        var oldScenarios = old.State.Program.Scenarios.Index().ToDictionary(scenario => scenario.Item.Id, scenario => scenario.Index);
        foreach (var (number, scenario) in State.Program.Scenarios.Index().Where(scenario => oldScenarios.ContainsKey(scenario.Item.Id)))
        {
            _zones.TakeOver(number, old._zones, oldScenarios[scenario.Id]);
        }

        (State.Scans, State.Version) = (old.State.Scans, old.State.Version);
        _signals.Refresh(now.Monotonic);
        (State.Zone, State.ZoneSince) = _signals.Settled ? (old.State.Zone, old.State.ZoneSince) : (Zone.Starting, now.Monotonic);
    }

    // Room for four scans in which everything changes, or two that also announce everything.
    private static int RoomForEvents(ScanState state)
    {
        var program = state.Program;
        var everything = program.Rules.Sum(rule => 1 + rule.Test.Signals.Length) + program.Signals.OfGroup.Sum(signals => 1 + signals.Length)
            + state.Devices.Length + FactSheet.Kinds.Sum(kind => state.Facts[kind].Length) + state.TestOverdue.Length + state.Zones.Length + (3 * state.Alarms.Length);
        return Math.Max(16_384, 4 * everything);
    }

    private bool RefreshFacts(Moment now)
    {
        var changed = Facts.TakeChanges();
        changed |= Deadlines.Refresh(now, changed);
        if (changed)
        {
            _factors.RefreshFloors();
        }

        return changed;
    }

    // It acts on the last scan's reading, so it acknowledges only what was already sounding. A stuck button acts once.
    private void WatchButton()
    {
        var position = _button >= 0 ? State.Readings[_button].Value : double.NaN;
        if (_buttonReleased && CompiledTest.Truth(position) == 1)
        {
            Alarms.AcknowledgeAll(Button);
        }

        _buttonReleased = position == 0;
    }

    private bool Finish(Moment now)
    {
        var announce = _mustAnnounce || Events.NeedsAnnouncing;
        if (announce)
        {
            _signals.Announce();
            _gas.Announce();
            Facts.Announce();
            Deadlines.Announce();
            Rules.Announce();
            _zones.Announce();
            Alarms.Announce();
            for (var part = 0; part < State.Faults.Length; part++)
            {
                Events.Push(ScanEventKind.Fault, part, State.Faults[part]);
            }

            _mustAnnounce = false;
        }

        var any = Events.EndScan(now, announce);
        State.Version += any ? 1 : 0;
        return any;
    }
}
