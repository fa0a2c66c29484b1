using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>One read request and the signals in it.</summary>
internal sealed class ReadBlock(ModbusTable table, int start, int count, ReadBlock.Member[] members)
{
    public ModbusTable Table => table;

    public int Start => start;

    public int Count => count;

    public Member[] Members => members;

    /// <summary>The device refused it, and it cannot be split any further.</summary>
    public bool IsRefused { get; set; }

    /// <summary>Its last read brought no answer, or only "busy".</summary>
    public bool WasMissed { get; set; }

    /// <summary>As few blocks as the device's limits allow. A value is never cut in two, or its halves could be from different moments.</summary>
    public static List<ReadBlock> Plan(IEnumerable<Signal> signals, ModbusLink link)
    {
        List<ReadBlock> blocks = [];
        var members = signals.Select((signal, index) => new Member(index, (ModbusPoint)signal.Point));
        foreach (var member in members.OrderBy(m => m.Point.Table).ThenBy(m => m.Point.Address).ThenByDescending(m => m.Point.Width))
        {
            if (blocks is [.., var last] && last.CanTake(member.Point, link))
            {
                blocks[^1] = Of([.. last.Members, member]);
            }
            else
            {
                blocks.Add(Of([member]));
            }
        }

        return blocks;
    }

    /// <summary>Two smaller blocks, or none when all its signals lie at the same addresses.</summary>
    public ReadBlock[] Halves()
    {
        var places = members.GroupBy(member => (member.Point.Address, member.Point.Width)).ToArray();
        return places.Length < 2 ? [] : [.. places.Chunk((places.Length + 1) / 2).Select(half => Of([.. half.SelectMany(place => place)]))];
    }

    private static ReadBlock Of(Member[] members)
    {
        var first = members[0].Point;
        return new ReadBlock(first.Table, first.Address, members.Max(member => member.Point.Address + member.Point.Width) - first.Address, members);
    }

    private bool CanTake(ModbusPoint point, ModbusLink link) =>
        point.Table == table && point.Address - (start + count) <= link.BlockGap
        && point.Address + point.Width - start <= Math.Max(count, Math.Min(link.BlockSize, table.LongestRead()));

    /// <param name="Signal">Its number in the device's feed.</param>
    public readonly record struct Member(int Signal, ModbusPoint Point);
}
