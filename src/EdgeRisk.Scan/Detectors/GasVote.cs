using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Detectors;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Scan.Detectors;

/// <summary>The running vote of one detector group. Owned by the scan thread.</summary>
internal sealed class GasVote(ScanState state, int number)
{
    private readonly int[] _signals = state.Program.Signals.OfGroup[number];
    private readonly DetectorState[] _detectors = state.Detectors[number];
    private readonly Timers[] _timers = new Timers[state.Detectors[number].Length];
    private readonly TimeSpan[] _longestStale = Array.ConvertAll(
        state.Program.Signals.OfGroup[number], signal => state.Program.Signals.DevicesBehind[signal].Max(device => state.Program.Site.Wiring.Devices[device].Stale));

    private readonly TimeSpan _hold = state.Program.Site.Hold;
    private Lingering _suspected;
    private Lingering _confirmed;
    private Lingering _high;
    private bool _hasVotes;

    public DetectorGroup Group { get; } = state.Program.Site.Detectors[number];

    public GasState State { get; private set; }

    public bool High { get; private set; }

    /// <summary>Too few detectors are healthy to confirm gas. Null while that hangs on one that has not been read yet.</summary>
    public bool? Blind { get; private set; }

    /// <summary>It would be blind even if its silent detectors came back healthy.</summary>
    public bool BlindForGood { get; private set; }

    /// <summary>After a restart or a reload: gas was confirmed, and stays so while the votes last.</summary>
    public void Resume() => _hasVotes |= state.AlarmOf(AlarmKind.GasConfirmed, number).IsActive;

    /// <summary>For a reload: the hold times run on.</summary>
    public void TakeOver(GasVote old)
    {
        (_suspected, _confirmed, _high, _hasVotes) = (old._suspected, old._confirmed, old._high, old._hasVotes);
        foreach (var (place, signal) in old.Group.Signals.Index())
        {
            if (Group.Signals.ToList().IndexOf(signal) is >= 0 and var now)
            {
                _timers[now] = old._timers[place];
            }
        }
    }

    /// <summary>True when a detector's health, or the level that it shows, has changed.</summary>
    public bool Count(TimeSpan now)
    {
        var (tally, changed) = (default(Tally), false);
        for (var place = 0; place < _signals.Length; place++)
        {
            ref var detector = ref _detectors[place];
            var (code, showed) = (detector.Code, detector.Shows(Group));
            var shows = Read(place, now);
            changed |= detector.Code != code || shows != showed;
            tally.Add(detector, shows, IsExpectedBack(place, now), excused: state.LostDeviceBehind(_signals[place]) is not null);
        }

        // Losing data never takes a confirmation back, and never gives one: a reduced vote needs a detector that is reading gas now.
        var standing = tally.LiveVotes + tally.KeptVotes + tally.ReturningVotes;
        var needed = Group.VotesNeeded(_signals.Length - tally.Out);
        _hasVotes = _hasVotes ? standing >= Group.VotesNeeded(tally.Healthy)
            : tally.LiveVotes + tally.KeptVotes >= (tally.LiveVotes > 0 ? needed : Group.Vote);

        var isBlind = tally.Healthy < Group.VotesNeeded(tally.Healthy);
        Blind = isBlind && tally.Awaited > 0 ? null : isBlind;
        BlindForGood = tally.Healthy + tally.MayReturn < Group.VotesNeeded(tally.Healthy + tally.MayReturn);

        // A high current may be a fault. With gas on another detector too, it is more likely a dense cloud.
        High = _high.Follow(tally.Highest == GasLevel.High || (tally.OverRange > 0 && tally.Showing > 1), now, _hold);
        var suspected = _suspected.Follow(tally.Highest > GasLevel.None, now, _hold);
        State = _confirmed.Follow(_hasVotes, now, _hold) ? GasState.Confirmed
            : suspected ? GasState.Suspected
            : isBlind || !state.Remembers ? GasState.Unknown
            : GasState.Clear;
        return changed;
    }

    private GasLevel Read(int place, TimeSpan now)
    {
        var reading = state.Readings[_signals[place]];
        ref var detector = ref _detectors[place];
        detector.LastGood = reading.IsGood ? reading.Value : detector.LastGood;
        detector.OverRange = !reading.IsGood && (detector.OverRange || reading.Fault == SignalFault.HighCurrent);
        detector.Health = reading.IsGood ? DetectorHealth.Healthy : reading.IsAwaited ? DetectorHealth.Awaited : DetectorHealth.Failed;

        var shows = detector.Shows(Group);
        if (shows >= detector.Level || now >= _timers[place].LevelUntil)
        {
            (detector.Level, _timers[place].LevelUntil) = (shows, now + _hold);
        }

        return shows;
    }

    // A device comes back block by block. Its detectors that were well get its stale time to follow, so that the first one back does not vote alone.
    private bool IsExpectedBack(int place, TimeSpan now)
    {
        var (signal, reading) = (_signals[place], state.Readings[_signals[place]]);
        ref var timers = ref _timers[place];
        if (!reading.IsSilent || state.LostDeviceBehind(signal) is not null)
        {
            (timers.ExpectedUntil, timers.WasOut) = (null, reading.IsSilent ? timers.WasOut : !reading.IsGood);
            return false;
        }

        if (!reading.IsAwaited)
        {
            timers.ExpectedUntil ??= now + _longestStale[place];
            timers.WasOut |= now >= timers.ExpectedUntil;
        }

        return !timers.WasOut;
    }

    /// <param name="WasOut">It was at fault, or stayed silent while its device answered, and has not read good since.</param>
    private record struct Timers(TimeSpan LevelUntil, TimeSpan? ExpectedUntil, bool WasOut);

    private struct Tally
    {
        public int Healthy;
        public int Awaited;
        public int MayReturn;

        /// <summary>Detectors that reduce the vote. One that died in gas does not, as it keeps its own.</summary>
        public int Out;
        public int LiveVotes;
        public int KeptVotes;
        public int ReturningVotes;
        public int Showing;
        public int OverRange;
        public GasLevel Highest;

        public void Add(in DetectorState detector, GasLevel shows, bool expectedBack, bool excused)
        {
            var (healthy, votes) = (detector.Health == DetectorHealth.Healthy, shows >= GasLevel.Voting);
            Healthy += healthy ? 1 : 0;
            Showing += shows > GasLevel.None ? 1 : 0;
            OverRange += detector.OverRange ? 1 : 0;
            Awaited += detector.Health == DetectorHealth.Awaited ? 1 : 0;
            MayReturn += expectedBack || excused ? 1 : 0;
            Out += !healthy && !expectedBack && !votes ? 1 : 0;
            LiveVotes += votes && healthy ? 1 : 0;
            KeptVotes += votes && !healthy && !expectedBack ? 1 : 0;
            ReturningVotes += votes && expectedBack ? 1 : 0;
            Highest = shows > Highest ? shows : Highest;
        }
    }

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
