namespace EdgeRisk.Model.Wiring;

/// <summary>Everything that a site reads and drives, in the order of its file.</summary>
internal sealed record FieldWiring(IReadOnlyList<Device> Devices, IReadOnlyList<Signal> Signals, IReadOnlyList<Output> Outputs)
{
    public static FieldWiring Empty { get; } = new([], [], []);

    /// <summary>The devices that share a poller with this one, itself included.</summary>
    public Device[] BusOf(Device device) => [.. Devices.Where(other => other.Bus.Equals(device.Bus))];

    /// <summary>True when the poller started for this device's bus serves the other site too. Names and actions are not wiring.</summary>
    public bool HasSameBus(Device device, FieldWiring other)
    {
        var bus = BusOf(device);
        return bus.Select(Unnamed).SequenceEqual(other.BusOf(device).Select(Unnamed))
            && bus.All(one => SignalsOf(one).Select(Unnamed).SequenceEqual(other.SignalsOf(one).Select(Unnamed)))
            && bus.All(one => OutputsOf(one).SequenceEqual(other.OutputsOf(one)));
    }

    /// <summary>A device's signals, numbered as in its feed.</summary>
    public Signal[] SignalsOf(Device device) => [.. Signals.Where(signal => signal.Device == device.Id)];

    public Output[] OutputsOf(Device device) => [.. Outputs.Where(output => output.Device == device.Id)];

    public Terminal TerminalOf(Output output) => Terminal.Of(Devices.First(device => device.Id == output.Device).Link, output);

    private static Device Unnamed(Device device) => device with { Name = null, Action = null };

    private static Signal Unnamed(Signal signal) => signal with { Id = "", Name = null };
}
