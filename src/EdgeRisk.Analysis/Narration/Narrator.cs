using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Signals;
using EdgeRisk.Model.Words;
using EdgeRisk.Model.Zones;
using EdgeRisk.Scan;
using EdgeRisk.Scan.Events;
using EdgeRisk.Scan.State;
using EdgeRisk.Scan.State.Facts;
using EdgeRisk.Scan.Time;

namespace EdgeRisk.Analysis.Narration;

/// <summary>
/// Turns a scanner's events into log entries, away from the scan, because words allocate. It rebuilds the state from
/// the events, so a cause quotes the readings of the scan that it explains, however late it is written.
/// </summary>
internal sealed class Narrator
{
    private readonly EventRing _events;
    private readonly LogBook _book;
    private readonly ScanState _state;
    private readonly PlantLog _plant;
    private readonly FactLog _facts;
    private readonly FactorLog _factors;
    private readonly ZoneLog _zones;
    private readonly AlarmLog _alarms;
    private readonly List<(ScanEvent Event, object? Detail)> _scan = [];

    /// <param name="before">The narrator of the site file that this one replaces, once it has caught up.</param>
    public Narrator(Scanner scanner, LogBook book, Narrator? before = null)
    {
        (_events, _book) = (scanner.Events, book);
        _state = new ScanState(scanner.State.Program, scanner.State.AlarmPoints);
        _plant = new PlantLog(_state, book);
        _factors = new FactorLog(_state, book);
        _facts = new FactLog(_state, book, _factors);
        _zones = new ZoneLog(_state, book, _factors) { SiteZone = before?._zones.SiteZone ?? Zone.Starting };
        _alarms = new AlarmLog(_state, book);
    }

    /// <summary>Logs every scan that has ended since the last call.</summary>
    public void CatchUp()
    {
        while (_events.TryRead(out var next, out var detail))
        {
            if (next.Kind != ScanEventKind.End)
            {
                _scan.Add((next, detail));
                continue;
            }

            _state.Now = new Moment(TimeSpan.FromTicks(_scan[^1].Event.Payload), new DateTimeOffset(next.Payload, TimeSpan.Zero));
            try
            {
                Tell(lostScans: next.Index, announced: next.Code == 1);
            }
            finally
            {
                _scan.Clear();
            }
        }
    }

    // Causes are logged before their effects: devices, gas and operators, then barriers, zones and alarms.
    private void Tell(int lostScans, bool announced)
    {
        (_book.Now, _book.SiteHash) = (_state.Now, _state.Program.Site.Hash);
        if (lostScans > 0)
        {
            _book.Write(LogKind.Service, "log", null, "overflow", $"the changes of {Figures.Count(lostScans, "scan")} came too fast to log; what follows is where they ended");
        }

        foreach (var (next, detail) in _scan)
        {
            Apply(next, detail);
        }

        if (_state.Zone != Zone.Starting)
        {
            _factors.Tell();
            _zones.Tell();
        }

        _alarms.Tell(announced);
        _book.Flush();
    }

    private void Apply(ScanEvent next, object? detail)
    {
        var (index, code) = (next.Index, next.Code);
        switch (next.Kind)
        {
            case ScanEventKind.Reading: _state.Readings[index] = Reading.FromBits(next.Payload); break;
            case ScanEventKind.Rule: _factors.SetRule(index, (RuleState)code); break;
            case ScanEventKind.Zone: _zones.Set(index, (Zone)code, BitConverter.Int64BitsToDouble(next.Payload)); break;
            case ScanEventKind.SiteZone: _state.Zone = (Zone)code; break;
            case ScanEventKind.Device: _plant.SetDevice(index, (DeviceState)code, (string?)detail); break;
            case ScanEventKind.Fault: _state.Faults[index] = (string?)detail; break;
            case ScanEventKind.AlarmRaisedAt: _state.Alarms[index] = _state.Alarms[index] with { RaisedAt = TimeSpan.FromTicks(next.Payload) }; break;
            case ScanEventKind.AlarmShelvedUntil: _state.Alarms[index] = _state.Alarms[index] with { ShelvedUntil = TimeSpan.FromTicks(next.Payload) }; break;
            case ScanEventKind.Alarm: _alarms.Set(index, (AlarmMarks)code, (int)next.Payload, (OperatorAction?)detail); break;
            case ScanEventKind.Gas:
                _plant.SetGas(index, (GasState)code);
                _factors.TouchReleases();
                break;
            case ScanEventKind.Fact: _facts.Set((FactKind)code, index, detail); break;
            case ScanEventKind.TestOverdue: _factors.SetTestOverdue(index, overdue: code == 1); break;
        }
    }
}
