namespace EdgeRisk.Model.Wiring;

/// <summary>Everything that a site reads and drives, in the order of its file.</summary>
internal sealed record FieldWiring(IReadOnlyList<Device> Devices, IReadOnlyList<Signal> Signals, IReadOnlyList<Output> Outputs)
{
    public static FieldWiring Empty { get; } = new([], [], []);

    /// <summary>True when pollers started for the one serve the other too.</summary>
    public bool SameAs(FieldWiring other) =>
        Devices.SequenceEqual(other.Devices) && Signals.SequenceEqual(other.Signals) && Outputs.SequenceEqual(other.Outputs);

    /// <summary>A device's signals, numbered as in its feed.</summary>
    public Signal[] SignalsOf(Device device) => [.. Signals.Where(signal => signal.Device == device.Id)];

    public Output[] OutputsOf(Device device) => [.. Outputs.Where(output => output.Device == device.Id)];

    public Terminal TerminalOf(Output output) => Terminal.Of(Devices.First(device => device.Id == output.Device).Link, output);
}
