using EdgeRisk.Core.Signals;

namespace EdgeRisk.Core.Detectors;

/// <summary>The running vote of one detector group. Owned by the scan thread.</summary>
internal sealed class GasVote(DetectorGroup group, int[] signals, TimeSpan hold)
{
    // A detector that dies in gas must not sound the all-clear, so its last good value stands until it is back.
    private readonly double[] _lastGood = [.. signals.Select(_ => double.NegativeInfinity)];
    private Lingering _suspected;
    private Lingering _confirmed;
    private Lingering _high;

    public GasState State { get; private set; }

    public bool High { get; private set; }

    public int Healthy { get; private set; }

    /// <summary>Too few detectors are left to confirm gas.</summary>
    public bool Blind => Healthy < group.VotesNeeded(Healthy);

    /// <summary>After a restart: there was gas, and only good readings may say that it has gone.</summary>
    public void Resume(GasState state, bool high)
    {
        State = state;
        Array.Fill(_lastGood, high && group.High is { } level ? level
            : state == GasState.Confirmed ? group.Level
            : state == GasState.Suspected ? group.Low ?? group.Level
            : double.NegativeInfinity);
    }

    public void Count(ReadOnlySpan<Reading> readings, TimeSpan now)
    {
        var (healthy, votes, lostVotes, suspect, high) = (0, 0, 0, false, false);
        for (var i = 0; i < signals.Length; i++)
        {
            var reading = readings[signals[i]];
            var value = _lastGood[i] = reading.IsGood ? reading.Value : _lastGood[i];
            healthy += reading.IsGood ? 1 : 0;
            votes += value >= group.Level && reading.IsGood ? 1 : 0;
            lostVotes += value >= group.Level && !reading.IsGood ? 1 : 0;
            suspect |= value >= (group.Low ?? group.Level) || reading.Fault == SignalFault.HighCurrent;
            high |= value >= group.High;
        }

        Healthy = healthy;
        var confirmed = votes + (State == GasState.Confirmed ? lostVotes : 0) >= group.VotesNeeded(healthy);
        var suspected = _suspected.Follow(suspect, now, hold);
        State = _confirmed.Follow(confirmed, now, hold) ? GasState.Confirmed : suspected ? GasState.Suspected : GasState.Clear;
        High = _high.Follow(high, now, hold);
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
