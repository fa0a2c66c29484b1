using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>One device on a bus: what it is to be asked next, and when.</summary>
internal sealed class ModbusUnit
{
    private readonly PolledDevice _device;
    private readonly ModbusClient _client;
    private readonly UnitReader _reader;
    private readonly UnitWriter _writer;
    private readonly BackOff _backOff;
    private TimeSpan _failedAt;
    private bool _wroteLast;

    public ModbusUnit(PolledDevice device, ModbusClient client)
    {
        (_device, _client) = (device, client);
        Link = (ModbusLink)device.Device.Link;
        _reader = new UnitReader(device, Link, client);
        _writer = new UnitWriter(device, Link, client);
        _backOff = new BackOff(device.Device.Stale, Clock.Now);
        device.Probe?.Echoes = () => client.Echo.Echoes == true;
    }

    public ModbusLink Link { get; }

    /// <summary>Whether its last request was answered; null before the first.</summary>
    public bool? Answers { get; private set; }

    public TimeSpan RoundEndedAt => _reader.RoundEndedAt;

    /// <summary>An output that is not yet as demanded. The heartbeat is not pressed on a unit that fails.</summary>
    public DrivenOutput? Changed(Annunciators? demand, bool heartbeatToo) => _writer.Changed(demand, heartbeatToo && Answers != false);

    public TimeSpan DueAt(Annunciators? demand)
    {
        if (Changed(demand, heartbeatToo: false) is not null)
        {
            return TimeSpan.Zero;
        }

        var routine = Changed(demand, heartbeatToo: true) is not null ? TimeSpan.Zero
            : Clock.Later(_backOff.RetryAt, Clock.Earlier(_reader.DueAt, _writer.NextRewrite(demand).At));
        return Clock.Later(routine, _client.Backlog.HeldUntil(retry: Answers == false));
    }

    /// <summary>A unit that only timed out in a gateway's queue is not treated as a dead one.</summary>
    public void RecoverIfProvedAlive()
    {
        if (Answers == false && _client.Backlog.ProvedAliveAt(Link.UnitId) > _failedAt)
        {
            Recover();
        }
    }

    public void TakeTurn(Annunciators? demand, TimeSpan longestBackOff, Func<bool> giveUp)
    {
        var pace = new Pace(Link.Timeout, Link.Pause, giveUp);
        var output = Changed(demand, heartbeatToo: true) ?? DueRewrite(demand);
        _wroteLast = output is not null;
        try
        {
            if (output is not null)
            {
                Write(output, demand!.Value, pace);
            }
            else if (_client.TryWake(Link.UnitId, pace))
            {
                return;
            }
            else
            {
                _reader.ReadNext(pace);
            }

            Recover();
        }
        catch (LinkException error)
        {
            (Answers, _failedAt) = (false, Clock.Now);
            _backOff.Failed(_failedAt, longestBackOff);
            _device.Failed(error.Message);
            if (_device.Signals.Length == 0)
            {
                // Some relay modules ignore reads. A write shows whether this one is there.
                _writer.RewriteSoon();
            }
        }
    }

    // Two misses, because the first write may collide with the reply to a read that was given up.
    public void SetAlarmState(Predicate<Output> which) => _writer.SetAlarmState(which, misses: Answers == false ? 1 : 2);

    // When a read and a rewrite are both due they alternate, so that neither can crowd the other out.
    private DrivenOutput? DueRewrite(Annunciators? demand)
    {
        var now = Clock.Now;
        var (output, at) = _writer.NextRewrite(demand);
        return at <= now && (!_wroteLast || _reader.DueAt > now || output!.Failures == 1) ? output : null;
    }

    private void Write(DrivenOutput output, Annunciators demand, Pace pace)
    {
        // A device with signals is judged by its reads alone, which a working coil must not hide.
        if (_writer.Write(output, demand, pace) is { } outcome && !outcome.IsBusy() && _device.Signals.Length == 0)
        {
            _device.Answered();
        }
        else if (_client.ReadableAt(Link.UnitId) > Clock.Now)
        {
            // The read before a bit's write may be the one that ends a silence.
            _reader.ShowSignOfLife();
        }
    }

    private void Recover()
    {
        if (Answers == false)
        {
            _writer.RewriteSoon();
        }

        Answers = true;
        _backOff.Answered(Clock.Now);
    }
}
