using EdgeRisk.Service.Scanning;
using Microsoft.Extensions.Hosting.Systemd;

namespace EdgeRisk.Service.Hosting;

/// <summary>Feeds systemd's watchdog, but only while the scan advances. A notification allocates, so it is sent from a timer.</summary>
internal static class Watchdog
{
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    /// <summary>Null when systemd asks for no watchdog.</summary>
    public static ITimer? Start(ISystemdNotifier? notifier, ScanLoop loop, TimeProvider time) =>
        notifier is not null && long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), out var microseconds) && microseconds > 0
            ? Start(notifier, () => loop.Scans, TimeSpan.FromMicroseconds(microseconds), time)
            : null;

    public static ITimer Start(ISystemdNotifier notifier, Func<long> scans, TimeSpan limit, TimeProvider time)
    {
        var fedAt = -1L;
        return time.CreateTimer(
            _ =>
            {
                var now = scans();
                if (Interlocked.Exchange(ref fedAt, now) != now)
                {
                    notifier.Notify(Alive);
                }
            },
            null,
            TimeSpan.Zero,
            limit / 4);
    }
}
