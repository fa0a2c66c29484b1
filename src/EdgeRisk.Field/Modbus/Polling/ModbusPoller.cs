using EdgeRisk.Field.Modbus.Client;
using EdgeRisk.Field.Polling;
using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Field.Modbus.Polling;

/// <summary>
/// Shares one bus among its units. Changed outputs go first. A unit that is not known to answer costs a whole timeout, so
/// it gets a turn only when the others have had a round since the last such loss, and gives it up for an alarm.
/// </summary>
internal sealed class ModbusPoller : Poller
{
    private static readonly TimeSpan LongestBackOffAlone = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestBackOffAmongOthers = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ListenEvery = TimeSpan.FromMilliseconds(20);

    private readonly ModbusClient _client;
    private readonly ModbusUnit[] _units;
    private readonly Func<bool> _giveUp;
    private ModbusUnit? _asking;
    private TimeSpan _lastExchangeAt;
    private TimeSpan _lastLossAt;

    public ModbusPoller(ModbusClient client, IReadOnlyList<PolledDevice> devices)
        : base(devices)
    {
        _client = client;
        _units = [.. devices.Select(device => new ModbusUnit(device, client))];
        client.ConnectPause = _units.Max(unit => Clock.Later(unit.Link.ConnectPause, unit.Link.Pause));
        _giveUp = () => Orders.Stop || (_asking!.Answers != true && WithChange(Orders.Demand, heartbeatToo: false) is { Answers: true });
    }

    public override TimeSpan Step()
    {
        _client.Listen();
        Array.ForEach(_units, static unit => unit.RecoverIfProvedAlive());

        var demand = Orders.Demand;
        var unit = WithChange(demand, heartbeatToo: false) ?? WithChange(demand, heartbeatToo: true) ?? LastSeenWell(demand) ?? Next(demand);
        var dueAt = Clock.Later(unit.DueAt(demand), _lastExchangeAt + unit.Link.Pause);
        if (dueAt > Clock.Now)
        {
            return _client.Backlog.Owed.Count > 0 ? Clock.Earlier(dueAt, Clock.Now + ListenEvery) : dueAt;
        }

        try
        {
            _asking = unit;
            unit.TakeTurn(demand, Array.Exists(_units, other => other.Answers == true) ? LongestBackOffAmongOthers : LongestBackOffAlone, _giveUp);
        }
        catch (OperationCanceledException)
        {
            // The request is still due, and comes again after what was more urgent.
        }

        _lastExchangeAt = Clock.Now;
        _lastLossAt = unit.Answers == false ? _lastExchangeAt : _lastLossAt;
        return TimeSpan.Zero;
    }

    public override void SetAlarmState(Predicate<Output> which)
    {
        foreach (var unit in _units.OrderBy(unit => unit.Answers == false))
        {
            unit.SetAlarmState(which);
        }
    }

    public override void Dispose() => _client.Dispose();

    private ModbusUnit? WithChange(Annunciators? demand, bool heartbeatToo)
    {
        ModbusUnit? found = null;
        foreach (var unit in _units)
        {
            if (unit.Answers != false && found?.Answers != true && unit.Changed(demand, heartbeatToo) is not null)
            {
                found = found is null || unit.Answers == true ? unit : found;
            }
        }

        return found;
    }

    // Units often die together, and each costs a timeout to find out. The one that answered last need not wait for them all.
    private ModbusUnit? LastSeenWell(Annunciators? demand)
    {
        if (_lastLossAt != _lastExchangeAt)
        {
            return null;
        }

        ModbusUnit? latest = null;
        foreach (var unit in _units)
        {
            if (unit.Answers == true && unit.DueAt(demand) <= Clock.Now && !(latest?.RoundEndedAt >= unit.RoundEndedAt))
            {
                latest = unit;
            }
        }

        return latest;
    }

    private ModbusUnit Next(Annunciators? demand)
    {
        var now = Clock.Now;
        var roundOwed = false;
        ModbusUnit? sound = null, doubtful = null;
        foreach (var unit in _units)
        {
            if (unit.Answers == true)
            {
                sound = Sooner(sound, unit, demand);
                roundOwed |= unit.DueAt(demand) <= now && unit.RoundEndedAt < _lastLossAt;
            }
            else
            {
                doubtful = Sooner(doubtful, unit, demand);
            }
        }

        return doubtful is null || roundOwed ? sound! : doubtful.DueAt(demand) <= now ? doubtful : Sooner(sound, doubtful, demand);
    }

    private static ModbusUnit Sooner(ModbusUnit? one, ModbusUnit other, Annunciators? demand) =>
        one is not null && one.DueAt(demand) <= other.DueAt(demand) ? one : other;
}
