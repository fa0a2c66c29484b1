using EdgeRisk.Service.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Time.Testing;

namespace EdgeRisk.UnitTests.Installation;

public sealed class WatchdogTests
{
    [Fact]
    public void The_watchdog_is_fed_only_while_the_scan_advances()
    {
        var (time, systemd, limit, scans) = (new FakeTimeProvider(), new CountingNotifier(), TimeSpan.FromSeconds(10), 1L);
        using var watchdog = Watchdog.Start(systemd, () => scans, limit, time);
        time.Advance(limit / 2);
        Assert.Equal(1, systemd.Feeds);

        time.Advance(limit * 10);
        Assert.Equal(1, systemd.Feeds);

        scans++;
        time.Advance(limit / 2);
        Assert.Equal(2, systemd.Feeds);
    }

    private sealed class CountingNotifier : ISystemdNotifier
    {
        public bool IsEnabled => true;

        public int Feeds { get; private set; }

        public void Notify(ServiceState state) => Feeds += state.ToString() == "WATCHDOG=1" ? 1 : 0;
    }
}
