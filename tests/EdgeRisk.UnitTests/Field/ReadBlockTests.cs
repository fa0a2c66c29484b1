using EdgeRisk.Field.Modbus.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.UnitTests.Field;

public sealed class ReadBlockTests
{
    private static readonly ModbusLink Link = new(new TcpBus("plc", 502), 1, TimeSpan.FromSeconds(1));

    [Theory]
    [InlineData(0, "0+3 4+1 10+1")]
    [InlineData(1, "0+5 10+1")]
    [InlineData(5, "0+11")]
    public void Reads_bridge_no_unused_register_unless_the_device_allows_it(int gap, string blocks) => Assert.Equal(
        blocks,
        string.Join(' ', ReadBlock.Plan([.. new[] { 10, 2, 0, 1, 4, 1 }.Select(n => At(new ModbusPoint(ModbusTable.HoldingRegister, n)))], Link with { BlockGap = gap })
            .Select(block => $"{block.Start}+{block.Count}")));

    [Fact]
    public void Every_signal_lies_whole_in_one_block_within_the_limits_also_after_splitting()
    {
        var random = new Random(3);
        for (var run = 0; run < 300; run++)
        {
            var link = Link with { BlockSize = random.Next(4, 300), BlockGap = random.Next(30) };
            var signals = Enumerable.Range(0, random.Next(1, 80)).Select(_ => (ModbusTable)random.Next(1, 5))
                .Select(table => At(new ModbusPoint(table, random.Next(400), table.HoldsBits() ? RegisterType.Uint16 : (RegisterType)random.Next(6)))).ToList();

            var blocks = ReadBlock.Plan(signals, link).SelectMany(block => random.Next(2) == 0 && block.Halves() is [_, _] halves ? halves : [block]).ToList();

            Assert.Equal(Enumerable.Range(0, signals.Count), blocks.SelectMany(block => block.Members).Select(member => member.Signal).Order());
            Assert.All(blocks, block => Assert.InRange(block.Count, 1, Math.Min(link.BlockSize, block.Table.HoldsBits() ? 2000 : 125)));
            Assert.All(blocks, block => Assert.All(block.Members, member => Assert.True(
                member.Point.Table == block.Table && member.Point.Address >= block.Start && member.Point.Address + member.Point.Width <= block.Start + block.Count)));
        }
    }

    private static Signal At(ModbusPoint point) => new("s", null, "plc", null, point);
}
