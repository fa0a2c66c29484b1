using EdgeRisk.Field.Modbus.Client;

namespace EdgeRisk.UnitTests.Field;

public sealed class LateReplyGuardTests
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(1);

    private readonly LateReplyGuard _guard = new();

    [Fact]
    public void The_first_reply_after_a_start_is_not_trusted()
    {
        Assert.False(Exchange(asked: 0, answered: 0.1));
        Assert.True(Exchange(asked: 1, answered: 1.1));
    }

    [Theory]
    [InlineData(12, 14.5)]
    [InlineData(3600, 3604)]
    public void After_a_lost_reply_the_next_is_dropped_and_only_that_unit_rests(double answered, double readable)
    {
        Exchange(asked: 0, answered: 0.1);
        _guard.Asked(1, TimeSpan.FromSeconds(10));

        Assert.False(Exchange(answered - 0.1, answered));
        Assert.Equal((TimeSpan.FromSeconds(readable), TimeSpan.Zero), (_guard.ReadableAt(1), _guard.ReadableAt(2)));
    }

    private bool Exchange(double asked, double answered)
    {
        _guard.Asked(1, TimeSpan.FromSeconds(asked));
        return _guard.Answered(1, TimeSpan.FromSeconds(answered), Timeout);
    }
}
