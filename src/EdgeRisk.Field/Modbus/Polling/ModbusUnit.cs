using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>One device on a bus: what it is to be asked next, and how long it is left alone when it does not answer.</summary>
internal sealed class ModbusUnit
{
    private static readonly TimeSpan FirstBackOff = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan LongestLastWrite = TimeSpan.FromSeconds(2);

    private readonly PolledDevice _device;
    private readonly ModbusClient _client;
    private readonly UnitReader _reader;
    private TimeSpan _backOff;
    private TimeSpan _retryAt;
    private bool _wroteLast;

    public ModbusUnit(PolledDevice device, ModbusClient client)
    {
        _device = device;
        _client = client;
        Link = (ModbusLink)device.Device.Link;
        _reader = new UnitReader(device, Link, client);
    }

    public ModbusLink Link { get; }

    /// <summary>Whether its last request was answered; null before the first.</summary>
    public bool? Answers { get; private set; }

    public TimeSpan RoundEndedAt => _reader.RoundEndedAt;

    /// <summary>A coil that is not yet as demanded. The heartbeat comes last, and is not pressed on a unit that fails.</summary>
    public DrivenOutput? Changed(Annunciators? demand, bool heartbeatToo)
    {
        DrivenOutput? heartbeat = null;
        foreach (var coil in _device.Outputs)
        {
            if (demand is not null && coil.Sent != coil.Output.IsEnergised(demand.Value))
            {
                if (coil.Output.Follows != Annunciators.Heartbeat)
                {
                    return coil;
                }

                heartbeat ??= heartbeatToo && Answers != false && coil.Fault is null ? coil : null;
            }
        }

        return heartbeat;
    }

    public TimeSpan DueAt(Annunciators? demand) => Changed(demand, heartbeatToo: true) is not null
        ? TimeSpan.Zero
        : Clock.Later(_retryAt, Clock.Earlier(_reader.DueAt, NextRewrite(demand)?.DueAt ?? TimeSpan.MaxValue));

    /// <summary>One request. When a read and a rewrite are both due they alternate, so that neither can crowd the other out.</summary>
    public void TakeTurn(Annunciators? demand, TimeSpan longestBackOff, Func<bool> giveUp)
    {
        var now = Clock.Now;
        var rewrite = NextRewrite(demand);
        var coil = Changed(demand, heartbeatToo: true) ?? (rewrite?.DueAt <= now && (!_wroteLast || _reader.DueAt > now) ? rewrite : null);
        _wroteLast = coil is not null;
        try
        {
            if (coil is null)
            {
                _reader.ReadNext(giveUp);
            }
            else
            {
                Write(coil, demand!.Value, Link.Timeout, giveUp);
            }

            Recover();
        }
        catch (LinkException error)
        {
            // The first retry is at once: one lost reply should cost as little as it can.
            _backOff = Answers == false ? Clock.Earlier(Clock.Later(2 * _backOff, FirstBackOff), longestBackOff) : TimeSpan.Zero;
            _retryAt = Clock.Now + _backOff;
            Answers = false;
            _device.Failed(error.Message);
        }
    }

    public void SetAlarmState(Predicate<Output> which)
    {
        // Twice, because the first may collide with the reply to a read that was given up.
        var missesLeft = Answers == false ? 1 : 2;
        var problem = "";
        foreach (var coil in _device.Outputs.Where(coil => which(coil.Output)))
        {
            while (missesLeft > 0)
            {
                try
                {
                    Thread.Sleep(Link.Pause);
                    Write(coil, Output.AlarmState, Clock.Earlier(Link.Timeout, LongestLastWrite), () => false);
                    break;
                }
                catch (LinkException error)
                {
                    problem = error.Message;
                    missesLeft--;
                }
            }

            if (missesLeft == 0)
            {
                coil.Failed(problem);
            }
        }
    }

    private DrivenOutput? NextRewrite(Annunciators? demand)
    {
        DrivenOutput? first = null;
        foreach (var coil in _device.Outputs)
        {
            first = first is null || coil.DueAt < first.DueAt ? coil : first;
        }

        return demand is null ? null : first;
    }

    private void Write(DrivenOutput coil, Annunciators demand, TimeSpan timeout, Func<bool> giveUp)
    {
        var energised = coil.Output.IsEnergised(demand);
        (coil.Sent, coil.DueAt) = (energised, TimeSpan.Zero);
        ModbusError error;
        try
        {
            error = _client.Exchange(ModbusRequest.WriteCoil(Link.UnitId, coil.Output.Address, energised), timeout, giveUp).Error;
            if (error.IsFromGateway())
            {
                throw new LinkException(error.Describe());
            }
        }
        catch (LinkException failure)
        {
            coil.Failed(failure.Message);
            throw;
        }

        if (error == ModbusError.None)
        {
            coil.Written();
        }
        else
        {
            coil.Failed(error.Describe());
        }
    }

    private void Recover()
    {
        if (Answers == false)
        {
            // It may have restarted with its coils cleared.
            foreach (var coil in _device.Outputs.Where(coil => coil.Fault is null))
            {
                coil.DueAt = TimeSpan.Zero;
            }
        }

        (Answers, _retryAt) = (true, TimeSpan.Zero);
    }
}
