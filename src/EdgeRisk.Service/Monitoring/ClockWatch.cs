using EdgeRisk.Scan.Time;
using EdgeRisk.Service.Logging;
using EdgeRisk.Service.Scanning;

namespace EdgeRisk.Service.Monitoring;

/// <summary>Logs jumps of the wall clock, and has the stored deadlines written again in its new terms.</summary>
internal sealed class ClockWatch : IAsyncDisposable
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SmallestJump = TimeSpan.FromSeconds(5);

    private readonly ITimer _timer;
    private Moment _last;

    public ClockWatch(ScanLoop loop, LogThread logThread, TimeProvider time)
    {
        _last = Moment.Now(time);
        _timer = time.CreateTimer(
            state =>
            {
                var jump = Measure(time);
                if (jump.Duration() >= SmallestJump)
                {
                    logThread.PostAsync(book => book.ClockJumped(jump));
                    loop.Post((scanner, _) => scanner.Announce());
                }
            },
            null,
            Every,
            Every);
    }

    public ValueTask DisposeAsync() => _timer.DisposeAsync();

    private TimeSpan Measure(TimeProvider time)
    {
        lock (_timer)
        {
            var (last, now) = (_last, _last = Moment.Now(time));
            return now.Wall - last.WallAt(now.Monotonic);
        }
    }
}
