using EdgeRisk.Tests.Support;

namespace EdgeRisk.FunctionalTests.Field;

/// <summary>A scripted bus, and pollers on it.</summary>
public abstract class BusTests(Transport transport) : IDisposable
{
    private FieldRig? _rig;

    private protected ScriptedBus Bus { get; } = new(transport);

    protected Transport Transport => transport;

    public void Dispose()
    {
        Bus.Script = call => call.Answer();
        _rig?.Dispose();
        Bus.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected string Device(string id, int unit = 1, string timing = "timeout: 200ms") =>
        $"  {id}: {{{Bus.Link}, unit-id: {unit}, poll: 20ms, stale: 1s, {timing}}}\n";

    private protected FieldRig Start(string devices, string rest) => _rig = new FieldRig($"devices:\n{devices}{rest}");

    /// <summary>One device, plc, with a signal rN for each holding register N.</summary>
    private protected FieldRig StartRegisters(int[] addresses, string timing = "timeout: 200ms") =>
        Start(Device("plc", timing: timing), "signals:\n" + string.Concat(addresses.Select(n => $"  r{n}: {{device: plc, holding-register: {n}}}\n")));
}
