using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

internal sealed class ModbusTcpClient(ModbusBus bus, IChannel channel) : ModbusClient(bus, channel)
{
    private readonly byte[] _frame = new byte[Mbap.LongestFrame];
    private ushort _transaction;
    private int _filled;

    protected override ModbusReply Transact(ModbusRequest request, TimeSpan timeout, Func<bool> giveUp)
    {
        new Mbap(++_transaction, request.Unit, ModbusRequest.Size).Write(_frame);
        request.Write(_frame.AsSpan(Mbap.Size));
        Channel.Send(_frame.AsSpan(0, Mbap.Size + ModbusRequest.Size));
        var deadline = new Deadline(timeout, giveUp);
        try
        {
            while (ReceiveFrame(deadline) is { } header)
            {
                // Any other transaction is a late answer to a request that timed out.
                if (header.Transaction == _transaction)
                {
                    var pdu = _frame.AsSpan(Mbap.Size, header.PduLength);
                    return header.Unit != request.Unit ? throw new LinkException($"{Bus} answers as unit {header.Unit}, not {request.Unit}; check unit-id")
                        : request.IsAnsweredBy(pdu) ? new ModbusReply(pdu)
                        : throw new LinkException($"the answer from unit {request.Unit} at {Bus} does not fit the request");
                }
            }

            throw NoAnswer(request, timeout, _filled > 0 ? "its reply broke off" : "check unit-id, and that the port speaks Modbus TCP");
        }
        finally
        {
            // After half a frame there is no telling where the next one starts.
            if (_filled > 0)
            {
                _filled = 0;
                Channel.Dispose();
            }
        }
    }

    private Mbap? ReceiveFrame(Deadline deadline)
    {
        if (!Fill(Mbap.Size, deadline))
        {
            return null;
        }

        var header = Mbap.Read(_frame)
            ?? throw new LinkException($"what {Bus} sends is not Modbus TCP; check the port, and for a transparent serial server use modbus-rtu-over-tcp");
        if (!Fill(Mbap.Size + header.PduLength, deadline))
        {
            return null;
        }

        _filled = 0;
        return header;
    }

    private bool Fill(int length, Deadline deadline)
    {
        while (_filled < length && deadline.NextSlice(out var slice))
        {
            _filled += Channel.Receive(_frame.AsSpan(_filled..length), slice);
        }

        return _filled == length;
    }
}
