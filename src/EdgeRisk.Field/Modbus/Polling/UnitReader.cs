using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>Reads one unit's blocks in turn, one round every poll interval.</summary>
internal sealed class UnitReader(PolledDevice device, ModbusLink link, ModbusClient client)
{
    private List<ReadBlock> _blocks = Plan(device, link);
    private int _next;
    private bool _planAgain;
    private TimeSpan _roundDueAt = Clock.Now;
    private TimeSpan _blockDueAt;

    public TimeSpan DueAt => Clock.Later(_blockDueAt, client.ReadableAt(link.UnitId));

    public TimeSpan RoundEndedAt { get; private set; }

    /// <exception cref="LinkException">No answer. The next call tries the next block, so one that is never answered hides no other.</exception>
    public void ReadNext(Func<bool> giveUp)
    {
        var block = _blocks[_next];
        try
        {
            var reply = client.Exchange(ModbusRequest.Read(link.UnitId, block.Table, block.Start, block.Count), link.Timeout, giveUp);
            if (reply.IsDoubtful || TrySplit(block, reply.Error))
            {
                return;
            }

            if (reply.Error == ModbusError.None)
            {
                Take(block, reply.Data);
            }
            else
            {
                Spoil(block, reply.Error);
            }
        }
        catch (LinkException)
        {
            Advance();
            throw;
        }

        Advance();
        device.Answered();
    }

    // A unit without signals is still asked something, to know that it is there. Any answer will do.
    private static List<ReadBlock> Plan(PolledDevice device, ModbusLink link) => device.Signals.Length > 0
        ? ReadBlock.Plan(device.Signals, link)
        : [new ReadBlock(ModbusTable.Coil, device.Outputs.FirstOrDefault()?.Output.Address ?? 0, 1, [])];

    // Devices answer an unmapped address or too long a read with any of these.
    private static bool IsRefusal(ModbusError error) => error is ModbusError.IllegalAddress or ModbusError.IllegalValue or ModbusError.DeviceFailure;

    private bool TrySplit(ReadBlock block, ModbusError error)
    {
        if (!IsRefusal(error) || block.Halves() is not [var first, var second])
        {
            return false;
        }

        _blocks[_next] = first;
        _blocks.Insert(_next + 1, second);
        return true;
    }

    private void Take(ReadBlock block, ReadOnlySpan<byte> data)
    {
        // The device has changed, as after a PLC download, so merged reads may work again.
        _planAgain |= block.IsRefused;
        foreach (var (signal, point) in block.Members)
        {
            var offset = point.Address - block.Start;
            if (block.Table.HoldsBits())
            {
                device.Set(signal, (data[offset / 8] >> (offset % 8)) & 1);
            }
            else
            {
                var words = data.Slice(2 * offset, 2 * point.Width);
                device.Set(signal, RegisterValue.Decode(point, words), words);
            }
        }
    }

    private void Spoil(ReadBlock block, ModbusError error)
    {
        block.IsRefused |= IsRefusal(error);
        foreach (var (signal, _) in block.Members)
        {
            device.Spoil(signal, error == ModbusError.IllegalAddress ? SignalFault.IllegalAddress : SignalFault.DeviceException, error.Describe());
        }

        if (error.IsFromGateway())
        {
            throw new LinkException($"unit {link.UnitId} at {link.Bus}: {error.Describe()}");
        }
    }

    private void Advance()
    {
        _blockDueAt = Clock.Now;
        if (++_next < _blocks.Count)
        {
            return;
        }

        _next = 0;
        RoundEndedAt = _blockDueAt;
        _blockDueAt = _roundDueAt = Clock.Later(_roundDueAt + device.Device.Poll, RoundEndedAt);
        if (_planAgain)
        {
            (_blocks, _planAgain) = (Plan(device, link), false);
        }
    }
}
