using EdgeRisk.Model.Alarms;
using EdgeRisk.Model.Signals;
using EdgeRisk.Scan.State;
using EdgeRisk.Simulation.Plants;
using EdgeRisk.Simulation.Running;

namespace EdgeRisk.Simulation.Checkers;

/// <summary>Rule 1, for gas, faults, shelves and latches.</summary>
internal sealed class SilentAlarmChecker(World world, Coverage coverage) : Checker(world, coverage, rule: 1)
{
    private const string InterfaceAlarm = "service-fault/interfaces";

    private readonly string[][] _gasAlarms = [.. world.Plant.Groups.Select(group => new[] { "confirmed", "high", "suspected" }.Select(kind => $"gas-{kind}/{group.Id}").ToArray())];
    private readonly (int Levels, long At)[] _heard = new (int, long)[world.Plant.Signals.Length];
    private readonly bool[] _latched = new bool[world.Plant.Groups.Length];
    private readonly Dictionary<string, (long Until, bool Restarted)> _shelves = [];
    private readonly HashSet<string> _heardInterfaces = [];
    private View? _lastRemembering;

    public override void Check()
    {
        for (var group = 0; group < Plant.Groups.Length; group++)
        {
            CheckGas(group);
            CheckLatch(group);
        }

        CheckShelves();
        if (Changed)
        {
            CheckHorn();
            CheckDeviceShelves();
        }

        if (World.Act is InterfaceFailed failed && _heardInterfaces.Add(failed.Name) && Remembers)
        {
            Expect(Occasion.AFurtherInterfaceFaultSounds, View.Alarm(InterfaceAlarm).IsSounding, failed.Name);
        }

        if (_heardInterfaces.Count > 0 && Remembers && View.Alarm(InterfaceAlarm).State == AlarmState.Normal)
        {
            _heardInterfaces.Clear();
        }
    }

    private void CheckGas(int group)
    {
        var (sounding, shelved) = (false, false);
        foreach (var id in _gasAlarms[group])
        {
            (sounding, shelved) = (sounding || View.Alarm(id).IsSounding, shelved || View.Alarm(id).IsShelved);
        }

        foreach (var detector in Plant.Groups[group].Detectors)
        {
            var reading = World.Readings[detector];
            var levels = reading.Fault == SignalFault.HighCurrent ? PlantGroup.LevelsReached(PlantGroup.High) : PlantGroup.LevelsReached(reading.Value);
            ref var heard = ref _heard[detector];
            if (reading.IsGood && levels > heard.Levels && Remembers)
            {
                Expect(Occasion.MoreGasSounds, sounding, Plant.Signals[detector].Id);
            }

            // What a detector showed is forgotten once it has read less for longer than the hold time.
            var stands = levels >= heard.Levels || !reading.IsGood || shelved || !Remembers || World.Act is Restarted;
            heard = stands ? (Math.Max(levels, heard.Levels), World.Now)
                : World.Now - heard.At > 2 * (Plant.Hold + World.Tick) && World.Elapsed == World.Tick ? (Math.Max(levels, heard.Levels - 1), World.Now)
                : heard;
        }
    }

    private void CheckLatch(int group)
    {
        var id = _gasAlarms[group][0];
        var wasReset = World.Act is Acknowledged && !Before.Alarm(id).IsActive;
        _latched[group] = View.Alarm(id).IsActive || (_latched[group] && !wasReset);
        if (_latched[group] && Changed && Remembers && !View.Alarm(id).IsActive)
        {
            var shelfEnded = Before.Alarm(id).IsShelved && !View.Alarm(id).IsShelved;
            Expect(shelfEnded ? Occasion.ALatchOutlastsAShelf : Occasion.ALatchStaysUntilItIsReset, View.Alarm(id).State is AlarmState.Latched or AlarmState.Shelved, id);
        }
    }

    private void CheckShelves()
    {
        if (World.Act is Shelved shelved && Before.Remembers)
        {
            var strays = View.Standing.Where(id => View.Alarm(id).IsShelved && !Before.Alarm(id).IsShelved).Except(shelved.Named).ToList();
            Expect(Occasion.AShelfCoversOnlyWhatWasNamed, strays.Count == 0, string.Join(", ", strays));
        }

        foreach (var id in (World.Act as Shelved)?.Named ?? [])
        {
            // A late journal may bring back a longer shelf of the same alarm.
            var earlier = Before.Remembers && View.Alarm(id).ShelvedUntil != Before.Alarm(id).ShelvedUntil ? default : _shelves.GetValueOrDefault(id);
            _shelves[id] = (Math.Max(earlier.Until, World.Now + ((Shelved)World.Act!).For), earlier.Restarted);
        }

        foreach (var (id, shelf) in _shelves.Count == 0 ? [] : _shelves.ToList())
        {
            _shelves[id] = shelf with { Restarted = shelf.Restarted || World.Act is Restarted };
            var canKnow = !_shelves[id].Restarted || (World.Clocks.Error == TimeSpan.Zero && !World.Clocks.WasMisset);
            if (World.Now > shelf.Until && canKnow && Remembers)
            {
                Expect(_shelves[id].Restarted ? Occasion.AShelfEndsInTimeOverARestart : Occasion.AShelfEndsInTime, !View.Alarm(id).IsShelved, id);
                _shelves.Remove(id);
            }
        }
    }

    private void CheckDeviceShelves()
    {
        foreach (var line in Before.Status.Alarms.Where(line => line is { Kind: AlarmKind.DeviceLost, State: AlarmState.Shelved } && Before.Remembers && !View.Alarm(line.Id).IsActive))
        {
            foreach (var member in line.Members.Where(member => !member.Active && View.Alarm(member.Id).IsActive))
            {
                Expect(Occasion.ADevicesShelfCoversOnlyWhatItCauses, View.Alarm(member.Id).IsSounding, member.Id);
            }
        }
    }

    private void CheckHorn()
    {
        if (World.Act is Acknowledged or Shelved)
        {
            _lastRemembering = null;
        }

        if (!Remembers)
        {
            return;
        }

        // An edit that removes the weather station removes its alarm.
        foreach (var id in _lastRemembering?.Standing.Where(id => _lastRemembering.Alarm(id).IsSounding && id != "device-lost/weather") ?? [])
        {
            Expect(Occasion.OnlyAnOperatorStopsTheHorn, View.Alarm(id).IsSounding, id);
        }

        _lastRemembering = View;
    }
}
