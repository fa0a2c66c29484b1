using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Model.Wiring;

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
    [InlineData(0, 12, true, 14.5)]
    [InlineData(10, 12, false, 14.5)]
    [InlineData(0, 3600, false, 3604)]
    public void After_a_lost_reply_the_next_counts_only_for_the_same_recent_read_and_that_unit_rests(
        int address, double answered, bool trusted, double readable)
    {
        GetInStep();
        Ask(at: 10);

        Assert.Equal(trusted, Exchange(answered - 0.1, answered, address));
        Assert.Equal((TimeSpan.FromSeconds(readable), TimeSpan.Zero), (_guard.ReadableAt(1), _guard.ReadableAt(2)));
    }

    [Fact]
    public void A_reply_still_owed_from_before_the_rest_keeps_a_repeat_of_another_read_from_counting()
    {
        GetInStep();
        Ask(at: 10);
        Assert.True(Exchange(asked: 11, answered: 11.1));

        Ask(at: 13, address: 10);

        Assert.False(Exchange(asked: 14, answered: 14.1, address: 10));
    }

    [Fact]
    public void A_unit_with_a_queue_of_old_reads_is_not_believed_until_it_answers_at_once()
    {
        GetInStep();
        Array.ForEach([10, 11], at => Ask(at));
        Exchange(asked: 12, answered: 12.6);

        Ask(at: 16);

        Assert.False(Exchange(asked: 17, answered: 17.5));
        Assert.True(Exchange(asked: 20, answered: 20.1));
    }

    [Fact]
    public void A_read_during_the_rest_is_not_trusted()
    {
        Exchange(asked: 0, answered: 0.1);

        Assert.False(Exchange(asked: 0.2, answered: 0.3));
    }

    private void GetInStep() => Array.ForEach([0, 1], at => Exchange(at, at + 0.1));

    private void Ask(double at, int address = 0) => _guard.Asked(ModbusRequest.Read(1, ModbusTable.HoldingRegister, address, 1), TimeSpan.FromSeconds(at));

    private bool Exchange(double asked, double answered, int address = 0)
    {
        Ask(asked, address);
        return _guard.Answered(1, TimeSpan.FromSeconds(answered), Timeout);
    }
}
