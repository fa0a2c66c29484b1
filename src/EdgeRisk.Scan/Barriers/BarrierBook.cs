using EdgeRisk.Model.Alarms;
using EdgeRisk.Scan.Alarms;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.Frequencies;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Scan.Barriers;

/// <summary>What no sensor sees: overrides and proof tests, and their deadlines. Owned by the scan thread.</summary>
internal sealed class BarrierBook(ScanState state, FactorResolver factors, AlarmPanel alarms, EventRing events)
{
    private static readonly TimeSpan ReviewEvery = TimeSpan.FromSeconds(1);

    private readonly int[] _withProofTest = [.. state.Program.Site.Barriers.Index().Where(barrier => barrier.Item.ProofTest is not null).Select(barrier => barrier.Index)];
    private TimeSpan _nextReview = TimeSpan.MinValue;
    private Moment? _earliest;
    private bool _changed;

    /// <summary>Overrides of barriers that the site file does not have, by id. They count again if a reload brings the barrier back.</summary>
    public Dictionary<string, BarrierOverride> Orphans { get; } = [];

    /// <summary>The date by which proof tests fall due: the wall clock, except that it does not go back.</summary>
    public DateTimeOffset Calendar(Moment now) => _earliest?.WallAt(now.Monotonic) is { } earliest && earliest > now.Wall ? earliest : now.Wall;

    /// <summary>It is known to be at least this late, whatever the wall clock says.</summary>
    public void NoEarlierThan(Moment moment) => (_earliest, _nextReview) = (moment, TimeSpan.MinValue);

    public void Override(int barrier, BarrierOverride cap) => SetOverride(barrier, cap, cap);

    public void ClearOverride(int barrier, OperatorAction by) => SetOverride(barrier, null, by);

    public void RecordTest(int barrier, TestRecord test)
    {
        state.Tests[barrier] = test;
        _nextReview = TimeSpan.MinValue;
        AnnounceTest(barrier);
    }

    /// <summary>True when a barrier's level of confidence may have changed since the last call.</summary>
    public bool Refresh(Moment now)
    {
        if (now.Monotonic >= _nextReview)
        {
            _earliest = _earliest?.WallIsSet == true ? _earliest : now;
            _nextReview = now.Monotonic + ReviewEvery;
            ReviewOverrides(now.Monotonic);
            ReviewTests(Calendar(now));
        }

        var changed = _changed;
        _changed = false;
        return changed;
    }

    public void Announce()
    {
        for (var barrier = 0; barrier < state.Overrides.Length; barrier++)
        {
            events.Push(ScanEventKind.Override, barrier, state.Overrides[barrier]);
            AnnounceTest(barrier);
        }
    }

    private void SetOverride(int barrier, BarrierOverride? cap, object detail)
    {
        state.Overrides[barrier] = cap;
        _nextReview = TimeSpan.MinValue;
        events.Push(ScanEventKind.Override, barrier, detail);
        Changed(barrier);
    }

    private void ReviewOverrides(TimeSpan now)
    {
        for (var barrier = 0; barrier < state.Overrides.Length; barrier++)
        {
            var due = state.Overrides[barrier]?.Due;
            alarms.Set(AlarmKind.OverrideOverdue, barrier, now >= due);
            _nextReview = due > now && due < _nextReview ? due.Value : _nextReview;
        }
    }

    private void ReviewTests(DateTimeOffset today)
    {
        foreach (var barrier in _withProofTest)
        {
            // With no test on record, none has been done.
            var overdue = !(today - state.LastTest(barrier) < state.Program.Site.Barriers[barrier].ProofTest!.Every);
            if (overdue != state.TestOverdue[barrier])
            {
                state.TestOverdue[barrier] = overdue;
                AnnounceTest(barrier);
                Changed(barrier);
            }
        }
    }

    private void AnnounceTest(int barrier) => events.Push(ScanEventKind.ProofTest, barrier, state.Tests[barrier], state.TestOverdue[barrier] ? (byte)1 : (byte)0);

    private void Changed(int barrier)
    {
        factors.RefreshFloor(barrier);
        _changed = true;
    }
}
