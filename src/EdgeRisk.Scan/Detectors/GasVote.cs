using EdgeRisk.Model.Detectors;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Detectors;

/// <summary>The running vote of one detector group. Owned by the scan thread.</summary>
internal sealed class GasVote(DetectorGroup group, int[] signals, TimeSpan hold)
{
    // A detector that dies in gas must not sound the all-clear, so what it last showed stands until it is back.
    private readonly Shown[] _shown = new Shown[signals.Length];
    private Lingering _suspected;
    private Lingering _confirmed;
    private Lingering _high;

    public DetectorGroup Group => group;

    public GasState State { get; private set; }

    public bool High { get; private set; }

    public int Healthy { get; private set; }

    /// <summary>Too few detectors are left to confirm gas.</summary>
    public bool Blind => Healthy < group.VotesNeeded(Healthy);

    /// <summary>After a restart: there was gas, and any detector that has not read good since may be the one that showed it.</summary>
    public void Resume(GasState state, bool high)
    {
        if ((state <= GasState.Clear || state <= State) && (High || !high))
        {
            return;
        }

        State = state;
        var level = high && group.High is { } highLevel ? highLevel : state == GasState.Confirmed ? group.Level : group.Low ?? group.Level;
        foreach (ref var shown in _shown.AsSpan())
        {
            shown.Value ??= level;
        }
    }

    /// <summary>For a reload: the hold times run on, and each detector keeps what it showed, in whichever group that was.</summary>
    public void TakeOver(GasVote[] old)
    {
        var same = Array.Find(old, vote => vote.Group.Id == group.Id) ?? Array.Find(old, vote => vote.Group.Signals.SequenceEqual(group.Signals));
        if (same is not null)
        {
            (State, _suspected, _confirmed, _high) = (same.State, same._suspected, same._confirmed, same._high);
        }

        var shown = old.OrderBy(vote => vote != same).SelectMany(vote => vote.Group.Signals.Zip(vote._shown)).ToLookup(was => was.First, was => was.Second);
        for (var i = 0; i < _shown.Length; i++)
        {
            _shown[i] = shown[group.Signals[i]].FirstOrDefault(_shown[i]);
        }
    }

    /// <param name="settled">False while a detector that has never been read may only be slow to start.</param>
    public void Count(ReadOnlySpan<Reading> readings, TimeSpan now, bool settled = true)
    {
        var (healthy, awaited, votes, lostVotes, suspect, high) = (0, 0, 0, 0, false, false);
        for (var i = 0; i < signals.Length; i++)
        {
            var reading = readings[signals[i]];
            ref var shown = ref _shown[i];
            shown.Value = reading.IsGood ? reading.Value : shown.Value;
            shown.AboveRange = !reading.IsGood && (shown.AboveRange || reading.Fault == SignalFault.HighCurrent);
            healthy += reading.IsGood ? 1 : 0;
            awaited += !settled && reading.Fault == SignalFault.NeverRead ? 1 : 0;
            votes += shown.Value >= group.Level && reading.IsGood ? 1 : 0;
            lostVotes += shown.Value >= group.Level && !reading.IsGood ? 1 : 0;
            suspect |= shown.Value >= (group.Low ?? group.Level) || shown.AboveRange;
            high |= shown.Value >= group.High;
        }

        Healthy = healthy;
        var confirmed = State == GasState.Confirmed ? votes + lostVotes >= group.VotesNeeded(healthy) : votes >= group.VotesNeeded(healthy + awaited);
        var suspected = _suspected.Follow(suspect, now, hold);
        State = _confirmed.Follow(confirmed, now, hold) ? GasState.Confirmed : suspected ? GasState.Suspected : Blind ? GasState.Unknown : GasState.Clear;
        High = _high.Follow(high, now, hold);
    }

    /// <param name="Value">The last good reading, if there has been one.</param>
    /// <param name="AboveRange">Its current has been too high since then.</param>
    private record struct Shown(double? Value, bool AboveRange);

    /// <summary>True at once, and false only after the hold time.</summary>
    private struct Lingering
    {
        private TimeSpan? _until;

        public bool Follow(bool present, TimeSpan now, TimeSpan hold)
        {
            _until = present ? now + hold : _until;
            return present || now < _until;
        }
    }
}
