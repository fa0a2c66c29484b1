using EdgeRisk.Field.Polling;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>How long a unit that does not answer is left alone.</summary>
internal sealed class BackOff(TimeSpan stale, TimeSpan startedAt)
{
    // A unit that misses the first frame after a quiet spell would never be heard again if every retry followed one.
    private const int RetriesBetweenPairs = 4;

    private static readonly TimeSpan Shortest = TimeSpan.FromMilliseconds(100);

    private TimeSpan _staleAt = startedAt + stale;
    private TimeSpan? _step;
    private int _longWaits;

    public TimeSpan RetryAt { get; private set; }

    public void Answered(TimeSpan now) => (_staleAt, _step, _longWaits, RetryAt) = (now + stale, null, 0, TimeSpan.Zero);

    public void Failed(TimeSpan now, TimeSpan longest)
    {
        // The first retry is at once: one lost reply should cost as little as it can.
        var wait = _step is { } last ? Clock.Earlier(Clock.Later(2 * last, Shortest), longest) : TimeSpan.Zero;
        _step = wait;
        if (now < _staleAt)
        {
            // A unit that is back in time must be read in time.
            wait = Clock.Earlier(wait, Clock.Later((_staleAt - now) / 4, Shortest));
        }
        else if (wait == longest && ++_longWaits % RetriesBetweenPairs == 0)
        {
            wait = TimeSpan.Zero;
        }

        RetryAt = now + wait;
    }
}
