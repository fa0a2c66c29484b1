using EdgeRisk.Files.Sites.Ids;
using EdgeRisk.Files.Sites.References;
using EdgeRisk.Files.Yaml;
using EdgeRisk.Model.Wiring;

namespace EdgeRisk.Files.Sites.Wiring;

/// <summary>Reads the <c>devices</c>, <c>signals</c> and <c>outputs</c> of a site file.</summary>
internal static class WiringReader
{
    /// <summary>A signal with a reported mistake is still in the result, so that what refers to it reports nothing more.</summary>
    /// <param name="moreSignalKeys">Given each signal's id and block, to read the keys that are not about wiring.</param>
    public static FieldWiring Read(Fields site, SiteNames names, Action<string, Fields> moreSignalKeys)
    {
        var devices = DeviceReader.ReadAll(names.Devices);
        var links = devices.ToDictionary(device => device.Id, device => device.Link);
        var terminals = new Terminals();
        List<Signal> signals = [];
        Dictionary<string, string> heartbeats = [];
        foreach (var entry in names.Signals.Entries)
        {
            using var fields = entry.Value.Fields();
            var device = names.Devices.Resolve(fields.Required("device")) ?? "";
            var link = links.GetValueOrDefault(device);
            var point = PointReader.Read(fields, link);
            if (link is not null && point is GpioPoint gpio)
            {
                terminals.Claim(Terminal.Of(link, gpio.Line), $"signal '{entry.Name}'", fields["line"]!);
            }

            signals.Add(SignalReader.Read(entry.Name, device, point, fields));
            moreSignalKeys(entry.Name, fields);
            if (point is MqttPoint && HeartbeatOf(fields) is { } counter)
            {
                heartbeats[entry.Name] = counter;
            }
        }

        var byId = signals.ToLookup(signal => signal.Id, StringComparer.OrdinalIgnoreCase);
        signals = signals.ConvertAll(signal =>
            heartbeats.TryGetValue(signal.Id, out var counter) ? MqttReader.WithHeartbeat(signal, byId[counter].FirstOrDefault()) : signal);

        var outputs = new Names("output", site["outputs"]).Entries.Select(entry => OutputReader.Read(entry, names.Devices, links, terminals));
        return new FieldWiring(devices, signals, [.. outputs.OfType<Output>()]);
    }

    // The block's mistakes are reported by the reader of the signal's checks.
    private static string? HeartbeatOf(Fields signal) =>
        signal["heartbeat"] is { Entries: not null } block ? block.Fields()["signal"]?.Scalar : null;
}
