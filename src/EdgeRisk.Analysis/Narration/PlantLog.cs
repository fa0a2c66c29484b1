using EdgeRisk.Analysis.Causes;
using EdgeRisk.Analysis.Log;
using EdgeRisk.Model.Words;
using EdgeRisk.Scan.Memory;
using EdgeRisk.Scan.State;

namespace EdgeRisk.Analysis.Narration;

/// <summary>Logs devices that are lost and return, and gas that comes and goes.</summary>
internal sealed class PlantLog(ScanState state, LogBook book)
{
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

    public void SetGas(int group, GasState now)
    {
        state.Gas[group] = now;
        var id = state.Program.Site.Detectors[group].Id;
        var was = book.Recall<GasState?>(MemoryKey.Gas + id) ?? GasState.Clear;
        if (now != was && now != GasState.Unknown)
        {
            book.Remember(MemoryKey.Gas + id, now);
            book.Write(LogKind.Gas, id, was.Word(), now.Word(), new Reasons(state).Signals(state.Program.Signals.OfGroup[group]));
        }
    }
}
