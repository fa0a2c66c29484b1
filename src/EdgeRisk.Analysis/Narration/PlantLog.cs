using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Logs and stores what the field does: devices that are lost and return, signals that stand still, detectors and gas.</summary>
internal sealed class PlantLog(ScanState state, LogBook book)
{
    private readonly StillnessWatch[] _watches = StillnessWatch.AllOf(state.Program);
    private readonly Reasons _reasons = new(state);
    private readonly List<DetectorState> _detectorsOfNextGroup = [];
    private readonly SortedSet<int> _touchedGroups = [];

    public void SetDevice(int number, DeviceState now, string? problem)
    {
        (state.Devices[number], state.DeviceProblems[number]) = (now, problem);
        var id = state.Program.Site.Wiring.Devices[number].Id;
        var was = book.Recall<DeviceState?>(MemoryKey.Device + id) ?? DeviceState.Ok;
        if (now != was && now != DeviceState.Starting)
        {
            book.Remember(MemoryKey.Device + id, now);
            book.Write(LogKind.Device, id, was.Word(), now.Word(), now == DeviceState.Lost ? AlarmMessages.Silence(state, number) : "it answers again");
        }
    }

    public void SetStillness(int watch, Motion motion, double value) =>
        book.Remember(MemoryKey.Stillness + _watches[watch].Key, StoredStillness.Of(new Stillness { Motion = motion, Value = value }, _watches[watch]));

    public void AddDetector(byte code, double lastGood) => _detectorsOfNextGroup.Add(new DetectorState { Code = code, LastGood = lastGood });

    public void SetGas(int group, GasState now)
    {
        state.Gas[group] = now;
        _detectorsOfNextGroup.CopyTo(state.Detectors[group]);
        _detectorsOfNextGroup.Clear();
        _touchedGroups.Add(group);
    }

    public void Tell(bool announced)
    {
        foreach (var group in _touchedGroups)
        {
            for (var place = 0; place < state.Detectors[group].Length; place++)
            {
                TellDetector(group, place);
            }

            TellGas(group);
        }

        _touchedGroups.Clear();
        if (announced && state.Remembers)
        {
            book.ForgetAllBut(MemoryKey.Stillness, _watches.Select(watch => watch.Key));
            book.ForgetAllBut(MemoryKey.Detector, state.Program.Site.Detectors.SelectMany(group => group.Signals.Select((_, place) => StoredDetector.KeyOf(group, place))));
        }
    }

    private static string Word(StoredDetector? detector) => detector switch
    {
        { Failed: true } => "failed",
        { Level: GasLevel.Low } => "low-gas",
        { Level: GasLevel.Voting } => "gas",
        { Level: GasLevel.High } => "high-gas",
        _ => "ok",
    };

    private void TellDetector(int number, int place)
    {
        var (group, detector) = (state.Program.Site.Detectors[number], state.Detectors[number][place]);
        var key = MemoryKey.Detector + StoredDetector.KeyOf(group, place);
        var was = book.Recall<StoredDetector>(key);
        var failed = detector.Health == DetectorHealth.Awaited ? was?.Failed == true : detector.Health == DetectorHealth.Failed;
        var now = StoredDetector.Of(detector, group.Signals[place], failed);
        book.Remember(key, now);
        if (Word(now) != Word(was))
        {
            var keeps = failed && detector.Shows(group) >= GasLevel.Voting ? "; it keeps its vote for gas" : "";
            book.Write(LogKind.Detector, group.Signals[place], Word(was), Word(now), _reasons.Detectors([state.Program.Signals.OfGroup[number][place]]) + keeps);
        }
    }

    private void TellGas(int group)
    {
        var (id, now) = (state.Program.Site.Detectors[group].Id, state.Gas[group]);
        var was = book.Recall<GasState?>(MemoryKey.Gas + id) ?? GasState.Clear;
        var isStarting = now == GasState.Unknown && (!state.Remembers || Array.Exists(state.Detectors[group], detector => detector.Health == DetectorHealth.Awaited));
        if (now != was && !isStarting)
        {
            book.Remember(MemoryKey.Gas + id, now);
            book.Write(LogKind.Gas, id, was.Word(), now.Word(), _reasons.Detectors(state.Program.Signals.OfGroup[group]));
        }
    }
}
