using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Installation;

/// <summary>What the unit file relies on. <c>make test-board</c> tries the same under a real systemd.</summary>
public sealed class NotifyTests : IDisposable
{
    private const string PassOnTerm = """ "$@" & trap 'kill $!; wait $!; exit $?' TERM; wait """;

    private readonly TempFolder _folder = new();

    [Fact]
    public void The_service_is_ready_feeds_the_watchdog_and_stops_even_with_its_plc_down()
    {
        using var notices = new NotifySocket(_folder["notify"]);
        var site = _folder.Write("site.yaml", RunningService.EthyleneOxide($"127.0.0.1:{Peers.FreePort()}"));

        // .NET notifies only when its parent process has this name.
        using var systemd = new ChildProcess(
            File.CreateSymbolicLink(_folder["systemd"], "/bin/sh").FullName,
            ["-c", PassOnTerm, "systemd", ChildProcess.EdgeRiskPath, "run", site, "--data", _folder["data"], "--listen", "127.0.0.1:0"],
            new Dictionary<string, string> { ["NOTIFY_SOCKET"] = _folder["notify"], ["WATCHDOG_USEC"] = "1000000" });
        Eventually.True(() => notices.Count("READY=1") == 1 && notices.Count("WATCHDOG=1") >= 3, "it is ready and feeds the watchdog");
        Assert.Equal(0, notices.Count("STOPPING=1"));

        systemd.Signal("TERM");
        systemd.Wait().Succeeded();
        Eventually.True(() => notices.Count("STOPPING=1") == 1, "it says that it stops");
    }

    [Fact]
    public void The_site_file_of_a_fresh_install_ends_it_with_the_status_that_is_not_restarted()
    {
        var outcome = ChildProcess.EdgeRisk("run", Checkout.File("deploy/system/site.yaml"), "--data", _folder["data"]);

        Assert.Contains($"RestartPreventExitStatus={outcome.Status}", File.ReadAllLines(Checkout.File("deploy/system/edgerisk.service")));
        Assert.Contains("site.yaml", outcome.Error);
    }

    public void Dispose() => _folder.Dispose();
}
