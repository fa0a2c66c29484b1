using EdgeRisk.Field.Modbus.Channels;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Client;

internal sealed class ModbusTcpClient(ModbusBus bus, IChannel channel) : ModbusClient(bus, channel)
{
    private readonly byte[] _request = new byte[Mbap.Size + ModbusRequest.Longest];
    private readonly TcpReplies _replies = new(bus, channel);
    private ushort _transaction;

    // On this connection, with the request that is open now.
    private int _unanswered;

    protected override ModbusReply Transact(ModbusRequest request, Pace pace)
    {
        var length = request.Write(_request.AsSpan(Mbap.Size));
        new Mbap(++_transaction, request.Unit, length).Write(_request);
        var sent = _request.AsSpan(0, Mbap.Size + length);
        Send(request, _transaction, sent, pace);
        _unanswered++;
        try
        {
            var reply = Receive(request, sent, pace);
            _unanswered--;
            return reply;
        }
        catch (Exception) when (_replies.IsInMidFrame)
        {
            // After half a frame there is no telling where the next one starts.
            Close();
            throw;
        }
    }

    protected override void HearLateReplies()
    {
        _replies.Receive(TimeSpan.Zero);
        while (_replies.TryTake(alone: false, out var header, out var pdu))
        {
            NoteLateReply(header, pdu);
        }
    }

    protected override void Close()
    {
        base.Close();
        _replies.Clear();
        _unanswered = 0;
    }

    private ModbusReply Receive(ModbusRequest request, ReadOnlySpan<byte> sent, Pace pace)
    {
        var deadline = new Deadline(pace.Timeout, pace.GiveUp);
        var echoed = false;
        while (true)
        {
            var mayBecomeEcho = !echoed && sent.StartsWith(_replies.Received);
            if (!echoed && _replies.Received.StartsWith(sent))
            {
                _replies.Drop(sent.Length);
                if (Echo.Echoes != true && request.IsAnsweredBy(sent[Mbap.Size..]))
                {
                    return new ModbusReply(sent[Mbap.Size..]) { MirrorsRequest = true };
                }

                Echo.Echoes = echoed = true;
            }
            else if (!mayBecomeEcho && _replies.TryTake(alone: _unanswered == 1, out var header, out var pdu))
            {
                if (header.Transaction == _transaction)
                {
                    return Accept(request, header, pdu, echoed);
                }

                NoteLateReply(header, pdu);
            }
            else if (deadline.NextSlice(out var slice))
            {
                _replies.Receive(slice);
            }
            else
            {
                throw NoAnswer(request, pace, Advice(echoed), silent: !echoed && !_replies.IsInMidFrame);
            }
        }
    }

    private ModbusReply Accept(ModbusRequest request, Mbap header, ReadOnlySpan<byte> pdu, bool echoed)
    {
        if (!echoed)
        {
            Echo.MissedEcho();
        }

        if (header.Unit != request.Unit)
        {
            throw new LinkException($"{Bus} answers as unit {header.Unit}, not {request.Unit}; check unit-id");
        }

        return request.IsAnsweredBy(pdu) ? new ModbusReply(pdu)
            : throw new LinkException($"the answer from unit {request.Unit} at {Bus} does not fit the request");
    }

    private string Advice(bool echoed) =>
        echoed ? "only the request's echo came back: for a transparent serial server use modbus-rtu-over-tcp"
        : _replies.IsInMidFrame ? "its reply broke off"
        : "check unit-id and timeout, and that the port speaks Modbus TCP";

    private void NoteLateReply(Mbap header, ReadOnlySpan<byte> pdu)
    {
        for (var i = 0; i < Backlog.Owed.Count; i++)
        {
            if (Backlog.Owed[i].Transaction == header.Transaction && Backlog.Owed[i].Asked.IsAnsweredBy(pdu))
            {
                AnsweredLate(i, new ModbusReply(pdu).Error);
                return;
            }
        }
    }
}
