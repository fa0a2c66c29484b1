using EdgeRisk.Field.Modbus.Polling;

namespace EdgeRisk.UnitTests.Field;

public sealed class BackOffTests
{
    private static readonly TimeSpan Stale = TimeSpan.FromSeconds(2.75);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(5);

    [Fact]
    public void A_unit_is_tried_shortly_before_it_goes_stale_and_later_rarely_but_sometimes_twice_running()
    {
        var backOff = new BackOff(Stale, TimeSpan.Zero);
        List<TimeSpan> tries = [TimeSpan.Zero];

        while (tries[^1] < TimeSpan.FromMinutes(1))
        {
            backOff.Failed(tries[^1], Longest);
            tries.Add(backOff.RetryAt);
        }

        Assert.Contains(tries, at => at < Stale && at >= Stale - TimeSpan.FromMilliseconds(100));
        var late = tries.Where(at => at > TimeSpan.FromSeconds(20)).ToList();
        Assert.Equal([TimeSpan.Zero, Longest], late.Zip(late.Skip(1), (one, next) => next - one).Distinct().Order());
    }
}
