using EdgeRisk.Field.Mqtt.Connection;
using EdgeRisk.Field.Polling;

namespace EdgeRisk.UnitTests.Field;

public sealed class InflowLimitTests
{
    [Fact]
    public async Task A_message_waits_while_too_many_are_unhandled_and_each_says_whether_it_was_cut()
    {
        var limits = new InflowLimits();
        await limits.AdmitAsync(InflowLimits.LongestMessage + 1, default);
        var admitted = Task.CompletedTask;
        for (var sent = 0; admitted.IsCompleted && sent < 1000; sent++)
        {
            admitted = limits.AdmitAsync(InflowLimits.LongestMessage / 100, default).AsTask();
        }

        Assert.False(admitted.IsCompleted);
        Assert.Equal((false, true), (limits.TakeNext(), limits.TakeNext()));
        await admitted;
    }

    [Fact]
    public async Task Past_the_rate_a_message_waits_for_the_next_second()
    {
        var limits = new InflowLimits();
        var startedAt = Clock.Now;
        await limits.AdmitAsync(InflowLimits.MostBytesASecond, default);

        await limits.AdmitAsync(1, default);

        Assert.True(limits.Exceeded);
        Assert.True(Clock.Now - startedAt > TimeSpan.FromSeconds(0.9));
    }
}
