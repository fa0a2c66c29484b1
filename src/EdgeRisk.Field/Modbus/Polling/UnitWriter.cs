using System.Buffers.Binary;
using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Modbus.Frames;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>Keeps one unit's coils and registers as demanded.</summary>
internal sealed class UnitWriter(PolledDevice device, ModbusLink link, ModbusClient client)
{
    private static readonly TimeSpan LongestLastWrite = TimeSpan.FromSeconds(2);

    /// <summary>An output that is not yet as demanded and can be written now. The heartbeat comes last, and not while it fails.</summary>
    public DrivenOutput? Changed(Annunciators? demand, bool heartbeatToo)
    {
        DrivenOutput? heartbeat = null;
        foreach (var output in device.Outputs)
        {
            if (demand is not null && output.Sent != output.Output.IsEnergised(demand.Value) && PossibleAt(output) <= Clock.Now)
            {
                if (output.Output.Follows != Annunciators.Heartbeat)
                {
                    return output;
                }

                heartbeat ??= heartbeatToo && output.Problem is null ? output : null;
            }
        }

        return heartbeat;
    }

    /// <summary>The output that is to be written next though nothing else changes.</summary>
    public (DrivenOutput? Output, TimeSpan At) NextRewrite(Annunciators? demand)
    {
        (DrivenOutput? Output, TimeSpan At) first = (null, TimeSpan.MaxValue);
        foreach (var output in demand is null ? [] : device.Outputs)
        {
            var waiting = output.Sent != output.Output.IsEnergised(demand!.Value) && PossibleAt(output) > Clock.Now;
            var at = waiting ? PossibleAt(output) : Clock.Later(output.DueAt, PossibleAt(output));
            first = at < first.At ? (output, at) : first;
        }

        return first;
    }

    /// <summary>For a device that may have restarted with its outputs cleared.</summary>
    public void RewriteSoon()
    {
        foreach (var output in device.Outputs.Where(output => output.Fault is null))
        {
            output.DueAt = TimeSpan.Zero;
        }
    }

    /// <summary>Gives the unit's exception, if any, or null when the write must wait for a reply that can be trusted.</summary>
    /// <exception cref="LinkException">No answer.</exception>
    public ModbusError? Write(DrivenOutput output, Annunciators demand, Pace pace)
    {
        var energised = output.Output.IsEnergised(demand);
        var settled = output.Sent == energised && output.Problem is null;
        (output.Sent, output.DueAt) = (energised, TimeSpan.Zero);
        ModbusError? outcome;
        try
        {
            outcome = NeedsReading(output.Output) ? ChangeBit(output.Output, energised, settled, pace)
                : client.Exchange(ModbusRequest.Set(link.UnitId, output.Output, energised), pace).Error;
            if (outcome is { } refusal && refusal.IsFromGateway())
            {
                throw new LinkException(refusal.Describe());
            }
        }
        catch (LinkException failure)
        {
            output.Failed(failure.Message, excusedFor: device.Device.Stale, unanswered: true);
            throw;
        }

        switch (outcome)
        {
            case null:
                output.Sent = null;
                break;
            case ModbusError.None:
                output.Written();
                break;
            case { } error:
                output.Failed(error.Describe(), error.IsBusy() ? device.Device.Stale : TimeSpan.Zero);
                break;
        }

        return outcome;
    }

    /// <param name="misses">How many requests may go unanswered before the unit is given up.</param>
    public void SetAlarmState(Predicate<Output> which, int misses)
    {
        var pace = new Pace(Clock.Earlier(link.Timeout, LongestLastWrite), link.Pause, () => false);
        var problem = "";
        foreach (var output in device.Outputs.Where(output => which(output.Output)))
        {
            while (misses > 0)
            {
                try
                {
                    WriteLast(output, pace);
                    break;
                }
                catch (LinkException error)
                {
                    problem = error.Message;
                    misses--;
                }
            }

            if (misses == 0)
            {
                output.Failed(problem);
            }
        }
    }

    private static bool NeedsReading(Output output) => output.Bit is not null && output.Function != WriteFunction.MaskedRegister;

    private TimeSpan PossibleAt(DrivenOutput output) => NeedsReading(output.Output) ? client.ReadableAt(link.UnitId) : TimeSpan.Zero;

    // No later write will follow this one, so a busy unit and a doubtful reply are waited for here.
    private void WriteLast(DrivenOutput output, Pace pace)
    {
        const int Tries = 10;
        for (var tried = 0; tried < Tries; tried++)
        {
            Thread.Sleep(Clock.Milliseconds(Clock.Later(PossibleAt(output), tried == 0 ? TimeSpan.Zero : output.DueAt) - Clock.Now));
            if (Write(output, Output.AlarmState, pace) is { } outcome && !outcome.IsBusy())
            {
                return;
            }
        }

        output.Failed("the device stays busy, or its replies come late");
    }

    // The other bits are not ours. They are read just before each write, and a bit that is right already is left alone.
    private ModbusError? ChangeBit(Output output, bool energised, bool settled, Pace pace)
    {
        var reply = client.Exchange(ModbusRequest.Read(link.UnitId, ModbusTable.HoldingRegister, output.Address, 1), pace);
        if (reply.IsDoubtful)
        {
            return null;
        }

        if (reply.Error != ModbusError.None)
        {
            return reply.Error;
        }

        var register = BinaryPrimitives.ReadUInt16BigEndian(reply.Data);
        var write = ModbusRequest.Set(link.UnitId, output, energised, register);
        return settled && write.Value == register ? ModbusError.None : client.Exchange(write, pace).Error;
    }
}
