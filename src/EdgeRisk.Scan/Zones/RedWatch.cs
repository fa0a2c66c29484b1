using System.Runtime.CompilerServices;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Zones;

/// <summary>
/// Raises the red alarms, and sounds one again when it gets worse than it stood when it was answered: tenfold, by a further
/// barrier, or by proving real. Owned by the scan thread.
/// </summary>
internal sealed class RedWatch
{
    private const double Tenfold = 10 * (1 - 1e-9);

    // A barrier matters to a scenario when its loss adds at least 1% to the figure.
    private const double Matters = 1.01;

    private readonly ScanState _state;
    private readonly LiveEvaluation _evaluation;
    private readonly StartingScenarios _starting;
    private readonly AlarmPanel _alarms;
    private readonly EventRing _events;
    private readonly double[] _designs;

    // Only a red that is silent, or sounds on an assumption, has anything to be watched for.
    private readonly bool[] _watched;
    private readonly TimeSpan?[] _betterSince;
    private bool _mustLook;

    public RedWatch(ScanState state, LiveEvaluation evaluation, StartingScenarios starting, AlarmPanel alarms, EventRing events)
    {
        (_state, _evaluation, _starting, _alarms, _events) = (state, evaluation, starting, alarms, events);
        _designs = state.Program.DesignFactors();
        (_watched, _betterSince, Covers) = (new bool[state.Zones.Length], new TimeSpan?[state.Zones.Length], new RedCovers(state.Program));
        alarms.RedAnswered += Answered;
    }

    public RedCovers Covers { get; }

