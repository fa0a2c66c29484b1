using EdgeRisk.Model.Words;
using EdgeRisk.Scan;
using EdgeRisk.Service.Scanning;
using EdgeRisk.Tests.Support;
using Microsoft.Extensions.Time.Testing;

namespace EdgeRisk.UnitTests.Scanning;

public sealed class ScanLoopTests
{
    private readonly FakeTimeProvider _time = new();

    // Otherwise a reload would drop the events of the command before it, and with them its log entry.
    [Fact]
    public async Task Each_command_is_followed_by_a_scan_of_its_own()
    {
        using var loop = Unstarted();
        Task<long>[] commands = [.. Enumerable.Range(0, 3).Select(_ => loop.BetweenScansAsync((scanner, _) => scanner.State.Scans))];
        loop.Start();

        var scansBefore = await Task.WhenAll(commands);
        Assert.Equal([0, 1, 2], scansBefore);
    }

    [Fact]
    public async Task A_command_that_was_answered_with_a_failure_is_not_carried_out_later()
    {
        using var loop = Unstarted();
        var (asked, posted) = (false, false);
        var command = loop.BetweenScansAsync((_, _) => asked = true);
        loop.Post((_, _) => posted = true);

        _time.Advance(TimeSpan.FromSeconds(10));
        await Assert.ThrowsAsync<FailureException>(() => command);
        loop.ScanOnce();
        loop.ScanOnce();

        Assert.Equal((false, true), (asked, posted));
    }

    private ScanLoop Unstarted() => new(new Scanner(BenchPlant.Compile(SmallSite.Unwired())), _time, _ => default, () => { });
}
