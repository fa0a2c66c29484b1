using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>Modbus TCP replies whose header is a byte off.</summary>
public sealed class ReplyLengthTests() : BusTests(Transport.Tcp)
{
    [Theory]
    [InlineData(1, "with the reply")]
    [InlineData(1, "before the next reply")]
    [InlineData(1, "never")]
    [InlineData(-1, "never")]
    public void The_data_are_read_and_the_connection_is_kept(int off, string spareByte)
    {
        Bus.Bank.SetRegister(0, 0x1234);
        Bus.Bank.SetRegister(10, 0x5678);
        Bus.Script = call =>
        {
            byte[] before = spareByte == "before the next reply" && Bus.Calls.Count > 1 ? [0] : [];
            byte[] after = spareByte == "with the reply" ? [0x5F] : [];
            call.Send([.. before, .. Miscounted(call.Reply(), off), .. after]);
        };

        var rig = StartRegisters([0, 10], "timeout: 10s");

        rig.AwaitReadings("r10", 5);
        Assert.All(rig.History("r0"), reading => Assert.Equal(0x1234, reading.Value));
        Assert.All(rig.History("r10"), reading => Assert.Equal(0x5678, reading.Value));
        Assert.Equal(1, Bus.Connections);
    }

    [Theory]
    [InlineData("two spare bytes")]
    [InlineData("a spare byte that the byte count includes")]
    [InlineData("a byte count of two bytes")]
    [InlineData("a data byte missing")]
    [InlineData("a data byte missing, and sent twice")]
    public void Data_that_could_be_misread_give_no_reading(string fault)
    {
        Bus.Script = call => call.Send(fault switch
        {
            "two spare bytes" => call.Frame([3, 2, 1, 2, 3, 4]),
            "a spare byte that the byte count includes" => call.Frame([3, 3, 1, 2, 3]),
            "a byte count of two bytes" => call.Frame([3, 0, 2, 1, 2]),
            "a data byte missing" => call.Frame([3, 2, 1]),
            _ => [.. call.Frame([3, 2, 1]), .. call.Frame([3, 2, 1])],
        });

        var rig = StartRegisters([0], "timeout: 50ms");

        Eventually.True(() => Bus.Calls.Count > 3, "several tries");
        Assert.Empty(rig.History("r0"));
    }

    [Fact]
    public void The_start_of_a_late_reply_does_not_fill_a_short_one()
    {
        Bus.Script = call =>
        {
            if (Bus.Calls.Count == 2)
            {
                call.Send([.. call.Frame([3, 2, 1]), Bus.Calls.First().Reply()[0]]);
            }
        };

        var rig = StartRegisters([0], "timeout: 100ms");

        Eventually.True(() => Bus.Calls.Count > 2, "a third try");
        Assert.Empty(rig.History("r0"));
    }

    private static byte[] Miscounted(byte[] frame, int off) => [.. frame[..5], (byte)(frame[5] + off), .. frame[6..]];
}