    public bool IsWatching => _watched.AsSpan().Contains(true);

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
            _mustLook = false;
            for (var scenario = Array.IndexOf(_watched, true); scenario >= 0; scenario = Array.IndexOf(_watched, true, scenario + 1))
            {
                Look(scenario, recomputed);
            }
        }
    }

    /// <summary>Goes on from alarms and covers that have just been restored.</summary>
    public void Resume() => Array.Fill(_watched, true);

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

    private static Loss Dismissed(Loss loss) => (Loss)((int)loss << 4);

    private bool IsReal(int scenario) => _evaluation.Known.Zones[scenario] == Zone.Red;

    private bool HasRedFigure(int scenario) => IsReal(scenario) || _evaluation.Shown.Zones[scenario] == Zone.Red;

    private void Raise(int scenario)
    {
        var assumed = !IsReal(scenario);
        _alarms.Set(AlarmKind.Red, scenario, active: true, assumed, assumed ? LostDeviceUnder(scenario) : null);
        if (_state.AlarmOf(AlarmKind.Red, scenario).IsSounding)
        {
            Cover(scenario);
            _watched[scenario] = assumed;
        }
    }

    // One that is not red at this moment stays covered as it sounded. So a red that comes and goes can be shelved.
    private void Answered(int scenario)
    {
        if (HasRedFigure(scenario))
        {
            Cover(scenario);
        }

        (_watched[scenario], _betterSince[scenario]) = (true, null);
        Announce(scenario);
    }

    private void Look(int scenario, bool recomputed)
    {
        var alarm = _state.AlarmOf(AlarmKind.Red, scenario);
        var isRed = alarm.IsActive && HasRedFigure(scenario);
        _betterSince[scenario] = isRed ? _betterSince[scenario] : null;
        _watched[scenario] = alarm.IsSounding ? alarm.Has(AlarmMarks.Assumed) : alarm.State != AlarmState.Normal;
        if (!_watched[scenario])
        {
            return;
        }

        if (isRed && double.IsNaN(Covers.Figures[scenario].Figure) && !_starting.Waits(scenario))
        {
            Answered(scenario);
        }
        else if (isRed && recomputed && IsReallyWorse(scenario))
        {
            SoundAgain(scenario, assumed: false);
        }
        else if (!alarm.IsSounding && !_starting.Waits(scenario))
        {
            LookAtSilent(scenario, isRed, recomputed, alarm.IsShelved);
        }
    }

    // What is only assumed is not judged until the scenario's signals have had their time to be read.
    private void LookAtSilent(int scenario, bool isRed, bool recomputed, bool isShelved)
    {
        if (isRed && recomputed && IsWorse(scenario, known: false))
        {
            SoundAgain(scenario, assumed: true);
            return;
        }

        UpdateDismissed(scenario, dismissNewLosses: isRed);
        if (isRed && !isShelved)
        {
            Narrow(scenario);
        }
    }

    private bool IsReallyWorse(int scenario)
    {
        var wasReal = _state.Program.ZoneOf(_state.Program.Scenarios[scenario], Covers.Figures[scenario].KnownFigure) == Zone.Red;
        return IsReal(scenario) && (!wasReal || IsWorse(scenario, known: true));
    }

    private bool IsWorse(int scenario, bool known)
    {
        var reckoning = known ? _evaluation.Known : _evaluation.Shown;
        var (figure, covered) = (reckoning.Frequencies[scenario], known ? Covers.Figures[scenario].KnownFigure : Covers.Figures[scenario].Figure);
        if (reckoning.Zones[scenario] != Zone.Red || double.IsNaN(covered))
        {
            return false;
        }

        // The last test finds a loss that a repair in the same scan would hide.
        var lostMore = (Compare(scenario).Lost & (known ? Loss.Known : Loss.Assumed)) != 0;
        return figure >= covered * Tenfold || (lostMore && (figure >= covered * Matters || figure >= _evaluation.WithoutNewLosses(scenario, known) * Matters));
    }

    // What has been better for the hold time leaves the cover, so that losing it again sounds.
    private void Narrow(int scenario)
    {
        var (covered, now) = (Covers.Figures[scenario], FiguresOf(scenario));
        var isBetter = Compare(scenario).Regained != 0 || now.Figure * Matters < covered.Figure || now.KnownFigure * Matters < covered.KnownFigure;
        _betterSince[scenario] = isBetter ? _betterSince[scenario] ?? _state.Now.Monotonic : null;
        if (_state.Now.Monotonic - _betterSince[scenario] >= _state.Program.Site.Hold)
        {
            var barriers = Covers.BarriersOf(scenario);
            for (var place = 0; place < barriers.Length; place++)
            {
                Covers.LossesOf(scenario)[place] &= LossOf(barriers[place]) | Dismissed(LossOf(barriers[place]));
            }

            Covers.Figures[scenario] = new(Math.Min(now.Figure, covered.Figure), Math.Min(now.KnownFigure, covered.KnownFigure));
            _betterSince[scenario] = null;
            Announce(scenario);
        }

        _mustLook |= _betterSince[scenario] is not null;
    }

    // A loss that did not matter is not held against a later small rise. But it is dismissed only for as long as it lasts.
    private void UpdateDismissed(int scenario, bool dismissNewLosses)
    {
        var changed = false;
        var barriers = Covers.BarriersOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            ref var covered = ref Covers.LossesOf(scenario)[place];
            var lasting = Dismissed(LossOf(barriers[place]) & ~covered);
            var updated = (covered & (Loss.Assumed | Loss.Known)) | (dismissNewLosses ? lasting : lasting & covered);
            (changed, covered) = (changed || updated != covered, updated);
        }

        if (changed)
        {
            Announce(scenario);
        }
    }

    private void SoundAgain(int scenario, bool assumed)
    {
        _alarms.SoundAgain(AlarmKind.Red, scenario, assumed, assumed ? LostDeviceUnder(scenario) : null);
        Cover(scenario);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CoveredFigures FiguresOf(int scenario) =>
        new(double.MaxNative(_state.Frequencies[scenario], _evaluation.Known.Frequencies[scenario]), _evaluation.Known.Frequencies[scenario]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cover(int scenario)
    {
        var (shown, known, designs) = (_state.Factors, _evaluation.Known.Factors, _designs);
        var barriers = Covers.BarriersOf(scenario);
        var covered = Covers.LossesOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            covered[place] = LossOf(shown[barriers[place]], known[barriers[place]], designs[barriers[place]]);
        }

        Covers.Figures[scenario] = FiguresOf(scenario);
    }

    private (Loss Lost, Loss Regained) Compare(int scenario)
    {
        var (lost, regained) = (Loss.None, Loss.None);
        var barriers = Covers.BarriersOf(scenario);
        var covered = Covers.LossesOf(scenario);
        for (var place = 0; place < barriers.Length; place++)
        {
            var dismissed = (Loss)((int)covered[place] >> 4);
            lost |= LossOf(barriers[place]) & ~(covered[place] | dismissed);
            regained |= covered[place] & ~LossOf(barriers[place]) & (Loss.Assumed | Loss.Known);
        }

        return (lost, regained);
    }

    private Loss LossOf(int barrier) => LossOf(_state.Factors[barrier], _evaluation.Known.Factors[barrier], _designs[barrier]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Loss LossOf(double shown, double known, double design) =>
        (Loss)((shown > design ? 1 : 0) | ((shown >= 1 ? 1 : 0) << 1) | ((known > design ? 1 : 0) << 2) | ((known >= 1 ? 1 : 0) << 3));

    private int? LostDeviceUnder(int scenario) => _state.LostDeviceUnder(_state.Program.Scenarios[scenario].Factors);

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
