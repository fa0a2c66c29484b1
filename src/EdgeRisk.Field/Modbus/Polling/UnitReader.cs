using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Wiring;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>Reads one unit's blocks in turn, one round every poll interval.</summary>
internal sealed class UnitReader(PolledDevice device, ModbusLink link, ModbusClient client)
{
    private List<ReadBlock> _blocks = Plan(device, link);
    private int _next;
    private bool _planAgain;
    private TimeSpan _roundDueAt = Clock.Now;
    private TimeSpan _blockDueAt;
    private TimeSpan? _trustedAt;

    public TimeSpan DueAt => Clock.Later(_blockDueAt, client.ReadableAt(link.UnitId));

    public TimeSpan RoundEndedAt { get; private set; }

    /// <summary>A unit that is silent or busy, or that its gateway cannot reach, keeps its readings. The scan sees them age.</summary>
    /// <exception cref="LinkException">No answer.</exception>
    public void ReadNext(Pace pace)
    {
        var block = _blocks[_next];
        var reply = Ask(block, pace);
        if (reply.IsDoubtful)
        {
            ShowSignOfLife();
        }

        if (reply.IsDoubtful && block.WasMissed)
        {
            // It has had its second try. Staying with it could keep every other block from being read.
            block.WasMissed = false;
            Advance();
            return;
        }

        if (reply.IsDoubtful || TrySplit(block, reply.Error))
        {
            return;
        }

        if (reply.Error.IsBusy())
        {
            Miss(block);
            device.Failed(Describe(reply.Error));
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

        block.WasMissed = false;
        Advance();
        device.Answered();
        _trustedAt = device.Time.Monotonic();
    }

    // A reply that cannot be used still ends a silence, so the rest after it must not lose the device. This holds once, and
    // not for a lost device. It is dated back, so that a device which fails again is lost before its first reading is stale.
    public void ShowSignOfLife()
    {
        var now = device.Time.Monotonic();
        var heardAt = now - (2 * device.Device.Poll);
        if (heardAt > _trustedAt && now - _trustedAt < device.Device.Stale)
        {
            device.Report(heardAt, $"unit {link.UnitId} at {link.Bus} answered late; if this lasts, raise timeout");
            _trustedAt = null;
        }
    }

    // A unit without signals is still asked something, to know that it is there. Any answer will do.
    private static List<ReadBlock> Plan(PolledDevice device, ModbusLink link)
    {
        var output = device.Outputs.FirstOrDefault()?.Output;
        return device.Signals.Length > 0 ? ReadBlock.Plan(device.Signals, link)
            : [new ReadBlock(output?.Table ?? ModbusTable.Coil, output?.Address ?? 0, 1, [])];
    }

    // Devices answer an unmapped address or too long a read with any of these.
    private static bool IsRefusal(ModbusError error) => error is ModbusError.IllegalAddress or ModbusError.IllegalValue or ModbusError.DeviceFailure;

    private ModbusReply Ask(ReadBlock block, Pace pace)
    {
        try
        {
            var reply = client.Exchange(ModbusRequest.Read(link.UnitId, block.Table, block.Start, block.Count), pace);
            return !reply.IsDoubtful && reply.Error.IsFromGateway() ? throw new LinkException(Describe(reply.Error)) : reply;
        }
        catch (LinkException)
        {
            Miss(block);
            throw;
        }
    }

    // It is asked once more. Then the next block has its turn, so that one which is never answered hides no other.
    private void Miss(ReadBlock block)
    {
        if (block.WasMissed)
        {
            Advance();
        }

        block.WasMissed = true;
    }

    private string Describe(ModbusError error) => $"unit {link.UnitId} at {link.Bus}: {error.Describe()}";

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
                TakeRegisters(signal, point, data.Slice(2 * offset, 2 * point.Width));
            }
        }
    }

    private void TakeRegisters(int signal, ModbusPoint point, ReadOnlySpan<byte> words)
    {
        var raw = RegisterValue.Decode(point, words);
        if (point.Bit is not null && device.Signals[signal].MeansNoValue(RegisterValue.Whole(point, words)))
        {
            device.Set(signal, Reading.Missing(SignalFault.NoValue), raw, words);
        }
        else
        {
            device.Set(signal, raw, words);
        }
    }

    private void Spoil(ReadBlock block, ModbusError error)
    {
        block.IsRefused |= IsRefusal(error);
        foreach (var (signal, _) in block.Members)
        {
            device.Spoil(signal, error == ModbusError.IllegalAddress ? SignalFault.IllegalAddress : SignalFault.DeviceException, error.Describe());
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
